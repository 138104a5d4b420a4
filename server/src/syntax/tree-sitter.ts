import * as TreeSitter from "web-tree-sitter";
import { linesLostIn, withSuspectsCovered } from "./culprits";
import { editBetween } from "./edits";
import { withLineFeeds } from "./lines";
import { link } from "./linker";
import type { Masked } from "./mask";
import type { Parser, ParserOptions } from "./parser";
import { startRuntime } from "./runtime";
import { covers, type Source, type Span } from "./source";
import { mergeSpans, Tree } from "./tree";
import { namesOf, TreeCopier, type CopyRules, type Names, type Reusable } from "./tree-copier";
import { wasmPath } from "./wasm";
import { parseAfresh, parseWatched } from "./watched-parse";

export interface Grammar extends CopyRules {
  /** A key of `WASM_FILES`. */
  readonly name: "python" | "cpp" | "kotlin";
  /** `last` is what it returned for the last version, and spares it reading all of the text. */
  mask(text: string, last?: Masked): Masked;
  /** Whether one bad line can cost the rest of the file, so that it pays to look for that line. */
  readonly recoversBadly?: boolean;
}

/** Loads a grammar, and returns a way to make parsers for it. */
export async function loadGrammar(grammar: Grammar): Promise<(options?: ParserOptions) => Parser> {
  await startRuntime();
  const language = await TreeSitter.Language.load(wasmPath(grammar.name));
  const parser = new TreeSitter.Parser().setLanguage(language);
  const names = namesOf(language);
  return (options = {}) => new IncrementalParser(parser, names, grammar, options);
}

/**
 * How the parser recovers from an error depends on what it reuses of the old tree, and findings
 * must not. So this many characters around each edit and each known error are read afresh…
 */
const FRESH_RADIUS = 600;
/** …and an error that does not lie this far inside such a stretch means parsing from scratch. */
const SAFE_MARGIN = 300;

interface Version {
  readonly masked: string;
  readonly hasPrelude: boolean;
  readonly native: TreeSitter.Tree;
  readonly tree: Tree;
  /** The errors that the grammar found, as opposed to those that were masked. */
  readonly recovered: readonly Span[];
}

class IncrementalParser implements Parser {
  private last: Version | undefined;
  private lastMasked: Masked | undefined;

  constructor(
    private readonly parser: TreeSitter.Parser,
    private readonly names: Names,
    private readonly grammar: Grammar,
    private readonly options: ParserOptions,
  ) {}

  parse(source: Source): Tree {
    // The grammars know `\n` and `\r\n`, but not a lone `\r`.
    const text = withLineFeeds(source.text);
    const masked = (this.lastMasked = this.grammar.mask(text, this.lastMasked));
    const { last } = this;
    this.last = undefined;
    try {
      this.last = (last && this.reparse(last, source, masked)) ?? this.parseAfresh(source, masked);
      if (this.grammar.recoversBadly) this.coverCulprit(source, masked);
      return this.last.tree;
    } finally {
      last?.native.delete();
    }
  }

  dispose(): void {
    this.last?.native.delete();
    this.last = this.lastMasked = undefined;
  }

  private coverCulprit(source: Source, masked: Masked): void {
    const broken = this.last as Version;
    for (const repaired of withSuspectsCovered(this.parser, broken.native, broken.tree, masked)) {
      const version = this.parseAfresh(source, repaired);
      const isBetter =
        version.recovered.length === 0 || linesLostIn(version.tree) < linesLostIn(broken.tree) / 2;
      (isBetter ? broken : version).native.delete();
      if (!isBetter) continue;
      this.last = version;
      return;
    }
  }

  private reparse(last: Version, source: Source, masked: Masked): Version | undefined {
    const { text } = masked;
    const shift = text.length - last.masked.length;
    // Code that was added before the source, or after only one version, puts offsets out of step.
    if (masked.prelude || last.hasPrelude) return undefined;
    if (shift !== source.text.length - last.tree.text.length) return undefined;
    const edits = [editBetween(last.masked, text), editBetween(last.tree.text, source.text)];
    const start = Math.min(...edits.map((edit) => edit.start));
    const oldEnd = Math.max(...edits.map((edit) => edit.end));
    const edited = { start, end: oldEnd + shift };
    markEdited(last.native, last.masked, { start, end: oldEnd }, text, edited.end);

    const moved = (offset: number): number =>
      offset > start ? Math.max(start, offset + shift) : offset;
    const known = last.recovered.map((error) => ({
      start: moved(error.start),
      end: moved(error.end),
    }));
    const fresh = mergeSpans([edited, ...known].map((span) => widened(span, FRESH_RADIUS, text)));
    for (const span of fresh) markEdited(last.native, text, span, text, span.end);

    const native = parseWatched(this.parser, text, last.native);
    if (typeof native === "number") return undefined;
    const changed = last.native
      .getChangedRanges(native)
      .map((range) => ({ start: range.startIndex, end: range.endIndex }));
    const reusable = {
      tree: last.tree,
      changed: [...changed, edited],
      editStart: start,
      shift,
      ...this.options,
    };
    const isTrusted = (error: Span): boolean =>
      fresh.some((span) => covers(span, widened(error, SAFE_MARGIN, text)));
    return this.finish(source, masked, native, reusable, isTrusted);
  }

  /** Copies the tree out; undefined if it has an error that is not trusted. */
  private finish(
    source: Source,
    masked: Masked,
    native: TreeSitter.Tree,
    reusable?: Reusable,
    isTrusted: (error: Span) => boolean = () => true,
  ): Version | undefined {
    let version: Version | undefined;
    try {
      const copier = new TreeCopier(
        this.names,
        this.grammar,
        source.text,
        reusable,
        masked.prelude,
      );
      const root = copier.copy(native);
      if (!copier.errors.every(isTrusted)) return undefined;
      const errors = [...masked.errors, ...copier.errors];
      const recycled = reusable?.recycles ? reusable : undefined;
      const tree = new Tree(source, link(root, recycled), copier.comments, errors, recycled?.tree);
      return (version = {
        masked: masked.text,
        hasPrelude: masked.prelude !== undefined,
        native,
        tree,
        recovered: copier.errors,
      });
    } finally {
      if (!version) native.delete();
    }
  }

  private parseAfresh(source: Source, given: Masked): Version {
    const { native, masked } = parseAfresh(this.parser, given);
    return this.finish(source, masked, native) as Version;
  }
}

function widened({ start, end }: Span, by: number, text: string): Span {
  return { start: Math.max(0, start - by), end: Math.min(text.length, end + by) };
}

function markEdited(
  native: TreeSitter.Tree,
  before: string,
  old: Span,
  after: string,
  newEnd: number,
): void {
  const startPosition = pointAt(after, old.start);
  native.edit(
    new TreeSitter.Edit({
      startIndex: old.start,
      oldEndIndex: old.end,
      newEndIndex: newEnd,
      startPosition,
      oldEndPosition: pointAt(before, old.end, old.start, startPosition),
      newEndPosition: pointAt(after, newEnd, old.start, startPosition),
    }),
  );
}

/** Counts on from an earlier offset, whose point is known. */
function pointAt(
  text: string,
  offset: number,
  from = 0,
  known = { row: 0, column: 0 },
): TreeSitter.Point {
  let { row } = known;
  let lineStart = from - known.column;
  for (let at = text.indexOf("\n", from); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) {
    row++;
    lineStart = at + 1;
  }
  return { row, column: offset - lineStart };
}
