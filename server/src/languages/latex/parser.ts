import type { Parser } from "#syntax/parser";
import type { Source } from "#syntax/source";
import type { Tree } from "#syntax/tree";
import { findRoot } from "./main-file";
import { parseFile, teachTheSame } from "./parse-file";
import { preambleOf } from "./preamble";

/** Reads a file after the other files of its preamble. */
export class LatexParser implements Parser {
  private preamble: readonly Tree[] | undefined;

  parse(source: Source): Tree {
    const root = findRoot(source);
    if (root) return parseFile(source, preambleOf(root, source).files);
    // A main file must be read to learn which files its preamble reads. Most often we can guess.
    const expected = this.preamble ?? likelyPreambleOf(source);
    const tree = parseFile(source, expected);
    this.preamble = preambleOf(tree, source).files;
    return teachTheSame(expected, this.preamble) ? tree : parseFile(source, this.preamble);
  }

  dispose(): void {
    this.preamble = undefined;
  }
}

function likelyPreambleOf(source: Source): readonly Tree[] {
  const bodyStart = source.text.indexOf("\\begin{document}");
  if (bodyStart < 0) return [];
  const head = { ...source, text: source.text.slice(0, bodyStart) };
  return preambleOf(parseFile(head), head).files;
}
