import { editBetween } from "#syntax/edits";
import type { Parser, ParserOptions } from "#syntax/parser";
import type { Source } from "#syntax/source";
import type { Tree } from "#syntax/tree";
import { findRoot } from "./main-file";
import { parseFile } from "./parse-file";
import { PassageRecycler, type Passage } from "./passages";
import { preambleOf } from "./preamble";

/** Reads a file after the other files of its preamble. */
export class LatexParser implements Parser {
  private preamble: readonly Tree[] = [];
  private last: { readonly tree: Tree; readonly passages: readonly Passage[] } | undefined;

  constructor(private readonly options: ParserOptions = {}) {}

  parse(source: Source): Tree {
    const root = findRoot(source);
    if (root) return this.read(source, preambleOf(root, source).files);
    // A main file must be read to learn which files its preamble reads: most often, the same again.
    const tree = this.read(source, this.preamble);
    const { files } = preambleOf(tree, source);
    const isSame =
      files.length === this.preamble.length &&
      files.every((file, index) => file === this.preamble[index]);
    return isSame ? tree : this.read(source, files);
  }

  dispose(): void {
    this.preamble = [];
    this.last = undefined;
  }

  private read(source: Source, preamble: readonly Tree[]): Tree {
    this.preamble = preamble;
    if (!this.options.recycles) return parseFile(source, preamble);
    const last = this.last && { ...this.last, edit: editBetween(this.last.tree.text, source.text) };
    // Should this parse meet a limit, it leaves the last tree in pieces all the same.
    this.last = undefined;
    const recycler = new PassageRecycler(last);
    const shift = source.text.length - (last?.tree.text.length ?? 0);
    const tree = parseFile(source, preamble, {
      recycler,
      last: last && { tree: last.tree, editStart: last.edit.start, shift },
    });
    this.last = { tree, passages: recycler.passages };
    return tree;
  }
}
