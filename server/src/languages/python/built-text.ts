import { isUpperCaseName } from "#languages/naming";
import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { argumentOf, isCallTo, methodCallOf, methodCallsNamed, plainArgumentsOf } from "./calls";
import { STRINGS } from "./kinds";
import { isConstant, stringOf } from "./literals";
import { soleValueOf, variableOf } from "./scopes";
import { operatorOf, unparenthesized, withParentheses } from "./structure";
import { typeOf } from "./types";

/** Stands for a value in an outline. */
export const HOLE = "\uFFFC";

export interface Field {
  readonly value: Node;
  /** The conversion and format as written, such as `d`, `!r` or `:>8`. Empty for plain text. */
  readonly spec: string;
}

/** Text that is put together from literals and values, whichever way it is spelled. */
export interface BuiltText {
  readonly node: Node;
  readonly style: "+" | "%" | "format" | "f-string";
  /** The literal text, with a `HOLE` for each field. */
  readonly outline: string;
  readonly fields: readonly Field[];
}

const PERCENT_FIELD = /%(?:\((\w+)\))?([-#+*.\d]*[a-zA-Z%])/g;
const BRACE_FIELD = /\{\{|\}\}|\{([^{}!:]*)((?:[^{}]|\{[^{}]*\})*)\}/g;

/** Every built text in the file. A `+` chain counts once, at its outermost operator. */
export const builtTextsOf = perTree((tree): readonly BuiltText[] => {
  const fStrings = tree
    .ofKind("interpolation")
    .map(({ parent }) => (parent?.parent?.is("concatenated_string") ? parent.parent : parent));
  return [
    ...tree
      .ofKind("binary_operator")
      .filter((node) => !isSum(node) || !isSum(withParentheses(node).parent)),
    ...methodCallsNamed(tree, "format").map(({ call }) => call),
    ...new Set(fStrings),
  ].flatMap((node) => (node && builtTextOf(node)) ?? []);
});

export const builtTextOf = perNode((node): BuiltText | undefined => {
  if (node.is(STRINGS)) return node.has("interpolation") ? readFString(node) : undefined;
  if (node.is("call")) return readFormat(node);
  if (isSum(node)) return readSum(node);
  return node.is("binary_operator") && operatorOf(node) === "%" ? readPercent(node) : undefined;
});

/** The operands of a `+` chain, from left to right. */
export function summandsOf(expression: Node): Node[] {
  const summands: Node[] = [];
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const inner = unparenthesized(next);
    if (isSum(inner)) pending.push(...inner.children.toReversed());
    else summands.push(inner);
  }
  return summands;
}

/** Whether the text is one operand of a `+` chain, which is a built text too and holds all of it. */
export function isPieceOfSum({ node, style }: BuiltText): boolean {
  return style !== "+" && operatorOf(withParentheses(node).parent) === "+";
}

/** The literal text before and after each field: field `i` stands between `i` and `i + 1`. */
export function literalsOf({ outline }: BuiltText): string[] {
  return outline.split(HOLE);
}

/** `x` for `str(x)`, and otherwise the value itself. */
export function withoutStr(value: Node): Node {
  const args = isCallTo(value, "str") ? plainArgumentsOf(value) : undefined;
  return (args?.length === 1 && args[0]) || value;
}

/** Whether the program itself decides the value: a literal, or a name that only holds literals. */
export function isFixedValue(value: Node): boolean {
  if (isConstant(value) || isUpperCaseName(value.get("attribute")?.text ?? value.text)) return true;
  if (value.is("conditional_expression"))
    return value.children.every((it) => it.index === 1 || isFixedValue(it));
  return (
    variableOf(value)?.bindings.every(({ kind, owner, value: assigned }) => {
      const source = kind === "for" || kind === "augmented" ? owner.get("right") : assigned;
      return source !== undefined && isConstant(source);
    }) ?? false
  );
}

/** Whether a value can stand between an f-string's braces in every Python 3. */
export function fitsInFString(value: Node, delimiter = '"'): boolean {
  return (
    !/[\\\n#{}]/.test(value.text) &&
    !value.text.includes(delimiter) &&
    !value.has(["lambda", "named_expression", "yield", "list_splat"])
  );
}

function isSum(node: Node | undefined): boolean {
  return node?.kind === "binary_operator" && node.parts[1]?.kind === "+";
}

function readSum(node: Node): BuiltText | undefined {
  const summands = summandsOf(node);
  if (!summands.some((it) => it.is(STRINGS) || builtTextOf(it) || it.text.endsWith(".sep")))
    return undefined;
  if (summands.some((it) => it.is(STRINGS) && typeOf(it) !== "str")) return undefined;
  const pieces = summands.map((value) => {
    const outline = stringOf(value);
    if (outline !== undefined) return { outline, fields: [] };
    return builtTextOf(value) ?? { outline: HOLE, fields: [{ value, spec: "" }] };
  });
  const outline = pieces.map((piece) => piece.outline).join("");
  return { node, style: "+", outline, fields: pieces.flatMap((piece) => piece.fields) };
}

function readFString(node: Node): BuiltText {
  const fields: Field[] = [];
  let outline = "";
  for (const part of (node.is("string") ? [node] : node.children).flatMap((it) => it.children)) {
    if (part.is("string_content")) outline += part.text.replaceAll("\\\\", "\\");
    const value = part.get("expression");
    if (!value) continue;
    outline += HOLE;
    fields.push({ value, spec: node.tree.text.slice(value.end, part.end - 1).trim() });
  }
  return { node, style: "f-string", outline, fields };
}

function templateOf(node: Node | undefined): string | undefined {
  return stringOf(node) ?? stringOf(soleValueOf(node));
}

function readPercent(node: Node): BuiltText | undefined {
  const [template, right] = [templateOf(node.get("left")), unparenthesized(node.get("right"))];
  if (template === undefined || !right) return undefined;
  const fields: Field[] = [];
  const outline = template.replace(PERCENT_FIELD, (_, key: string | undefined, spec: string) => {
    if (spec === "%") return "%";
    const pair = key
      ? right.childrenOfKind("pair").find((it) => stringOf(it.get("key")) === key)
      : undefined;
    const value = right.is("tuple") ? right.children[fields.length] : pair?.get("value");
    fields.push({ value: value ?? right, spec: spec === "s" ? "" : spec });
    return HOLE;
  });
  return { node, style: "%", outline, fields };
}

function readFormat(node: Node): BuiltText | undefined {
  const method = methodCallOf(node);
  const template = method?.name === "format" ? templateOf(method.receiver) : undefined;
  if (template === undefined) return undefined;
  const fields: Field[] = [];
  const outline = template.replace(BRACE_FIELD, (whole, name: string | undefined, spec: string) => {
    if (name === undefined) return whole.charAt(0);
    const key = /^\w*/.exec(name)?.[0] ?? "";
    const position = key === "" ? fields.length : /^\d+$/.test(key) ? Number(key) : -1;
    fields.push({
      value: argumentOf(node, position, key) ?? node,
      spec: name.slice(key.length) + spec,
    });
    return HOLE;
  });
  return { node, style: "format", outline, fields };
}
