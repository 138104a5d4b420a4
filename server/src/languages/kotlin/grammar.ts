import { BuiltNode, nodeOf, type Node } from "#syntax/node";
import { words } from "#syntax/search";
import type { Grammar } from "#syntax/tree-sitter";
import { nameFields } from "./fields";
import { CLASSES } from "./kinds";
import { maskKotlin } from "./mask";

export const grammar: Grammar = {
  name: "kotlin",
  mask: maskKotlin,
  recoversBadly: true,
  commentKinds: words("line_comment block_comment"),
  reusableKinds: words(`
    function_declaration class_declaration object_declaration property_declaration for_statement
    while_statement import lambda_literal block`),
  mend,
};

/** The grammar takes these keywords for names. */
const KEYWORD_KINDS = new Map([
  ["null", "null_literal"],
  ["true", "boolean_literal"],
  ["false", "boolean_literal"],
  ["break", "break_expression"],
  ["continue", "continue_expression"],
]);

function mend(node: Node, source: string): Node {
  switch (node.kind) {
    case "identifier":
      node.kind = KEYWORD_KINDS.get(source.slice(node.start, node.end)) ?? node.kind;
      return node;
    case "character_literal":
      // Its only parts are the quotes, by which every character would be the same code.
      return new BuiltNode(node.kind, node.start, node.end);
    case "labeled_expression":
      return asLabelledJump(node, source);
    case "string_literal":
    case "multiline_string_literal":
      node.parts = withTemplates(node.parts, source);
      return node;
    case "binary_expression":
      return asGenericCall(node, source) ?? node;
    case "call_expression":
    case "navigation_expression":
    case "index_expression":
    case "unary_expression":
      return mendPostfix(node, source);
    default:
      if (node.is(CLASSES)) node.parts = withOwnBody(node.parts, source);
      nameFields(node, source);
      return node;
  }
}

/** The grammar reads `!x.isEmpty()` as `(!x).isEmpty()`, and `f(x) { }` as two calls. */
function mendPostfix(node: Node, source: string): Node {
  const [first, ...rest] = node.parts;
  const [operator, operand] = first?.is("unary_expression") ? first.parts : [];
  if (first && operator && !operator.named && operand) {
    const inner = mendPostfix(nodeOf(node.kind, [operand, ...rest]), source);
    inner.field = "argument";
    return nodeOf("unary_expression", [operator, inner]);
  }
  const isTrailingLambda =
    node.is("call_expression") && rest.length === 1 && rest[0]?.is("annotated_lambda");
  if (isTrailingLambda && first?.is("call_expression") && !first.part("annotated_lambda")) {
    node.parts = [...first.parts, ...rest];
  }
  if (node.is("unary_expression") && first?.named) first.field = "argument";
  nameFields(node, source);
  return node;
}

/** The grammar reads `decode<Order>(text)` as two comparisons. */
function asGenericCall(node: Node, source: string): Node | undefined {
  const [comparison, closer, group] = node.parts;
  if (closer?.kind !== ">" || !group?.is("parenthesized_expression") || closer.end !== group.start)
    return undefined;
  const [target, opener, type] = comparison?.parts ?? [];
  const [open, value, close] = group.parts;
  if (
    !target ||
    opener?.kind !== "<" ||
    target.end !== opener.start ||
    !type ||
    !open ||
    !value ||
    !close
  )
    return undefined;
  if (target.is(["binary_expression", "infix_expression"])) return undefined;
  const name = nodeOf("user_type", type.is("identifier") ? [type] : type.parts);
  const argument = nodeOf("value_argument", [value]);
  for (const part of [opener, closer, ...name.parts]) part.field = undefined;
  nameFields(argument, source);
  const types = nodeOf("type_arguments", [opener, nodeOf("type_projection", [name]), closer]);
  return mendPostfix(
    nodeOf("call_expression", [target, types, nodeOf("value_arguments", [open, argument, close])]),
    source,
  );
}

/** In `class A : B by b { … }`, the grammar may take the class's body for a lambda passed to `b`. */
function withOwnBody(parts: readonly Node[], source: string): readonly Node[] {
  const specifiers = parts.at(-1);
  if (!specifiers?.is("delegation_specifiers")) return parts;
  const specifier = specifiers.parts.at(-1);
  const delegation = specifier?.parts.at(-1);
  const call = delegation?.is("explicit_delegation") ? delegation.parts.at(-1) : undefined;
  const lambda = trailingLambdaOf(call);
  if (!specifier || !delegation || !call || !lambda) return parts;
  const rest = call.parts.slice(0, -1);
  const delegate = rest.length > 1 ? nodeOf(call.kind, rest) : (rest[0] as Node);
  delegate.field = undefined;
  const mended = withLast(specifiers, withLast(specifier, withLast(delegation, delegate)));
  const members = lambda.parts.map((part) => asInitializer(part, source) ?? part);
  return [...parts.slice(0, -1), mended, nodeOf("class_body", members)];
}

function asInitializer(statement: Node, source: string): Node | undefined {
  const [name, lambda] = [statement.parts[0], trailingLambdaOf(statement)];
  if (!name || !lambda || source.slice(name.start, name.end) !== "init") return undefined;
  const keyword = new BuiltNode("init", name.start, name.end, false);
  const initializer = nodeOf("anonymous_initializer", [keyword, nodeOf("block", lambda.parts)]);
  nameFields(initializer, source);
  return initializer;
}

function trailingLambdaOf(call: Node | undefined): Node | undefined {
  const last = call?.is("call_expression") ? call.parts.at(-1) : undefined;
  return last?.is("annotated_lambda") ? last.parts.at(-1) : undefined;
}

function withLast({ kind, parts }: Node, last: Node): Node {
  return nodeOf(kind, [...parts.slice(0, -1), last]);
}

function asLabelledJump(node: Node, source: string): Node {
  const keyword = /^(?:break|continue)(?=@)/.exec(source.slice(node.start, node.start + 9))?.[0];
  return keyword ? new BuiltNode(`${keyword}_expression`, node.start, node.end) : node;
}

const SIMPLE_TEMPLATE = /\$([\p{L}_][\p{L}\p{N}_]*)/gu;

/** Joins the text that the grammar splits at each `$`, and makes an `interpolation` of `$name`. */
function withTemplates(parts: readonly Node[], source: string): Node[] {
  const joined: Node[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (last?.is("string_content") && part.is("string_content")) last.end = part.end;
    else
      joined.push(
        part.is("string_content") ? new BuiltNode(part.kind, part.start, part.end) : part,
      );
  }
  return joined.flatMap((part) =>
    part.is("string_content") ? splitAtTemplates(part, source) : part,
  );
}

function splitAtTemplates(content: Node, source: string): Node[] {
  const parts: Node[] = [];
  let from = content.start;
  for (const { 0: template, 1: name, index } of source
    .slice(content.start, content.end)
    .matchAll(SIMPLE_TEMPLATE)) {
    const start = content.start + index;
    if (start > from) parts.push(new BuiltNode("string_content", from, start));
    from = start + template.length;
    const value = new BuiltNode(
      name === "this" ? "this_expression" : "identifier",
      start + 1,
      from,
    );
    parts.push(nodeOf("interpolation", [new BuiltNode("$", start, start + 1, false), value]));
  }
  if (from < content.end) parts.push(new BuiltNode("string_content", from, content.end));
  return parts;
}
