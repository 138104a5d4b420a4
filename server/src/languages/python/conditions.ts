import type { Node } from "#syntax/node";
import { calleeOf, callTaking } from "./calls";
import { flagValueOf } from "./literals";
import { operatorOf, unparenthesized, withParentheses } from "./structure";
import { typeOf } from "./types";

/** Whether only the truth of an expression matters where it stands. */
export function isOnlyTested(expression: Node): boolean {
  const node = withParentheses(expression);
  const parent = node.parent as Node;
  if (node.field === "condition" || parent.is(["not_operator", "if_clause"])) return true;
  if (parent.is("assert_statement")) return node.index === 0;
  if (parent.is("conditional_expression")) return node.index === 1;
  if (parent.is("boolean_operator")) return isOnlyTested(parent);
  return calleeOf(callTaking(node)) === "bool";
}

/** The operands of a chain of one boolean operator; the expression alone if it is no such chain. */
export function operandsOf(expression: Node, operator: "and" | "or"): Node[] {
  const inner = unparenthesized(expression);
  if (!inner.is("boolean_operator") || operatorOf(inner) !== operator) return [inner];
  return inner.children.flatMap((operand) => operandsOf(operand, operator));
}

/** The name that a condition tests as a flag, and the value for which the condition holds. */
export function flagTestOf(
  condition: Node | undefined,
): { flag: Node; holdsFor: boolean } | undefined {
  const test = unparenthesized(condition);
  const [left, right] = test?.children ?? [];
  if (test?.is("identifier")) return { flag: test, holdsFor: true };
  if (test?.is("not_operator")) {
    const inner = flagTestOf(left);
    return inner && { flag: inner.flag, holdsFor: !inner.holdsFor };
  }
  const [value, operator] = [flagValueOf(right), operatorOf(test) ?? ""];
  if (!left?.is("identifier") || value === undefined) return undefined;
  if (!["==", "is", "!=", "is not"].includes(operator)) return undefined;
  return { flag: left, holdsFor: value === ["==", "is"].includes(operator) };
}

/** Whether a condition asks which Python or system this is. Type checkers read such tests. */
export function isEnvironmentTest(condition: Node | undefined): boolean {
  return /version|platform|\bos\.name|TYPE_CHECKING|\bPY\d/.test(condition?.text ?? "");
}

export const OPPOSITE_OPERATORS: Readonly<Record<string, string>> = {
  "==": "!=",
  "!=": "==",
  in: "not in",
  "not in": "in",
  is: "is not",
  "is not": "is",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
};

/** The operator that says the same once the operands have changed sides. */
export const MIRRORED_OPERATORS: Readonly<Record<string, string>> = {
  "==": "==",
  "!=": "!=",
  "<": ">",
  ">": "<",
  "<=": ">=",
  ">=": "<=",
};

/** Code that is true exactly where the condition is false. It binds at least as tightly as `not`. */
export function negationOf(condition: Node): string {
  const inner = unparenthesized(condition);
  const [left, right] = inner.children;
  if (inner.text.includes("\n")) return `not (${inner.text})`;
  if (inner.is("not_operator") && left) return left.text;
  const operator = inner.is("comparison_operator") ? operatorOf(inner) : undefined;
  // With NaN or sets, `not a < b` is not `a >= b`.
  const isTotal =
    !/[<>]/.test(operator ?? "") ||
    inner.children.every((side) => ["int", "str"].includes(typeOf(side) ?? ""));
  const opposite = isTotal ? OPPOSITE_OPERATORS[operator ?? ""] : undefined;
  if (opposite && left && right) return `${left.text} ${opposite} ${right.text}`;
  const isLoose = inner.is([
    "boolean_operator",
    "conditional_expression",
    "lambda",
    "named_expression",
    "yield",
  ]);
  return isLoose ? `not (${inner.text})` : `not ${inner.text}`;
}
