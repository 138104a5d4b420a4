import { callOf, callsAfter, callsNamed, callTaking, type Call } from "#kotlin/calls";
import {
  cancellableCallsIn,
  cancellationSwallowerOf,
  endsCoroutine,
  ensuresActive,
  isShieldedFromCancellation,
  mayPropagateCancellation,
} from "#kotlin/cancellation";
import { importCoroutines, suspendContextOf } from "#kotlin/coroutines";
import { caughtTypeOf } from "#kotlin/exceptions";
import { isTestFile } from "#kotlin/files";
import { isRedefined } from "#kotlin/imports";
import { declarationOf, declaredBy } from "#kotlin/scopes";
import { bodyOf, headerOf, statementOf } from "#kotlin/structure";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter, type Edit } from "#syntax/edits";
import { insertLinesBefore } from "#syntax/indentation";
import type { Node } from "#syntax/node";

const CHECK = "currentCoroutineContext().ensureActive()";
const FORWARDING =
  /^(?:close\w*|\w*Exceptionally|resumeWithException|addSuppressed|onError|tryOnError)$/;
const LOGGING = /^(?:log|Log|Timber|print|\w+\.printStackTrace)/;

export default detect("function", {
  try_expression(attempt, report) {
    const handler = cancellationSwallowerOf(attempt);
    if (!handler || isTestFile(attempt.tree)) return;
    if (handsFailureOn(handler) || isMeantForCancellation(handler) || endsQuietly(attempt, handler))
      return;
    const caught = caughtTypeOf(handler);
    const isByName = caught === "CancellationException";
    if (isByName && (onlyWaitsForOthers(attempt) || endsByThrowing(handler))) return;
    const [first] = bodyOf(handler);
    report(
      headerOf(handler),
      isByName
        ? "This coroutine carries on after it is cancelled. Rethrow the `CancellationException`, or call `ensureActive()`."
        : `Catching ${quote(caught)} here also catches this coroutine's cancellation. Rethrow \`CancellationException\`, or call \`ensureActive()\`.`,
      () => letThrough(attempt, first && insertLinesBefore(first, [CHECK])),
    );
  },
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const { node, nameNode, lambda } of callsNamed(tree, "runCatching")) {
      if (!lambda || !suspendContextOf(node) || isRedefined(tree, "runCatching")) continue;
      if (
        cancellableCallsIn(lambda).length === 0 ||
        isShieldedFromCancellation(node) ||
        isHandledLater(node) ||
        endsLaunch(node)
      )
        continue;
      report(
        nameNode,
        "`runCatching` also catches this coroutine's cancellation. Call `ensureActive()` on failure, or catch something narrower.",
        () => letThrough(node, insertAfter(node, `.onFailure { ${CHECK} }`)),
      );
    }
  },
});

function endsByThrowing(handler: Node): boolean {
  const last = bodyOf(handler).at(-1);
  return last?.is("throw_expression") === true || callOf(last)?.name === "error";
}

/** Whoever waits for the outcome must hear of a cancellation too. */
function handsFailureOn(handler: Node): boolean {
  const uses = declaredBy(handler)?.references ?? [];
  const derived = uses.flatMap((use) => declaredBy(statementOf(use))?.references ?? []);
  return (
    uses.some(
      (use) =>
        (use.field === "right" && use.parent?.is("assignment")) || mayDealWithIt(callTaking(use)),
    ) ||
    derived.some((use) =>
      mayDealWithIt(callTaking(use.field === "receiver" ? (use.parent as Node) : use)),
    )
  );
}

/** The author says in a comment that the handler is there for this very case. */
function isMeantForCancellation(handler: Node): boolean {
  return handler.tree
    .commentsNear(handler)
    .some((comment) => handler.start < comment.start && /cancel|interrupt/i.test(comment.text));
}

/** A function in another file that handles it, or guards a block with it, may know a cancellation. */
function mayDealWithIt(call: Call | undefined): boolean {
  if (!call) return false;
  const decides =
    /^handle|[tT]hrow|[cC]ancel/.test(call.name) ||
    (call.lambda !== undefined && !LOGGING.test(call.node.text));
  return FORWARDING.test(call.name) || (decides && !declarationOf(call.nameNode));
}

/** Nothing is left to carry on with: the handler at most logs, and the coroutine ends after it. */
function endsQuietly(attempt: Node, handler: Node): boolean {
  const steps = bodyOf(handler);
  const leaves = steps.at(-1)?.text === "return@launch";
  return (
    (leaves || endsLaunch(attempt)) &&
    (leaves ? steps.slice(0, -1) : steps).every((it) => callOf(it) && LOGGING.test(it.text))
  );
}

function endsLaunch(statement: Node): boolean {
  return endsCoroutine(statement) && callTaking(statement.parent as Node)?.name === "launch";
}

/** `await` also throws when the other job is cancelled, which a caller may well outlive. */
function onlyWaitsForOthers(attempt: Node): boolean {
  return cancellableCallsIn(attempt.get("body") ?? attempt).every(({ name }) => name === "await");
}

function isHandledLater(result: Node): boolean {
  const statement = statementOf(result);
  const uses = [result, ...(declaredBy(statement)?.references ?? [])];
  return (
    ensuresActive(statement.next) ||
    uses
      .flatMap(callsAfter)
      .some(({ nameNode, lambda, args }) =>
        [nameNode, lambda, ...args].some((it) => it && mayPropagateCancellation(it)),
      )
  );
}

function letThrough({ tree }: Node, edit: Edit | undefined): Fix | undefined {
  return unsafeFix(
    "Let cancellation through",
    "the handler need not run after a cancellation",
    edit,
    importCoroutines(tree, "currentCoroutineContext"),
    importCoroutines(tree, "ensureActive"),
  );
}
