import { BuiltNode, NO_NODES, type Node, nodeOf } from "#syntax/node";
import { words } from "#syntax/search";
import type { Grammar } from "#syntax/tree-sitter";
import { prescan } from "./mask";

export const grammar: Grammar = {
  name: "cpp",
  mask: prescan,
  commentKinds: new Set(["comment"]),
  reusableKinds: words(`
    function_definition field_declaration template_declaration expression_statement if_statement
    for_statement for_range_loop while_statement return_statement switch_statement class_specifier`),
  mend(node, text) {
    if (node.kind === "null") node.parts = NO_NODES;
    else if (node.is(["true", "false"]) && /[TF]/.test(text[node.start] ?? ""))
      node.kind = "identifier";
    else if (node.kind === "compound_statement") node.parts.forEach(mendDirectInitialization);
    else if (node.is(POSTFIX_KINDS)) mendMemberPointer(node, text);
    else if (node.kind === "qualified_identifier") mendMemberPointerDeclarator(node);
    else mendStandIn(node, text);
    return node;
  },
};

const POSTFIX_KINDS = words("field_expression subscript_expression call_expression");

/**
 * The grammar reads `a.*b`, which also stands in for `a->*b`, as if `b` named a member of `a`, and
 * `a.*b[i]` as `(a.*b)[i]`. Both become a `member_pointer_expression` with an expression on its right.
 */
function mendMemberPointer(node: Node, text: string): void {
  const [first, second, third, extra] = node.parts;
  if (first?.is("member_pointer_expression")) {
    const [left, operator, right] = first.parts as [Node, Node, Node];
    const pointer = nodeOf(node.kind, [as(first.field, right), ...node.parts.slice(1)]);
    node.parts = [left, operator, as("right", pointer)];
  } else if (first && second?.is(".*") && third && !extra) {
    const isThis = text.slice(third.start, third.end) === "this";
    const pointer = isThis ? copy(third, "this") : (asName(third) ?? third);
    node.parts = [as("left", first), second, as("right", pointer)];
  } else return;
  node.kind = "member_pointer_expression";
}

/** The grammar reads the `A::*m` of a declaration as a qualified name, and `m` as a type. */
function mendMemberPointerDeclarator(node: Node): void {
  const pointer = node.parts.at(-1);
  if (!pointer?.is(["pointer_type_declarator", "pointer_declarator"])) return;
  const inner = pointer.parts.map((part) =>
    part.is("type_identifier") ? copy(part, "identifier") : part,
  );
  node.kind = "pointer_declarator";
  node.parts = [...node.parts.slice(0, -1), ...inner];
}

/** Gives a stand-in from `macro-mask.ts` the kind of what it covers. */
function mendStandIn(node: Node, source: string): void {
  if (node.kind === "identifier" && source[node.start] === "{") node.kind = "initializer_list";
  if (node.kind === "string_literal" && /\w/.test(source[node.end - 1] ?? "")) {
    node.kind = "identifier";
    node.parts = NO_NODES;
  }
}

/** In a block, the grammar takes `Timer timer(name);` for the declaration of a function. */
function mendDirectInitialization(statement: Node): void {
  if (statement.kind !== "declaration") return;
  for (const declarator of statement.parts) {
    const [name, list, extra] = declarator.parts;
    if (!declarator.is("function_declarator") || !name?.is("identifier") || !list || extra)
      continue;
    const args = asArguments(list);
    if (!args || args.parts.length <= 2) continue;
    declarator.kind = "init_declarator";
    declarator.parts = [name, as("value", args)];
  }
}

function as(field: string | undefined, node: Node): Node {
  node.field = field;
  return node;
}

function copy(
  node: Node,
  kind = node.kind,
  parts: readonly Node[] = node.parts.map((part) => copy(part)),
): Node {
  const result = as(node.field, new BuiltNode(kind, node.start, node.end, node.named));
  result.parts = parts;
  return result;
}

function asArguments(list: Node): Node | undefined {
  const parts = list.parts.map((part) => (part.named ? asExpression(part) : copy(part)));
  return parts.every((part) => part !== undefined) ? nodeOf("argument_list", parts) : undefined;
}

/** Reads a parameter declaration as the expression that is spelled the same, if there is one. */
function asExpression(parameter: Node): Node | undefined {
  const [type, declarator, extra] = parameter.parts;
  if (!parameter.is("parameter_declaration") || !type || extra) return undefined;
  const name = asName(type);
  return name && declarator ? applied(name, declarator) : name && as(undefined, name);
}

function asName(node: Node): Node | undefined {
  if (node.is(["type_identifier", "field_identifier", "identifier"]))
    return copy(node, "identifier");
  if (node.is(["template_type", "template_method"])) {
    return copy(
      node,
      "template_function",
      node.parts.map((part) => asName(part) ?? copy(part)),
    );
  }
  if (!node.is("qualified_identifier")) return undefined;
  return copy(
    node,
    node.kind,
    node.parts.map((part) => (part.field === "name" && asName(part)) || copy(part)),
  );
}

function applied(left: Node, declarator: Node): Node | undefined {
  const [first, second, third] = declarator.parts;
  if (declarator.is("abstract_function_declarator") && first && !second) {
    const args = asArguments(first);
    return args && nodeOf("call_expression", [as("function", left), as("arguments", args)]);
  }
  if (declarator.is("abstract_array_declarator") && first?.is("[") && third) {
    const indices = nodeOf(
      "subscript_argument_list",
      declarator.parts.map((part) => as(undefined, copy(part))),
    );
    return nodeOf("subscript_expression", [as("argument", left), as("indices", indices)]);
  }
  if (declarator.is("parenthesized_declarator") && second?.is("identifier")) {
    return nodeOf("call_expression", [
      as("function", left),
      as("arguments", copy(declarator, "argument_list")),
    ]);
  }
  if (declarator.is("pointer_declarator") && first && second?.is("identifier")) {
    return nodeOf("binary_expression", [
      as("left", left),
      as("operator", copy(first)),
      as("right", copy(second)),
    ]);
  }
  return undefined;
}
