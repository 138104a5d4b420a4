import { callOn, callsIn, callsNamed, isReachedFirstIn } from "#kotlin/calls";
import { dispatcherOf, importCoroutines } from "#kotlin/coroutines";
import { isTestFile } from "#kotlin/files";
import { isRedefined } from "#kotlin/imports";
import { declaredBy } from "#kotlin/scopes";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { remove, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    for (const call of callsNamed(tree, "async")) {
      if (call.receiver || !call.lambda || isTestFile(tree) || isRedefined(tree, "async")) continue;
      // A context of the caller's making may hold another job, which then owns the work.
      if (call.args.length > 0 && !dispatcherOf(call)) continue;
      const chained = callOn(call.node);
      if (chained?.name !== "await" && !isAwaitedNext(call.node)) continue;
      report(
        call.nameNode,
        "This `async` is awaited at once, so nothing runs beside it. Start all the work before awaiting, or call it directly.",
        () => {
          if (
            !chained ||
            call.args.length !== 1 ||
            !dispatcherOf(call) ||
            call.node.text.includes("@async")
          )
            return undefined;
          return unsafeFix(
            "Use `withContext`",
            "the work is meant to run in sequence",
            replace(call.nameNode, "withContext"),
            remove({ start: call.node.end, end: chained.node.end }),
            importCoroutines(tree, "withContext"),
          );
        },
      );
    }
  },
});

function isAwaitedNext(start: Node): boolean {
  const declaration = start.parent as Node;
  const [use, another] = declaredBy(declaration)?.references ?? [];
  const { next, previous } = declaration;
  const wait = use && callOn(use);
  if (!wait || another || wait.name !== "await" || !next?.contains(wait.node)) return false;
  if (previous && callsIn(previous).some(({ name }) => name === "async" || name === "launch"))
    return false;
  return isReachedFirstIn(wait.node, next);
}
