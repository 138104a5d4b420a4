// Statements, their bodies, and what lies around them.
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import type { Span } from "#syntax/source";
import type { Tree } from "#syntax/tree";
import { CLASSES, FUNCTIONS, LOOPS, STATEMENT_LISTS } from "./kinds";

export function statementOf(node: Node): Node {
  let statement = node;
  while (statement.parent && !statement.parent.is(STATEMENT_LISTS)) statement = statement.parent;
  return statement;
}

/** The statement or declaration that a line's first character belongs to. */
export function statementOnLine({ root, lines }: Tree, line: number): Node {
  const start = lines.startOf(line) + lines.indentationOf(line).length;
  return statementOf(root.nodeAt({ start, end: start + 1 }));
}

/** The statements of a body, with or without braces, or of a lambda. */
export function statementsOf(body: Node | undefined): readonly Node[] {
  if (body?.is(["function_body", "annotated_lambda"])) return statementsOf(body.children.at(-1));
  if (body?.is("lambda_literal")) return statementsOfLambda(body);
  return body?.is("block") ? body.children : body ? [body] : [];
}

const statementsOfLambda = perNode((lambda): readonly Node[] =>
  lambda.children.filter(({ field }) => field !== "parameters"),
);

/** The statements that a function, loop, `if`, `when` entry, `try` or `catch` controls. */
export function bodyOf(owner: Node | undefined): readonly Node[] {
  return statementsOf(owner?.get("body") ?? owner?.get("consequence"));
}

export function soleStatementOf(owner: Node | undefined): Node | undefined {
  const body = bodyOf(owner);
  return body.length === 1 ? body[0] : undefined;
}

/** A statement or declaration without its body: the place to flag. */
export function headerOf(statement: Node): Span {
  const body = statement.get("body") ?? statement.get("consequence") ?? statement.part("{");
  const last = statement.parts[statement.parts.indexOf(body as Node) - 1] ?? statement;
  return { start: statement.start, end: last.end };
}

/** The innermost function around a node. Lambdas do not count. */
export function functionAround(node: Node): Node | undefined {
  return node.closest(FUNCTIONS);
}

/** The outermost function that a node is, or lies in. */
export function outermostFunctionOf(node: Node): Node | undefined {
  return [node, ...node.ancestors()].findLast((it) => it.is(FUNCTIONS));
}

/** The `for`, `while` and `do` loops that evaluate a node again and again, innermost first. */
export function loopsAround(node: Node): Node[] {
  const loops: Node[] = [];
  for (
    let inner = node;
    inner.parent && !inner.is(FUNCTIONS) && !inner.is(CLASSES);
    inner = inner.parent
  ) {
    if (inner.parent.is(LOOPS) && (inner.field === "body" || inner.field === "condition"))
      loops.push(inner.parent);
  }
  return loops;
}

export function isInLoop(node: Node): boolean {
  return loopsAround(node).length > 0;
}

/** Whether something may use an expression's value. So may a lambda's caller, unless it `dropsResult`. */
export function isUsedAsValue(expression: Node, dropsResult?: (lambda: Node) => boolean): boolean {
  const parent = expression.parent as Node;
  const isBranch = ["consequence", "alternative", "body"].includes(expression.field ?? "");
  if (parent.is("lambda_literal")) return expression.next === undefined && !dropsResult?.(parent);
  if (parent.is("block"))
    return expression.next === undefined && isUsedAsValue(parent, dropsResult);
  if (parent.is("function_body")) return !expression.is("block");
  if (parent.is(["when_entry", "catch_block"]) && isBranch)
    return isUsedAsValue(parent.parent as Node, dropsResult);
  if (parent.is(["if_expression", "try_expression"]) && isBranch)
    return isUsedAsValue(parent, dropsResult);
  if (parent.is(["labeled_expression", "annotated_expression"]))
    return isUsedAsValue(parent, dropsResult);
  return !isBranch && !parent.is("source_file");
}

/** The one expression that a function consists of, after `=`, after `return` or by itself. */
export function resultOf(owner: Node | undefined): Node | undefined {
  return withoutReturn(soleStatementOf(owner));
}

/** The value of a `return`; any other statement as it is. */
export function withoutReturn(statement: Node | undefined): Node | undefined {
  return statement?.is("return_expression") ? statement.get("value") : statement;
}

/** Whether the node stands by itself in a block or lambda. */
export function isStatement(node: Node): boolean {
  return node.parent?.is(STATEMENT_LISTS) ?? false;
}

export function lineCountOf(node: Node): number {
  return node.endLine - node.line + 1;
}
