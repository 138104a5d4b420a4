import { availableParallelism } from "node:os";
import { dirname } from "node:path";
import { loadAdvice } from "#rules/knowledge";
import { Baselines, GitError } from "../workspace/git";
import { didYouMean } from "../workspace/problem";
import { Workspace } from "../workspace/workspace";
import { oneOf, parseOptions, UsageError } from "./arguments";
import { FileChecker, type Target } from "./check-file";
import { formatFinding, formatSummary } from "./format-text";
import { Progress } from "./progress";
import type { FileReport } from "./report";
import { findTargets, type Targets } from "./targets";
import { complain, EXIT, print, toJson } from "./terminal";
import { checkAll } from "./threads";

/** Each thread holds its own grammars and rules, so more than this costs more memory than it is worth. */
const MOST_THREADS = 8;

const OPTIONS = {
  all: { type: "boolean", default: false },
  select: { type: "string", multiple: true },
  since: { type: "string" },
  fix: { type: "boolean", default: false },
  "unsafe-fixes": { type: "boolean", default: false },
  format: { type: "string", default: "text" },
  jobs: { type: "string" },
} as const;

export async function check(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, OPTIONS);
  const { all, since, fix, "unsafe-fixes": unsafe } = values;
  const format = oneOf("format", values.format, ["text", "json", "sarif"]);
  if (unsafe && !fix) throw new UsageError("`--unsafe-fixes` works only together with `--fix`.");
  const mostThreads = threadLimit(values.jobs);
  const select = values.select?.flatMap((ids) => ids.split(",")).map((id) => id.trim());
  const options = { all, select, since, fix, unsafe };

  const [workspace, baselines] = [new Workspace({ areUnchanging: !fix }), new Baselines()];
  const found = await findTargets(positionals.length > 0 ? positionals : ["."], workspace);
  if (select) await verifyIds(select, foldersOf(found), workspace);
  const targets = since === undefined ? found.targets : await changedOnly(found, since, baselines);

  const progress = new Progress(targets.length);
  const checker = new FileChecker(options, workspace, baselines);
  const texts = new Map<FileReport, string>();
  const onReport = (report: FileReport): void => {
    // Now, and not at the end, when the other threads would be idle.
    texts.set(report, format === "text" ? report.findings.map(formatFinding).join("") : "");
    progress.show(texts.size);
  };
  const reports = await checkAll(targets, { options, checker, mostThreads, onReport });
  progress.clear();

  const findings = reports.flatMap((report) => report.findings);
  const troubles = [...new Set([...found.troubles, ...reports.flatMap((it) => it.troubles)])];
  if (format === "json") print(toJson(findings.map(({ json }) => json)));
  else if (format === "sarif") {
    const { toSarif } = await import("./format-sarif");
    const ids = findings.map(({ json }) => json.rule);
    const hasTeamRule = ids.some((id) => id.startsWith("team/"));
    const projects = hasTeamRule ? foldersOf(found).map((it) => workspace.projectOf(it)) : [];
    const team = (await Promise.all(projects)).flatMap(({ teamRules }) => teamRules);
    print(toJson(toSarif(findings, [...(await loadAdvice()), ...team], troubles)));
  } else {
    print(
      reports.map((it) => texts.get(it) ?? "").join("") + formatSummary(reports, found.excluded),
    );
  }
  troubles.forEach(complain);
  if (troubles.length > 0) return EXIT.trouble;
  return findings.length > 0 ? EXIT.findings : EXIT.clean;
}

function threadLimit(jobs: string | undefined): number {
  if (jobs === undefined) return Math.min(availableParallelism(), MOST_THREADS);
  if (/^[1-9]\d*$/.test(jobs)) return Number(jobs);
  throw new UsageError(`\`--jobs\` takes a whole number above 0, not \`${jobs}\`.`);
}

function foldersOf({ folders, targets }: Targets): string[] {
  return [...new Set([process.cwd(), ...folders, ...targets.map(({ path }) => dirname(path))])];
}

async function verifyIds(
  select: readonly string[],
  folders: readonly string[],
  { projects }: Workspace,
): Promise<void> {
  // Folders that share their team rules share their ids, and most do.
  const distinct = new Map(folders.map((it) => [projects.teamRulePathsOf(it).join(), it]));
  const known = await Promise.all([...distinct.values()].map((it) => projects.ruleIdsOf(it)));
  const unknown = select.find((id) => !known.some((ids) => ids.has(id)));
  if (unknown === undefined) return;
  const valid = known.flatMap((ids) => [...ids.values()]);
  throw new UsageError(`There is no rule \`${unknown}\`. ${didYouMean(unknown, valid)}`);
}

async function changedOnly(found: Targets, ref: string, baselines: Baselines): Promise<Target[]> {
  try {
    for (const folder of found.folders) await baselines.verify(folder, ref);
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    throw new UsageError(`\`--since\` cannot tell what changed. ${error.message}`);
  }
  // A nested repository may lack the ref. Its files go on, to be reported one by one.
  const changed = await Promise.all(
    found.targets.map(({ path }) => baselines.hasChanged(path, ref).catch(() => true)),
  );
  return found.targets.filter((_, index) => changed[index]);
}
