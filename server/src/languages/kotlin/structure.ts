import { perNode } from "#syntax/memo";
import { unparenthesized } from "#syntax/nesting";
import type { Node } from "#syntax/node";
import { spanOf, type Span } from "#syntax/source";
import { CLASSES, FUNCTIONS, LOOPS, STATEMENT_LISTS } from "./kinds";

export { unparenthesized, withParentheses } from "#syntax/nesting";

export function statementOf(node: Node): Node {
  let statement = node;
  while (statement.parent && !statement.parent.is(STATEMENT_LISTS)) statement = statement.parent;
  return statement;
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

export interface Branch {
  /** Undefined for the final `else`. */
  readonly condition?: Node;
  readonly body: readonly Node[];
}

/** The branches of an `if`, through its `else if`s. */
export function branchesOf(ifExpression: Node): Branch[] {
  const branches: Branch[] = [];
  let rest: Node | undefined = ifExpression;
  for (; rest?.is("if_expression"); rest = rest.get("alternative")) {
    branches.push({ condition: unparenthesized(rest.get("condition")), body: bodyOf(rest) });
  }
  return rest ? [...branches, { body: statementsOf(rest) }] : branches;
}

/** A statement or declaration without its body: the place to flag. */
export function headerOf(statement: Node): Span {
  const body = statement.get("body") ?? statement.get("consequence") ?? statement.part("{");
  const last = statement.parts[statement.parts.indexOf(body as Node) - 1] ?? statement;
  return { start: statement.start, end: last.end };
}

/** Of any operation, assignment or navigation: `+`, `!!`, `?:`, `until`, `..`, `!in`, `+=`, `?.`. */
export function operatorOf(node: Node | undefined): string | undefined {
  // A block may have thousands of parts to search.
  return node?.is(STATEMENT_LISTS) ? undefined : node?.get("operator")?.text.trim();
}

export function operandsOf(expression: Node, operator: string): Node[] {
  const inner = unparenthesized(expression);
  if (!inner.is("binary_expression") || operatorOf(inner) !== operator) return [inner];
  return inner.children.flatMap((operand) => operandsOf(operand, operator));
}

/** The innermost function around a node. Lambdas do not count. */
export function functionAround(node: Node): Node | undefined {
  return node.closest(FUNCTIONS);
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

/** The value of a number literal, with its sign. */
export function numberOf(node: Node | undefined): number | undefined {
  const inner = unparenthesized(node);
  if (inner?.is("unary_expression") && operatorOf(inner) === "-") {
    const value = numberOf(inner.get("argument"));
    return value === undefined ? undefined : -value;
  }
  if (!inner?.is(["number_literal", "float_literal"])) return undefined;
  const value = Number(
    inner.text.replaceAll("_", "").replace(inner.is("float_literal") ? /f$/i : /[uL]+$/i, ""),
  );
  return Number.isNaN(value) ? undefined : value;
}

/** The one expression that a function consists of, after `=`, after `return` or by itself. */
export function resultOf(owner: Node | undefined): Node | undefined {
  const statement = soleStatementOf(owner);
  return statement?.is("return_expression") ? statement.get("value") : statement;
}

/** The operands of an operation with one of these operators, in parentheses or not. */
export function operationOf(
  node: Node | undefined,
  ...operators: string[]
): { left: Node; right: Node; operator: string } | undefined {
  const inner = unparenthesized(node);
  const operator = operatorOf(inner);
  if (!operator || !operators.includes(operator)) return undefined;
  const [left, right] = [inner?.get("left"), inner?.get("right")];
  return left && right && { left: unparenthesized(left), right: unparenthesized(right), operator };
}

/** What `x == null` or `null == x` tests; with `!=`, what is tested for being there. */
export function nullTestOf(test: Node | undefined, operator: "==" | "!="): Node | undefined {
  const { left, right } = operationOf(test, operator, `${operator}=`) ?? {};
  if (right?.is("null_literal")) return left;
  return left?.is("null_literal") ? right : undefined;
}

/** A name, or a chain of properties: reading it twice is like reading it once. */
export function isPath(node: Node | undefined): boolean {
  return node?.is("navigation_expression")
    ? isPath(node.get("receiver"))
    : (node?.is(["identifier", "this_expression"]) ?? false);
}

/** Whether the node stands by itself in a block or lambda. */
export function isStatement(node: Node): boolean {
  return node.parent?.is(STATEMENT_LISTS) ?? false;
}

export function hasComments(first: Node, last: Node = first): boolean {
  return first.tree.commentsIn(spanOf(first, last)).length > 0;
}

export function lineCountOf(node: Node): number {
  return node.endLine - node.line + 1;
}
