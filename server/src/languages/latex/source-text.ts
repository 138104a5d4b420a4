// The text at and around a node, for what is quicker to match than to walk.
import type { Node } from "#syntax/node";
import type { Characters } from "#syntax/scanning";
import type { Span } from "#syntax/source";
import type { Tree } from "#syntax/tree";
import { KIND } from "./kinds";
import { rowsOf } from "./parse-file";

/** How far `textBefore` and `textAfter` look, unless told otherwise. */
const NEARBY = 80;

/** The symbols at which a global pattern matches. Searching the text is quicker than visiting all. */
export function symbolsAt(tree: Tree, pattern: RegExp): Node[] {
  const nodes = rowsOf(tree);
  return rowsAt(tree, pattern)
    .filter((row) => nodes.kinds[row] === KIND.symbol)
    .map((row) => nodes.at(row) as Node);
}

/** The innermost node at the start of each match of a global pattern. */
export function nodesAt(tree: Tree, pattern: RegExp): Node[] {
  return rowsAt(tree, pattern).map((row) => tree.nodes.at(row) as Node);
}

function rowsAt(tree: Tree, pattern: RegExp): number[] {
  const nodes = rowsOf(tree);
  const rows: number[] = [];
  for (const { index } of tree.text.matchAll(pattern)) {
    rows.push(nodes.innermostAround({ start: index, end: index + 1 }, 0));
  }
  return rows;
}

/** The symbols among these characters, but for those that stand directly between dollars or `\[ \]`. */
export function symbolsOutsideFormulas(tree: Tree, characters: Characters): Node[] {
  const nodes = rowsOf(tree);
  const { kinds, parents, length } = nodes;
  const { starts } = nodes.table;
  const found: Node[] = [];
  for (let row = 0; row < length; row++) {
    if (kinds[row] !== KIND.symbol || kinds[parents[row] as number] === KIND.math) continue;
    if (characters.isAt(tree.text, starts[row] as number)) found.push(nodes.at(row) as Node);
  }
  return found;
}

export function textBefore({ tree, start }: Node, length = NEARBY): string {
  return tree.text.slice(Math.max(0, start - length), start);
}

export function textAfter({ tree, end }: Node, length = NEARBY): string {
  return tree.text.slice(end, end + length);
}

/** What a sticky pattern matches from the start of a node, which may reach into the nodes after it. */
export function matchAt(
  { tree, start }: Node,
  pattern: RegExp,
): { match: RegExpExecArray; span: Span } | undefined {
  pattern.lastIndex = start;
  const match = pattern.exec(tree.text);
  return match ? { match, span: { start, end: start + match[0].length } } : undefined;
}
