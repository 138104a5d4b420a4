import type { Node } from "#syntax/node";
import { argumentsOf, isCallTo, methodCallOf } from "./calls";
import { FLOATS, SIGNED_INTEGERS, UNSIGNED_INTEGERS } from "./library";
import { isInteger, isOneOf, type Type } from "./spelled-types";
import { typeOf } from "./types";

/** The width of an integer or character type on the common 64-bit platforms; 0 for any other. */
export function bitsOf(type: Type | undefined): number {
  if (!type || !(isInteger(type) || isOneOf(type, "char"))) return 0;
  if (/char$|int8/.test(type.name)) return 8;
  if (/short|16/.test(type.name)) return 16;
  return /int$|32/.test(type.name) ? 32 : 64;
}

export function hasSignedType(node: Node | undefined): boolean {
  return isOneOf(typeOf(node), SIGNED_INTEGERS);
}

export function hasUnsignedType(node: Node | undefined): boolean {
  return isOneOf(typeOf(node), UNSIGNED_INTEGERS);
}

export function hasFloatingType(node: Node | undefined): boolean {
  return isOneOf(typeOf(node), FLOATS);
}

/** The `items` in `items.size()`, `items.length()` or `std::size(items)`. */
export function measuredBy(node: Node | undefined): Node | undefined {
  const method = methodCallOf(node);
  if (!method) return isCallTo(node, "std::size", "std::ssize") ? argumentsOf(node)[0] : undefined;
  const isSize = (method.name === "size" || method.name === "length") && method.args.length === 0;
  return isSize && !method.isArrow ? method.receiver : undefined;
}
