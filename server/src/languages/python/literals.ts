import { perText } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { SCALAR_LITERALS } from "./kinds";
import { operatorOf, unparenthesized } from "./structure";

/** The value of a real number literal, with its sign. */
export function numberOf(node: Node | undefined): number | undefined {
  const inner = unparenthesized(node);
  if (inner?.is("unary_operator") && operatorOf(inner) !== "~") {
    const value = numberOf(inner.get("argument"));
    return value !== undefined && operatorOf(inner) === "-" ? -value : value;
  }
  if (!inner?.is(["integer", "float"])) return undefined;
  const value = Number(inner.text.replaceAll("_", ""));
  return Number.isNaN(value) ? undefined : value;
}

/** `true` or `false` for those two literals. */
export function truthOf(value: Node | undefined): boolean | undefined {
  return value?.is(["true", "false"]) ? value.is("true") : undefined;
}

/** The truth of `True`, `False`, `1` and `0`. */
export function flagValueOf(value: Node | undefined): boolean | undefined {
  return value?.is("integer") && /^[01]$/.test(value.text) ? value.text === "1" : truthOf(value);
}

/** The prefix of a string literal in lower case, such as `f` or `rb`. */
export function stringPrefixOf(literal: Node): string {
  const first = literal.is("concatenated_string") ? literal.children[0] : literal;
  return openingOf(first?.part("string_start")?.text ?? "").prefix;
}

const openingOf = perText((text) => ({
  prefix: text.replace(/["'`]/g, "").toLowerCase(),
  quotes: /("""|'''|["'])$/.exec(text)?.[0] ?? "",
}));

const ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  t: "\t",
  r: "\r",
  a: "\x07",
  b: "\b",
  f: "\f",
  v: "\v",
  "\\": "\\",
  "'": "'",
  '"': '"',
  "\n": "",
};
const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|[0-7]{1,3}|[^])/g;

/** The value of a text literal that has no fields. Undefined for bytes. */
export function stringOf(node: Node | undefined): string | undefined {
  const inner = unparenthesized(node);
  if (inner?.is("concatenated_string")) {
    const pieces = inner.children.map(stringOf);
    return pieces.includes(undefined) ? undefined : pieces.join("");
  }
  if (!inner?.is("string") || inner.part("interpolation")) return undefined;
  const prefix = stringPrefixOf(inner);
  if (/[bt]/.test(prefix)) return undefined;
  let text = contentOf(inner).replaceAll("\r\n", "\n");
  if (prefix.includes("f")) text = text.replace(/([{}])\1/g, "$1");
  return prefix.includes("r") || !text.includes("\\") ? text : text.replace(ESCAPE, unescape);
}

/** What stands between a string's quotes, as it is written. */
export function contentOf(literal: Node): string {
  const start = literal.part("string_start")?.end ?? literal.start;
  const { quotes } = openingOf(literal.part("string_start")?.text ?? "");
  return literal.tree.text.slice(start, literal.end - quotes.length);
}

function unescape(whole: string, code: string): string {
  if (/^[0-7]/.test(code)) return String.fromCodePoint(parseInt(code, 8));
  return code.length > 1
    ? String.fromCodePoint(parseInt(code.slice(1), 16))
    : (ESCAPES[code] ?? whole);
}

/** Whether the expression is built from literals alone. Lists, sets and dicts count. */
export function isConstant(node: Node): boolean {
  if (node.is(SCALAR_LITERALS)) return !node.has("interpolation");
  return node.is(BUILT_FROM_PARTS) && node.children.every(isConstant);
}

const BUILT_FROM_PARTS = new Set([
  "parenthesized_expression",
  "unary_operator",
  "binary_operator",
  "tuple",
  "expression_list",
  "list",
  "set",
  "dictionary",
  "pair",
]);

/** A number, a string with no fields, `True`, `False`, `None` or `...`. */
export function isScalarConstant(node: Node): boolean {
  return node.is(SCALAR_LITERALS) && isConstant(node);
}
