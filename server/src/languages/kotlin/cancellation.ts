// What a coroutine's cancellation interrupts, and which handlers absorb it.
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { guardOf } from "./branches";
import { callOf, callsIn, type Call } from "./calls";
import { isSuspendingCall, suspendContextOf } from "./coroutines";
import { caughtTypeOf } from "./exceptions";
import { operationOf } from "./expressions";
import { isDeferredIn } from "./lambdas";
import { initializerOrSelf, type Declaration } from "./scopes";
import { resultOf } from "./structure";
import { targetsOf } from "./types";

/** The calls in an area that suspend the area's own coroutine, and that cancellation interrupts. */
export function cancellableCallsIn(area: Node): Call[] {
  return callsIn(area).filter(
    (call) => isSuspendingCall(call) && !isDeferredIn(call.node, area) && !isNonCancellable(call),
  );
}

/** Whether a node runs inside `withContext(NonCancellable)`. */
export function isShieldedFromCancellation(node: Node): boolean {
  return node.ancestors().some((it) => isNonCancellable(callOf(it)));
}

function isNonCancellable(call: Call | undefined): boolean {
  const shields = (it: Call | undefined): boolean =>
    it !== undefined &&
    ["withContext", "launch", "async"].includes(it.name) &&
    includesNonCancellable(it.args[0]);
  return (
    call !== undefined &&
    (shields(call) ||
      targetsOf(call.nameNode).some(({ owner }) => shields(callOf(resultOf(owner)))))
  );
}

function includesNonCancellable(context: Node | undefined): boolean {
  return (context?.findAll("identifier") ?? []).some((it) =>
    /\bNonCancellable\b/.test(initializerOrSelf(it).text),
  );
}

const CATCHES_CANCELLATION = words(
  "Exception Throwable RuntimeException IllegalStateException CancellationException",
);
const PROPAGATING =
  /ensureActive|isActive|[rR]ethrow|throwIf|getOrThrow|CancellationException|[cC]ancel(?:lation)?\w*\(/;

/** Whether a handler, or the calls after `runCatching`, may let a cancellation through. */
export function mayPropagateCancellation(code: Node): boolean {
  return (
    PROPAGATING.test(code.text) ||
    code.findAll("throw_expression").some(mayRethrowCancellation) ||
    callsIn(code).some(({ nameNode }) => targetsOf(nameNode).some(mayThrowAgain))
  );
}

/** A new exception turns a cancellation into a failure, and a test for another type lets none pass. */
function mayRethrowCancellation(thrown: Node): boolean {
  if (/^[A-Z]/.test(callOf(thrown.get("value"))?.name ?? "")) return false;
  const guard = guardOf(thrown.closest("if_expression", "catch_block"));
  const tested = guard?.action === thrown ? operationOf(guard.condition, "is")?.right : undefined;
  return !tested || CATCHES_CANCELLATION.has(tested.text);
}

function mayThrowAgain({ kind, owner }: Declaration): boolean {
  return kind === "function" && (owner.has("throw_expression") || PROPAGATING.test(owner.text));
}

/** The handler of a `try` that absorbs the cancellation of a suspending call in it. */
export const cancellationSwallowerOf = perNode((attempt): Node | undefined => {
  const handler = attempt
    .childrenOfKind("catch_block")
    .find((it) => CATCHES_CANCELLATION.has(caughtTypeOf(it)));
  const [body, handling] = [attempt.get("body"), handler?.get("body")];
  if (
    !handler ||
    !body ||
    !handling ||
    !suspendContextOf(attempt) ||
    mayPropagateCancellation(handling)
  )
    return undefined;
  if (ensuresActive(attempt.part("finally_block")) || ensuresActive(attempt.next)) return undefined;
  if (caughtTypeOf(handler) === "CancellationException" && endsCoroutine(attempt)) return undefined;
  return cancellableCallsIn(body).length > 0 && !isShieldedFromCancellation(attempt)
    ? handler
    : undefined;
});

/** Whether a statement is the last of its coroutine's lambda, so that nothing carries on after it. */
export function endsCoroutine(statement: Node): boolean {
  return !statement.next && statement.parent === suspendContextOf(statement);
}

/** Whether code, such as what follows a handler, throws again if the coroutine is cancelled. */
export function ensuresActive(code: Node | undefined): boolean {
  return code?.text.includes("ensureActive") ?? false;
}
