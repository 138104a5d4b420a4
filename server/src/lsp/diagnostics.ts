import { setImmediate } from "node:timers/promises";
import {
  DiagnosticSeverity,
  type Connection,
  type Diagnostic,
  type Range,
} from "vscode-languageserver/node";
import { addTo } from "#syntax/search";
import type { Finding } from "../engine/finding";
import type { Severity } from "../engine/settings";
import { withControlsSpelled } from "../workspace/control-characters";
import type { OpenFiles } from "./open-files";
import { ProjectProblems } from "./project-problems";
import { SOURCE, type Status } from "./protocol";
import type { Outcome, ReviewedFile } from "./reviewed-file";
import { Scheduler } from "./scheduler";
import type { Surroundings } from "./surroundings";

/** A reviewer says it once. Past this many findings of a rule in a file, the rest are hints. */
const MOST_SQUIGGLES_PER_RULE = 3;

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function diagnosticOf(
  { rule, message, severity }: Pick<Finding, "rule" | "message" | "severity">,
  range: Range,
): Diagnostic {
  return {
    range,
    message: withControlsSpelled(message),
    severity: SEVERITIES[severity],
    code: rule.id,
    source: SOURCE,
  };
}

/** Keeps the editor's diagnostics and status true to the open files. */
export function publishDiagnostics(
  connection: Connection,
  files: OpenFiles,
  surroundings: Surroundings,
): void {
  const problems = new ProjectProblems(connection, files, surroundings.workspace.projects);
  /** The documents of each file that were given diagnostics: a notebook's come and go. */
  const published = new Map<ReviewedFile, readonly string[]>();
  const scheduler = new Scheduler<ReviewedFile>((file) =>
    review(file).catch((error: Error) => fail(file, error)),
  );

  async function review(file: ReviewedFile): Promise<void> {
    const outcome = await file.outcome();
    // A keystroke may have come in meanwhile. If so, the file is due again.
    await setImmediate();
    if (!outcome || !file.isCurrent(outcome)) return;
    const byUri = diagnosticsOf(file, outcome);
    const { documents } = outcome.layout;
    clearAllBut(
      file,
      documents.map(({ uri }) => uri),
    );
    for (const { uri, version } of documents) {
      void connection.sendDiagnostics({ uri, version, diagnostics: byUri.get(uri) ?? [] });
    }
    const findings = [...byUri.values()].flat().length;
    for (const { uri } of documents) report({ uri, file: file.uri, findings, ...notesOn(outcome) });
    problems.setFor(file, outcome.context.setup?.problems ?? []);
  }

  function fail(file: ReviewedFile, error: Error): void {
    connection.console.error(`${file.uri} was not reviewed: ${error.stack}`);
    const uris = published.get(file) ?? [file.uri];
    clearAllBut(file, []);
    const skipped = `the server failed (${error.message})`;
    for (const uri of uris) report({ uri, file: file.uri, findings: 0, skipped, trouble: skipped });
  }

  function clearAllBut(file: ReviewedFile, kept: readonly string[]): void {
    for (const uri of published.get(file) ?? []) {
      if (!kept.includes(uri)) void connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    if (kept.length > 0) published.set(file, kept);
    else published.delete(file);
  }

  function report(status: Status): void {
    void connection.sendNotification("secondLook/status", status);
  }

  files.onDue((file) => scheduler.add(file));
  files.onClose((file) => {
    scheduler.delete(file);
    clearAllBut(file, []);
    problems.setFor(file, []);
  });
}

function diagnosticsOf(file: ReviewedFile, outcome: Outcome): Map<string, Diagnostic[]> {
  const byUri = new Map<string, Diagnostic[]>();
  const counts = new Map<string, number>();
  for (const finding of outcome.analysis?.findings ?? []) {
    const { rule, message } = finding;
    const place = outcome.layout.placeOf(finding);
    if (!place) continue;
    const { document, range } = place;
    const echoes = outcome.context.settings.hideDuplicates && file.echoes.get(document.uri);
    if (echoes && echoes.has(rule, range.start.line)) continue;
    const count = (counts.get(rule.id) ?? 0) + 1;
    counts.set(rule.id, count);
    const severity = count > MOST_SQUIGGLES_PER_RULE ? "hint" : finding.severity;
    addTo(byUri, document.uri, diagnosticOf({ rule, message, severity }, range));
  }
  return byUri;
}

function notesOn({ context, skipped, trouble }: Outcome): Partial<Status> {
  const { baseline, gitProblem, settings, setup } = context;
  const troubles = [
    trouble,
    gitProblem && `${gitProblem} All lines are shown.`,
    setup?.problems.length && "A config or rule file has a mistake. See Problems.",
  ];
  return {
    skipped,
    trouble: troubles.filter(Boolean).join(" ") || undefined,
    since: baseline === undefined ? undefined : settings.since,
  };
}
