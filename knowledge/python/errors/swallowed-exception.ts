import { mentionsOf, usageOf } from "#python/changes";
import {
  catchesEverything,
  isBestEffort,
  isExplainedHandler,
  isSilentHandler,
  typesCaughtBy,
} from "#python/exception-handlers";
import { isTestFile } from "#python/files";
import { DEFINITIONS, LOOPS } from "#python/kinds";
import { isLibraryModule } from "#python/program-shape";
import { readsOf } from "#python/scopes";
import { bodyOf, headerOf, isInLoop, operatorOf } from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

const EXITS = ["return_statement", "break_statement"];
const LOGGING = /^(?:print\b|(?:self\.)?_?log(?:ger|ging)?\.)/i;

export default detect("function", {
  except_clause(handler, report) {
    const message = complaintAbout(handler);
    if (!message || isExplainedHandler(handler) || isBestEffort(handler)) return;
    // A second failure while reporting the first has nowhere left to go.
    if (handler.closest("except_clause", DEFINITIONS)) return;
    if (!isTestFile(handler.tree)) report(headerOf(handler), message);
  },
});

function complaintAbout(handler: Node): string | undefined {
  const statement = handler.parent;
  const attempt = statement?.get("body");
  if (!statement || !attempt) return undefined;
  if (!isSilentHandler(handler)) {
    const result = halfBuiltResult(handler, statement, attempt);
    return (
      result &&
      `After this error the caller gets a half-built ${quote(result)} that looks complete. Let the exception propagate.`
    );
  }
  if (catchesEverything(handler)) {
    if (triesFallbacks(statement, attempt)) return undefined;
    const isDeliberate =
      typesCaughtBy(handler).length > 0 &&
      (statement.part("else_clause") || isLibraryModule(handler.tree));
    return isDeliberate
      ? undefined
      : "Every error in the `try` block vanishes here, bugs included. Catch the one that you expect, or let it propagate.";
  }
  if (typesCaughtBy(handler).join() !== "IndexError" || !isInLoop(statement)) return undefined;
  const neighbour = attempt
    .findAll("subscript")
    .find((it) => operatorOf(it.get("subscript")) === "+");
  return (
    neighbour &&
    `Ignoring \`IndexError\` stands in for a bound on ${quote(neighbour)}, and hides other bad indexes too. Stop the loop in time instead.`
  );
}

/** A loop over ways to do one thing, which ends with the first that works. */
function triesFallbacks(statement: Node, attempt: Node): boolean {
  const loop = statement.parent?.parent;
  if (!loop?.is("for_statement")) return false;
  const uses = readsOf(loop.get("left") as Node, attempt);
  if (uses.length === 0) return false;
  const isCalled = uses.some(({ field }) => field === "function");
  const onSuccess = [attempt.children.at(-1), statement.next];
  return onSuccess.some((it) => (isCalled ? it?.has(EXITS) : it?.is(EXITS)));
}

function halfBuiltResult(handler: Node, statement: Node, attempt: Node): Node | undefined {
  const result = statement.next?.is("return_statement") ? statement.next.children[0] : undefined;
  if (
    !result?.is("identifier") ||
    catchesEverything(handler) ||
    !bodyOf(handler).every((it) => LOGGING.test(it.text))
  )
    return undefined;
  const isFilledByLoop = attempt
    .findAll(LOOPS)
    .some((loop) => mentionsOf(result, loop).some((it) => usageOf(it) === "mutated"));
  return isFilledByLoop && !typesCaughtBy(handler).includes("KeyboardInterrupt")
    ? result
    : undefined;
}
