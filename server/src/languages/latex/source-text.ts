// The text at and around a node, for what is quicker to match than to walk.
import type { Node } from "#syntax/node";
import type { Span } from "#syntax/source";
import type { Tree } from "#syntax/tree";

/** How far `textBefore` and `textAfter` look, unless told otherwise. */
const NEARBY = 80;

/** The symbols at which a global pattern matches. Searching the text is quicker than visiting all. */
export function symbolsAt(tree: Tree, pattern: RegExp): Node[] {
  return nodesAt(tree, pattern).filter((node) => node.is("symbol"));
}

/** The innermost node at the start of each match of a global pattern. */
export function nodesAt(tree: Tree, pattern: RegExp): Node[] {
  return Array.from(tree.text.matchAll(pattern), ({ index }) =>
    tree.root.nodeAt({ start: index, end: index + 1 }),
  );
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
