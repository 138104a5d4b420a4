// From the loosest to the tightest.
import type { Node } from "#syntax/node";
import { operatorOf, unparenthesized } from "./expressions";
import { JUMPS } from "./kinds";

const LEVELS = [
  "open",
  "||",
  "&&",
  "== != === !==",
  "< > <= >=",
  "in_expression is_expression",
  "?:",
  "infix_expression",
  "range_expression",
  "+ -",
  "* / %",
  "as_expression",
  "prefix",
  "postfix",
].map((level) => level.split(" "));

function rank(name: string): number {
  const index = LEVELS.findIndex((level) => level.includes(name));
  return index < 0 ? LEVELS.length - 1 : index;
}

function precedenceOf(node: Node): number {
  if (node.is("binary_expression")) return rank(operatorOf(node) ?? "");
  if (node.is("unary_expression")) return rank(node.parts[0]?.named ? "postfix" : "prefix");
  // These run on as far to the right as they can.
  return rank(node.is("if_expression") || node.is(JUMPS) ? "open" : node.kind);
}

export function needsParentheses(expression: Node, slot: Node): boolean {
  const parent = slot.parent;
  if (!parent) return false;
  if (parent.is("interpolation")) return false;
  if (slot.field === "receiver" || slot.field === "function")
    return precedenceOf(expression) < rank("postfix");
  if (parent.is("unary_expression")) return precedenceOf(expression) < precedenceOf(parent);
  if (parent.is("assignment") || (slot.field !== "left" && slot.field !== "right")) return false;
  if (slot.field === "right" && expression.is(JUMPS)) return false;
  const isAssociative = ["&&", "||", "?:"].includes(operatorOf(parent) ?? "");
  return (
    precedenceOf(expression) <
    precedenceOf(parent) + (slot.field === "left" || isAssociative ? 0 : 1)
  );
}

/** An expression's code, fit to stand before a dot. */
export function asReceiver(node: Node): string {
  return asOperand(node, "prefix");
}

/** An expression's code, fit to stand beside an operator, or in a kind of expression. */
export function asOperand(node: Node, operator: string, levelsTighter = 1): string {
  const inner = unparenthesized(node);
  return precedenceOf(inner) < rank(operator) + levelsTighter ? `(${inner.text})` : inner.text;
}

const OPERATOR_OPENING_A_LINE = /\n\s*(?:[-+*%<>]|\/(?![/*])|[=!]=|!?i[ns]\b|(?:and|x?or|to) )/;

/** Code from between parentheses, fit to stand between braces, where a line break can end it. */
export function asStatement(code: string): string {
  return OPERATOR_OPENING_A_LINE.test(code) ? `(${code})` : code;
}
