import type { Safety } from "#rules/fix";
import type { Lines } from "#syntax/lines";
import { detached } from "#syntax/search";
import type { Span } from "#syntax/source";
import type { Finding } from "../engine/finding";
import type { Severity } from "../engine/settings";

/** A finding as `--format json` prints it. 1-based; columns count UTF-16 code units. */
export interface JsonFinding {
  readonly file: string;
  readonly rule: string;
  /** In a notebook. Lines then count from the top of the cell. */
  readonly cell?: number;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: Severity;
  readonly message: string;
  readonly fix: Safety | null;
}

/** With what the other formats need besides. Plain data, so that a thread can hand it over. */
export interface ReportedFinding {
  readonly json: JsonFinding;
  /** The finding's first line, cut where it is long, and where in it the finding is. */
  readonly excerpt: Span & { readonly text: string };
  readonly fixTitle?: string;
  /** In a notebook: the 1-based line of the file that stores the finding's first line. */
  readonly lineInFile?: number;
}

export interface FileReport {
  readonly findings: readonly ReportedFinding[];
  readonly fixed: number;
  readonly isSkipped: boolean;
  /** Whole messages for standard error. */
  readonly troubles: readonly string[];
}

/** Where a finding is, in the file or the cell that the user sees. */
export interface Place extends Span {
  readonly lines: Lines;
  readonly cell?: number;
  readonly lineInFile?: number;
}

const EXCERPT_WIDTH = 120;
const EXCERPT_LEAD = 40;

export function reportFinding(file: string, finding: Finding, place: Place): ReportedFinding {
  const { lines, start, end, cell, lineInFile } = place;
  const fix = finding.fix();
  const json = {
    file,
    rule: finding.rule.id,
    cell,
    line: lines.lineAt(start) + 1,
    column: lines.columnAt(start) + 1,
    endLine: lines.lineAt(end) + 1,
    endColumn: lines.columnAt(end) + 1,
    severity: finding.severity,
    message: finding.message,
    fix: fix?.safety ?? null,
  };
  return { json, excerpt: excerptOf(place), fixTitle: fix?.title, lineInFile };
}

function excerptOf({ lines, start, end }: Place): ReportedFinding["excerpt"] {
  const whole = lines.textOf(lines.lineAt(start));
  const column = lines.columnAt(start);
  const from = whole.length > EXCERPT_WIDTH ? Math.max(0, column - EXCERPT_LEAD) : 0;
  const shown = (from > 0 ? "…" : "") + whole.slice(from, from + EXCERPT_WIDTH);
  const at = column - from + (from > 0 ? 1 : 0);
  const text = from + EXCERPT_WIDTH < whole.length ? `${shown}…` : shown;
  return { text: detached(text), start: at, end: Math.min(shown.length, at + end - start) };
}
