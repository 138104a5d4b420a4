import { replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { argumentsOf, callTaking, isCallTo } from "./calls";
import { expectedTypeAt } from "./expected-types";
import { signatureOf } from "./functions";
import type { Type } from "./spelled-types";
import { unparenthesized, withParentheses } from "./structure";
import { candidatesOf, typeOf } from "./types";

export interface Cast {
  readonly node: Node;
  readonly type: Type;
  readonly operand: Node;
}

/** Reads `(T)value`, `static_cast<T>(value)`, `reinterpret_cast<T>(value)` or `int(value)`. */
export function explicitCastOf(expression: Node | undefined): Cast | undefined {
  const node = unparenthesized(expression);
  const isCall =
    node?.kind === "call_expression" &&
    (isCallTo(node, "static_cast", "reinterpret_cast") ||
      node.get("function")?.is("primitive_type"));
  const operand = unparenthesized(
    isCall ? argumentsOf(node)[0] : node?.is("cast_expression") ? node.get("value") : undefined,
  );
  const type = operand && typeOf(node);
  return node && operand && type ? { node, type, operand } : undefined;
}

/** The cast that has the node as its operand. */
export function castAround(operand: Node): Cast | undefined {
  const node = withParentheses(operand);
  return explicitCastOf(node.parent?.is("cast_expression") ? node.parent : callTaking(node));
}

/** The type of the variable, result or parameter that a value goes into without a cast. */
export function destinationOf(value: Node): Type | undefined {
  const node = withParentheses(value);
  const call = callTaking(node);
  if (!call) return node.parent?.is("binary_expression") ? undefined : expectedTypeAt(node);
  const [only, other] = candidatesOf(call).map(({ parameters }) => parameters[node.index]?.type);
  const isSettled = !other || new Set(candidatesOf(call).map(signatureOf)).size === 1;
  return isSettled ? only : undefined;
}

/** The type that a value is converted to, with a cast or without. */
export function conversionOf(value: Node): Type | undefined {
  return castAround(value)?.type ?? destinationOf(value);
}

/** A number's type as it can be written in any file that has a value of it. */
export function numberTypeText({ name }: Type): string {
  return name === "size_t" || name === "ptrdiff_t" ? `std::${name}` : name;
}

export function staticCast(value: Node, type: string): Edit {
  return replace(value, `static_cast<${type}>(${unparenthesized(value).text})`);
}
