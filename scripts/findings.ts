// Counts and samples findings by rule on any folders. See docs/writing-rules.md.
import { readFileSync, statSync } from "node:fs";
import { createHash } from "node:crypto";
import { parseArgs } from "node:util";
import { languageOfPath } from "#languages/descriptions";
import { loadLanguage } from "#languages/registry";
import type { Rule } from "#rules/rule";
import { LimitError } from "#syntax/limits";
import { addTo } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import type { Finding } from "../server/src/engine/finding";
import { Reviewer } from "../server/src/engine/reviewer";
import { isGenerated } from "../server/src/workspace/generated";
import { CachedNeighbours } from "../server/src/workspace/neighbours";
import { Workspace } from "../server/src/workspace/workspace";
import { describeFinding } from "./knowledge/describe-finding";
import { isSelected, linkFromSource } from "./knowledge/link-rules";
import { findRules, readRule } from "./knowledge/read-rules";

const { values: options, positionals: paths } = parseArgs({
  allowPositionals: true,
  options: {
    all: { type: "boolean", default: false },
    select: { type: "string", multiple: true, default: [] },
    sample: { type: "string", default: "0" },
    context: { type: "string", default: "3" },
    seed: { type: "string", default: "1" },
    fixes: { type: "boolean", default: false },
  },
});

interface Sample {
  /** Sorting by it shuffles, the same way on every run with this seed. */
  readonly lot: string;
  readonly text: string;
}

const neighbours = new CachedNeighbours({ areUnchanging: true });

/** The files that `check` would review. */
async function filesIn(path: string): Promise<string[]> {
  return statSync(path).isDirectory() ? (await new Workspace().findFiles(path)).files : [path];
}

function sampleOf(finding: Finding, tree: Tree): Sample {
  const lot = createHash("md5").update(`${options.seed} ${tree.source.path} ${finding.start}`);
  const text = describeFinding(finding, tree, Number(options.context), options.fixes);
  return { lot: lot.digest("hex"), text };
}

async function main(): Promise<void> {
  const files = (await Promise.all(paths.map(filesIn))).flat();
  const languages = new Set(files.map(languageOfPath));
  const places = findRules().filter(
    (it) => languages.has(it.language) && isSelected(it, options.select),
  );
  const rules = await Promise.all(places.map(readRule).map(linkFromSource));
  const settings = { profile: options.all ? "thorough" : "recommended" } as const;
  const samples = new Map<Rule, Sample[]>();
  const total = { lines: 0, findings: 0, warnings: 0 };

  for (const path of files) {
    const language = languageOfPath(path);
    const own = rules.filter((rule) => rule.language === language);
    if (!language || own.length === 0) continue;
    const reviewer = new Reviewer(await loadLanguage(language), (rule, error) => {
      console.error(
        `${rule.id} threw on ${path}:`,
        (error as Error).stack?.split("\n", 4).join("\n"),
      );
      process.exitCode = 1;
    });
    try {
      const source = { language, path, text: readFileSync(path, "utf8"), neighbours };
      if (isGenerated(path, source.text)) continue;
      const { tree, findings } = reviewer.review(source, own, settings);
      total.lines += tree.lines.writtenCount;
      total.findings += findings.length;
      total.warnings += findings.filter(({ severity }) => severity === "warning").length;
      for (const finding of findings) addTo(samples, finding.rule, sampleOf(finding, tree));
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      console.error(`${path} is left out: ${error.message}`);
    } finally {
      reviewer.dispose();
    }
  }

  const rate = (count: number): string => ((1000 * count) / total.lines).toFixed(2);
  for (const [rule, found] of [...samples].sort(([, a], [, b]) => b.length - a.length)) {
    const profile = rule.default ? "" : ", thorough";
    console.log(
      `== ${rule.id} (${rule.kind}${profile}): ${found.length}, ${rate(found.length)} per 1,000 lines`,
    );
    const drawn = found.sort((a, b) => a.lot.localeCompare(b.lot)).slice(0, Number(options.sample));
    for (const { text } of drawn) console.log(text);
  }
  console.log(
    `${total.lines} lines: ${rate(total.findings)} findings and ${rate(total.warnings)} warnings per 1,000`,
  );
}

void main();
