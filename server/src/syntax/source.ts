import { firstIndexWhere } from "./search";

export const LANGUAGE_IDS = ["python", "cpp", "kotlin", "latex"] as const;
export type LanguageId = (typeof LANGUAGE_IDS)[number];

/** A document as it is handed to a parser. */
export interface Source {
  readonly language: LanguageId;
  readonly text: string;
  /** With forward slashes. An untitled document has none. */
  readonly path?: string;
  readonly options?: LanguageOptions;
  readonly neighbours?: Neighbours;
}

export interface LanguageOptions {
  /** As in the standard's name: 98, 11, 14, 17, 20, 23 or 26. */
  readonly cppStandard?: number;
  readonly latexVerbatimEnvironments?: readonly string[];
  /** Without the backslash. */
  readonly latexVerbatimCommands?: readonly string[];
}

/** Access to the files around a document, passed in so that the engine does no I/O itself. */
export interface Neighbours {
  read(path: string): string | undefined;
  /** Like `read`, but worked out once for each version of the file. Pass the same function. */
  skim<Summary>(path: string, summarize: Summarizer<Summary>): Summary | undefined;
  /** The names of the files in a folder, in order. */
  list(folder: string): readonly string[];
}

/** What it returns outlives the text, so it should be small and hold no slice of it. */
export type Summarizer<Summary> = (text: string) => Summary;

/** A stretch of text, in UTF-16 offsets; `end` is exclusive. Every node is one. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * For a span without an end. One `Infinity` there would make V8 store the offsets of all spans,
 * and soon of all nodes, as boxed fractions.
 */
export const PAST_ANY_TEXT = 2 ** 29;

export function spanOf(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

export function covers(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlaps(left: Span, right: Span): boolean {
  return left.start < right.end && right.start < left.end;
}

/** Those of `spans`, which must be in order, that start in `area`. */
export function startingIn<T extends Span>(area: Span, spans: readonly T[]): T[] {
  const from = firstIndexWhere(spans, ({ start }) => start >= area.start);
  const to = firstIndexWhere(spans, ({ start }) => start >= area.end);
  return spans.slice(from, to);
}
