import type { Node } from "#syntax/node";
import { COMPREHENSIONS } from "./kinds";
import { operatorOf } from "./structure";

// From the loosest to the tightest.
const LEVELS = [
  "yield",
  "tuple",
  "walrus",
  "lambda",
  "conditional",
  "or",
  "and",
  "not",
  "comparison",
  "|",
  "^",
  "&",
  "shift",
  "sum",
  "product",
  "unary",
  "**",
  "await",
  "atom",
] as const;
type Level = (typeof LEVELS)[number];

const LEVELS_BY_KIND: Readonly<Record<string, Level>> = {
  yield: "yield",
  expression_list: "tuple",
  named_expression: "walrus",
  lambda: "lambda",
  conditional_expression: "conditional",
  not_operator: "not",
  comparison_operator: "comparison",
  unary_operator: "unary",
  await: "await",
};

const LEVELS_BY_OPERATOR: Readonly<Record<string, Level>> = {
  or: "or",
  and: "and",
  "|": "|",
  "^": "^",
  "&": "&",
  "<<": "shift",
  ">>": "shift",
  "+": "sum",
  "-": "sum",
  "**": "**",
};

function rank(level: Level): number {
  return LEVELS.indexOf(level);
}

function precedenceOf(node: Node): number {
  if (node.is(["binary_operator", "boolean_operator"])) {
    return rank(LEVELS_BY_OPERATOR[operatorOf(node) ?? ""] ?? "product");
  }
  // `a, b` on its own is a statement with two children.
  if (node.is("expression_statement") && node.part(",")) return rank("tuple");
  return rank(LEVELS_BY_KIND[node.kind] ?? "atom");
}

/** The loosest expression that can stand at a place without parentheses. */
function precedenceNeededAt(slot: Node): number {
  const parent = slot.parent as Node;
  switch (parent.kind) {
    case "boolean_operator":
      return precedenceOf(parent);
    case "binary_operator":
      if (operatorOf(parent) === "**") return rank(slot.field === "left" ? "await" : "unary");
      return precedenceOf(parent) + (slot.field === "left" ? 0 : 1);
    case "not_operator":
    case "unary_operator":
      return precedenceOf(parent);
    case "comparison_operator":
    case "list_splat":
    case "dictionary_splat":
      return rank("|");
    case "await":
    case "attribute":
    case "call":
      return rank("atom");
    case "subscript":
      return rank(slot.field === "value" ? "atom" : "tuple");
    case "conditional_expression":
      return rank(slot.index === 2 ? "lambda" : "or");
    case "for_in_clause":
    case "if_clause":
      return rank(slot.field === "left" ? "tuple" : "or");
    case "interpolation":
      return rank("conditional");
    case "if_statement":
    case "elif_clause":
    case "while_statement":
    case "argument_list":
      return rank("walrus");
    case "return_statement":
    case "for_statement":
    case "yield":
      return rank("tuple");
    case "assignment":
    case "augmented_assignment":
    case "expression_statement":
    case "parenthesized_expression":
    case "block":
    case "module":
      return 0;
    default:
      return rank(parent.is(COMPREHENSIONS) ? "walrus" : "lambda");
  }
}

export function needsParentheses(expression: Node, slot: Node): boolean {
  if (!slot.parent) return false;
  // The brackets of `f(x for x in xs)` belong to the generator, and the call needs them.
  if (slot.field === "arguments") return !expression.is(["generator_expression", "argument_list"]);
  if (expression.is("integer") && slot.field === "object") return true;
  if (expression.is("named_expression") && slot.parent.is(["assignment", "expression_statement"]))
    return true;
  if (precedenceOf(expression) < precedenceNeededAt(slot)) return true;
  return breaksLineOutsideBrackets(expression) && !isBracketed(slot);
}

const OPENERS = ["(", "[", "{"];

function isBracketed(node: Node): boolean {
  for (let inner = node; inner.parent && !inner.parent.is("block"); inner = inner.parent) {
    const opener = inner.parent.part(OPENERS);
    if (opener && opener.start < inner.start) return true;
  }
  return false;
}

function breaksLineOutsideBrackets(node: Node): boolean {
  if (
    node.is(["string", "block"]) ||
    node.parent?.is(["module", "block"]) ||
    !node.text.includes("\n")
  )
    return false;
  for (const [index, part] of node.parts.entries()) {
    const gap = node.tree.text.slice(node.parts[index - 1]?.end ?? part.start, part.start);
    if (/(?<!\\\r?)\n/.test(gap) || breaksLineOutsideBrackets(part)) return true;
    if (part.is(OPENERS)) return false;
  }
  return false;
}

const LOOSER_THAN_OR = [
  "expression_list",
  "conditional_expression",
  "lambda",
  "named_expression",
  "yield",
];

/** An expression's code, fit to follow `in` or `if` in a comprehension. */
export function asOperand(expression: Node): string {
  return expression.is(LOOSER_THAN_OR) ? `(${expression.text})` : expression.text;
}

/** An expression's code, fit to be an argument or the element of a collection. */
export function asElement(expression: Node): string {
  const isLoose = expression.is(["expression_list", "named_expression", "yield"]);
  return isLoose ? `(${expression.text})` : expression.text;
}
