// Seeing through casts. `conversions.ts` tells what they convert to.
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { argumentsOf, calleeOf, callTaking } from "./calls";
import { unparenthesized, wholeMention } from "./structure";

const NAMED_CASTS = words("static_cast reinterpret_cast const_cast");

export function withoutCasts(node: Node): Node;
export function withoutCasts(node: Node | undefined): Node | undefined;
export function withoutCasts(node: Node | undefined): Node | undefined {
  const inner = unparenthesized(node);
  if (inner?.kind === "cast_expression") return withoutCasts(inner.get("value")) ?? inner;
  if (inner?.kind !== "call_expression") return inner;
  const isCast =
    NAMED_CASTS.has(calleeOf(inner) ?? "") || inner.get("function")?.is("primitive_type");
  return (isCast && withoutCasts(argumentsOf(inner)[0])) || inner;
}

/** The expression with its parentheses and casts, whose parent is what uses the value. */
export function withCasts(node: Node): Node {
  const outer = wholeMention(node);
  const call = callTaking(outer);
  if (outer.parent?.is("cast_expression")) return withCasts(outer.parent);
  return call && NAMED_CASTS.has(calleeOf(call) ?? "") ? withCasts(call) : outer;
}
