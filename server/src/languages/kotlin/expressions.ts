// The parts of operations, and the simplest expressions.
import { unparenthesized } from "#syntax/nesting";
import type { Node } from "#syntax/node";
import { LITERALS, STATEMENT_LISTS } from "./kinds";

export { unparenthesized, withParentheses } from "#syntax/nesting";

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

export interface Operation {
  readonly left: Node;
  readonly right: Node;
  readonly operator: string;
}

/** The operands of an operation with one of these operators, in parentheses or not. */
export function operationOf(node: Node | undefined, ...operators: string[]): Operation | undefined {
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

/** A name, or a chain of properties: reading it twice is like reading it once. */
export function isPath(node: Node | undefined): boolean {
  return node?.is("navigation_expression")
    ? isPath(node.get("receiver"))
    : (node?.is(["identifier", "this_expression"]) ?? false);
}

/** `this.name` for its `name`; any other node as it is. */
export function wholeMention(mention: Node): Node {
  return mention.field === "member" ? (mention.parent as Node) : mention;
}

/** `++` or `--`, before its operand or after it. */
export function isIncrementOrDecrement(node: Node): boolean {
  return node.is("unary_expression") && ["++", "--"].includes(operatorOf(node) ?? "");
}

/** The ends of a range, whichever way it runs. */
export function rangeOf(node: Node | undefined): Operation | undefined {
  return operationOf(node, "..", "..<", "until", "downTo");
}

/** A literal, but no string with a template in it. */
export function isPlainLiteral(node: Node): boolean {
  return node.is(LITERALS) && !node.part("interpolation");
}

/** The `name` of `receiver.name`; any other node as it is. */
export function lastNameOf(path: Node): Node {
  return path.get("member") ?? path;
}
