import { assignedBy } from "#kotlin/assignments";
import { endsInJump } from "#kotlin/branches";
import { callOf, callsIn, isLibraryCall } from "#kotlin/calls";
import { cancellationSwallowerOf } from "#kotlin/cancellation";
import { hasComments } from "#kotlin/comments";
import { caughtTypeOf, isIgnoredOnPurpose } from "#kotlin/exceptions";
import { operatorOf } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { JUMPS } from "#kotlin/kinds";
import type { Declaration } from "#kotlin/scopes";
import { bodyOf, functionAround, headerOf, isInLoop, soleStatementOf } from "#kotlin/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("function", {
  catch_block(handler, report) {
    const attempt = handler.parent as Node;
    if (
      isTestFile(handler.tree) ||
      hasComments(handler) ||
      isIgnoredOnPurpose(handler) ||
      handler.has(JUMPS)
    )
      return;
    const unset = variableLeftNull(attempt, handler);
    if (unset) {
      report(
        headerOf(handler),
        `After this failure ${quote(unset.name)} is still null, and the \`!!\` below crashes. Leave from the handler, or let the exception propagate.`,
      );
    } else if (
      onlyPrints(handler) &&
      !isHarmless(attempt, handler) &&
      // One warning is enough for a handler, and the lost cancellation is the graver.
      cancellationSwallowerOf(attempt) !== handler
    ) {
      report(
        headerOf(handler),
        `${quote(handler.get("name") ?? "")} is only printed, and the code runs on as if nothing had failed. Handle it, or let it propagate.`,
      );
    }
  },
});

function onlyPrints(handler: Node): boolean {
  const call = callOf(soleStatementOf(handler));
  const name = handler.get("name")?.text;
  if (call?.name === "printStackTrace") return call.args.length === 0;
  return (
    /^print(?:ln)?$/.test(call?.name ?? "") &&
    [name, `${name}.message`, `${name}.localizedMessage`, `${name}.toString()`].includes(
      call?.args[0]?.text,
    )
  );
}

function isHarmless(attempt: Node, handler: Node): boolean {
  const owner = functionAround(attempt);
  if (owner?.get("name")?.text === "main" && bodyOf(owner).at(-1) === attempt) return true;
  const calls = callsIn(attempt.get("body") ?? attempt);
  // A report to someone who reads the console, after which the function has nothing left to do.
  const usesConsole =
    callOf(soleStatementOf(handler))?.receiver?.text === "System.err" ||
    calls.some(({ node }) => isLibraryCall(node, "print", "println"));
  if (usesConsole && bodyOf(owner).at(-1) === attempt) return true;
  if (calls.every(({ name }) => /^(?:close|flush|shutdown|disconnect|release)/.test(name)))
    return true;
  if (isInLoop(attempt) && /NumberFormat|InputMismatch|IllegalArgument/.test(caughtTypeOf(handler)))
    return true;
  // A flag that stays false tells the code below of the failure.
  if (assignedBy(bodyOf(attempt).at(-1))?.value?.text === "false") return true;
  // A result on success, and a fallback after the handler.
  return endsInJump(bodyOf(attempt)) || nullableVariablesSetIn(attempt).length > 0;
}

function nullableVariablesSetIn(attempt: Node): Declaration[] {
  return bodyOf(attempt)
    .flatMap((it) => assignedBy(it) ?? [])
    .filter(({ kind, value }) => kind === "local" && value?.is("null_literal"));
}

function variableLeftNull(attempt: Node, handler: Node): Declaration | undefined {
  if (endsInJump(bodyOf(handler)) || /exit/.test(handler.text) || isInLoop(attempt))
    return undefined;
  return nullableVariablesSetIn(attempt).find(({ references }) => {
    const next = references.find(({ start }) => start >= attempt.end);
    return !handler.containsAny(references) && operatorOf(next?.parent) === "!!";
  });
}
