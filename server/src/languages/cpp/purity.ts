// Whether evaluating code changes anything.
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { calleeOf, methodCallOf } from "./calls";
import { ACCESSORS, OBSERVERS, PURE_FUNCTIONS } from "./library";
import { isArithmetic } from "./spelled-types";
import { operatorOf } from "./structure";
import { candidatesOf, typeOf } from "./types";

/** About the call alone, not about what its arguments do. */
export function isPureCall(call: Node): boolean {
  const method = methodCallOf(call);
  if (!method)
    return (
      PURE_FUNCTIONS.has(calleeOf(call) ?? "") ||
      (call.get("function")?.is("primitive_type") ?? false)
    );
  const candidates = candidatesOf(call);
  if (candidates.length > 0)
    return candidates.some((it) => it.isConst && it.returnType?.name !== "void");
  return (
    OBSERVERS.has(method.name) ||
    (ACCESSORS.has(method.name) && typeOf(method.receiver) !== undefined)
  );
}

/** The kinds of expression, other than calls, that change something. */
export const EFFECTS = words(
  "assignment_expression update_expression new_expression delete_expression co_await_expression",
);

/** Whether evaluating an expression changes nothing, so that it may be evaluated less or more often. */
export function isPure(expression: Node): boolean {
  const isStreamOperation = (node: Node): boolean =>
    ["<<", ">>"].includes(operatorOf(node) ?? "") && !isArithmetic(typeOf(node));
  return (
    !expression.has(EFFECTS) &&
    expression.findAll("call_expression").every(isPureCall) &&
    !expression.findAll("binary_expression").some(isStreamOperation)
  );
}
