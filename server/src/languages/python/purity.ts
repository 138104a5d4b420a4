import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { argumentsOf, calleeOf, isCallTo, methodCallOf } from "./calls";
import { EFFECTS } from "./kinds";
import { PURE_FUNCTIONS, PURE_METHODS, PURE_ON_BUILTINS } from "./library";
import { hasBuiltinType, isUsedUpByReading } from "./types";

/**
 * Whether evaluating an expression changes nothing, so that it may be evaluated less or more
 * often. It may still raise, and properties and operators are taken to be harmless.
 */
export function isPure(expression: Node): boolean {
  return !expression.has(EFFECTS) && expression.findAll("call").every(isPureCall);
}

/** About the call alone, not about what its arguments do. */
export const isPureCall = perNode((call): boolean => {
  const args = argumentsOf(call);
  const isDrained = (node: Node): boolean => node.is("identifier") && isUsedUpByReading(node);
  if (args.some(isDrained)) return false;
  const callee = calleeOf(call);
  if (callee && (PURE_FUNCTIONS.has(callee) || callee.startsWith("math."))) return true;
  const method = methodCallOf(call);
  if (!method) return false;
  return (
    PURE_METHODS.has(method.name) ||
    (PURE_ON_BUILTINS.has(method.name) && hasBuiltinType(method.receiver))
  );
});

/** Whether an expression cannot raise either: names, literals, and displays of them. */
export function isTrivial(expression: Node): boolean {
  if (expression.is(["identifier", "integer", "float", "true", "false", "none"])) return true;
  if (expression.is("string")) return !expression.part("interpolation");
  const isWrapper = expression.is([
    "parenthesized_expression",
    "tuple",
    "list",
    "unary_operator",
    "dictionary",
    "pair",
  ]);
  return isWrapper && expression.children.every(isTrivial);
}

/** Whether code would mean something else inside a comprehension or lambda. */
export function dependsOnItsScope(code: Node): boolean {
  return (
    code.has(EFFECTS) ||
    code.findAll("call").some((call) => ["super", "locals", "vars"].includes(calleeOf(call) ?? ""))
  );
}

/** Such code may raise `StopIteration`, which a generator turns into `RuntimeError`. */
export function callsNext(code: Node): boolean {
  return code.findAll("call").some((call) => isCallTo(call, "next"));
}
