import type { Node } from "#syntax/node";

/** Whether a comment on the node's lines, or on the line above, matches the pattern. */
export function hasCommentNear(node: Node, pattern: RegExp): boolean {
  return node.tree.commentsNear(node).some(({ text }) => pattern.test(text));
}
