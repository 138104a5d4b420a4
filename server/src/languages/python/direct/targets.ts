import type { Node } from "#syntax/node";
import { Declined } from "./tokens";

const SINGLE_TARGETS = ["identifier", "attribute", "subscript"];
const PATTERN_KINDS = new Map([
  ["expression_list", "pattern_list"],
  ["tuple", "tuple_pattern"],
  ["parenthesized_expression", "tuple_pattern"],
  ["list", "list_pattern"],
  ["list_splat", "list_splat_pattern"],
]);

/** Turns what was read as an expression, before its `=` or `in` came, into what is assigned to. */
export function asTarget(node: Node): Node {
  if (node.is(SINGLE_TARGETS)) return node;
  const kind = PATTERN_KINDS.get(node.kind);
  const isStarredGroup = node.kind === "list_splat" && !node.parts[1]?.is(SINGLE_TARGETS);
  if (!kind || isStarredGroup) throw new Declined();
  node.kind = kind;
  for (const part of node.parts) if (part.named) asTarget(part);
  return node;
}
