import { BuiltNode, NO_NODES, type Node } from "#syntax/node";
import type { Grammar } from "#syntax/tree-sitter";
import { STATEMENTS } from "./kinds";
import { maskPython } from "./mask";

export const grammar: Grammar = {
  name: "python",
  mask: maskPython,
  commentKinds: new Set(["comment"]),
  reusableKinds: STATEMENTS,
  mend(node) {
    if (node.kind === "line_continuation") return undefined;
    // These two hold text that is in none of their parts, which would hide it from comparisons.
    if (node.kind === "string_content") node.parts = NO_NODES;
    if (node.kind === "format_specifier") node.parts = withTextBetween(node);
    return node;
  },
};

function withTextBetween({ parts, end }: Node): Node[] {
  return parts.flatMap((part, index) => {
    const next = parts[index + 1]?.start ?? end;
    return part.end < next ? [part, new BuiltNode("format_text", part.end, next)] : [part];
  });
}
