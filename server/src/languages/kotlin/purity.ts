import type { Node } from "#syntax/node";
import { callOf } from "./calls";
import { isIncrementOrDecrement } from "./expressions";
import { CONTAINER_MEMBER_TYPES, FACTORY_TYPES, MEMBER_TYPES, MUTATING_METHODS } from "./library";
import { declarationOf } from "./scopes";

const IMPURE = /^read|^random$/;
const PURE_FUNCTIONS = ["abs", "min", "max", "minOf", "maxOf", "sqrt"];

/** Whether evaluating an expression changes nothing. Property getters are taken to be harmless. */
export function isPure(expression: Node): boolean {
  return (
    !expression.findAll("unary_expression").some(isIncrementOrDecrement) &&
    !expression.has("assignment") &&
    expression.findAll("call_expression").every(isPureCall)
  );
}

/** About the call alone, not about what its arguments do. */
function isPureCall(node: Node): boolean {
  const call = callOf(node);
  if (
    !call ||
    declarationOf(call.nameNode) ||
    IMPURE.test(call.name) ||
    MUTATING_METHODS.has(call.name)
  )
    return false;
  if (!call.receiver) return FACTORY_TYPES.has(call.name) || PURE_FUNCTIONS.includes(call.name);
  return MEMBER_TYPES.has(call.name) || CONTAINER_MEMBER_TYPES.has(call.name);
}
