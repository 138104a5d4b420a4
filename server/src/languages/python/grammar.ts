import { BuiltNode, NO_NODES, nodeOf, type Node } from "#syntax/node";
import { words } from "#syntax/search";
import type { Grammar } from "#syntax/tree-sitter";
import { STATEMENTS } from "./kinds";
import { maskPython } from "./mask";

export const grammar: Grammar = {
  name: "python",
  mask: maskPython,
  commentKinds: new Set(["comment"]),
  reusableKinds: STATEMENTS,
  mend(node, source) {
    if (node.kind === "line_continuation") return undefined;
    // These two hold text that is in none of their parts, which would hide it from comparisons.
    if (node.kind === "string_content") node.parts = NO_NODES;
    if (node.kind === "format_specifier") node.parts = withTextBetween(node);
    if (node.kind === "string") node.parts = withAllContent(node, source);
    // Only the block of a `match` would start before its first statement.
    if (node.kind === "block") node.start = node.parts[0]?.start ?? node.start;
    const starsOperand = node.parts[0]?.kind === "list_splat" && node.is(OPERATIONS);
    return starsOperand ? withStarOutside(node) : node;
  },
};

const OPERATIONS = words(`
  attribute call subscript binary_operator comparison_operator boolean_operator
  conditional_expression`);

/** The grammar may read `[*f(x)]` as `[(*f)(x)]`. */
function withStarOutside(operation: Node): Node {
  const [splat, ...rest] = operation.parts as [Node, ...Node[]];
  const [star, operand] = splat.parts;
  if (!star || !operand) return operation;
  operand.field = splat.field;
  return nodeOf("list_splat", [star, nodeOf(operation.kind, [operand, ...rest])]);
}

/** The grammar takes the backslashes of `r"\\"` for a part of the closing quote. */
function withAllContent({ parts }: Node, source: string): readonly Node[] {
  const closer = parts.at(-1);
  if (closer?.kind !== "string_end" || source[closer.start] !== "\\") return parts;
  const isTriple = /"""$|'''$/.test(source.slice(parts[0]?.start, parts[0]?.end));
  const content = new BuiltNode("string_content", closer.start, closer.end - (isTriple ? 3 : 1));
  closer.start = content.end;
  return [...parts.slice(0, -1), content, closer];
}

function withTextBetween({ parts, end }: Node): Node[] {
  return parts.flatMap((part, index) => {
    const next = parts[index + 1]?.start ?? end;
    return part.end < next ? [part, new BuiltNode("format_text", part.end, next)] : [part];
  });
}
