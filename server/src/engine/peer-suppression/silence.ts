import type { Node } from "#syntax/node";
import { PAST_ANY_TEXT, type Span } from "#syntax/source";
import type { Tree } from "#syntax/tree";

/** A stretch of a file in which another linter is told to keep quiet about one check. */
export interface Silence extends Span {
  /** As `peers` spells it. Undefined where the form is shared by all linters of the language. */
  readonly linter: string | undefined;
  /** As the linter's users spell it; `*` is a wildcard. */
  readonly check: string;
}

export const WHOLE_FILE: Span = { start: 0, end: PAST_ANY_TEXT };

export function silences(
  linter: string | undefined,
  checks: readonly string[],
  span: Span,
): Silence[] {
  return checks.map((check) => ({ linter, check, start: span.start, end: span.end }));
}

export function spanOfLines({ lines }: Tree, first: number, last = first): Span {
  return { start: lines.startOf(first), end: lines.startOf(last + 1) };
}

export function standsAlone(comment: Node): boolean {
  return comment.tree.lines.startsLine(comment.start);
}

export function namesIn(list: string): string[] {
  return list.split(/[\s,]+/).filter(Boolean);
}

/** Pairs comments that switch a check off with those that switch it on again. */
export class Switches {
  readonly silences: Silence[] = [];
  private readonly open = new Map<string, { end: number }>();

  constructor(private readonly linter: string) {}

  off(checks: readonly string[], { start, end }: Span): void {
    for (const check of checks) {
      if ((this.open.get(check)?.end ?? 0) >= end) continue;
      const silence = { linter: this.linter, check, start, end };
      this.silences.push(silence);
      this.open.set(check, silence);
    }
  }

  on(checks: readonly string[], offset: number): void {
    for (const check of checks.includes("*") ? [...this.open.keys()] : checks) {
      const silence = this.open.get(check);
      if (silence) silence.end = Math.min(silence.end, offset);
      this.open.delete(check);
    }
  }
}
