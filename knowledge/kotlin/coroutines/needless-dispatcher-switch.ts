import { callOf, callsIn, callsNamed, type Call } from "#kotlin/calls";
import { isBackgroundCall, isSuspendingCall } from "#kotlin/coroutines";
import { isTestFile } from "#kotlin/files";
import { LOOPS } from "#kotlin/kinds";
import { ROOM_QUERIES } from "#kotlin/library";
import { annotationsOf } from "#kotlin/modifiers";
import { resultOf, statementsOf } from "#kotlin/structure";
import { targetsOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { words } from "#syntax/search";
import { spanOf } from "#syntax/source";

const MAIN_SAFE_ANNOTATIONS = new Set([...ROOM_QUERIES, ...words("GET POST PUT PATCH DELETE")]);

export default detect("statement", {
  file({ tree }, report) {
    for (const { node, nameNode, lambda } of callsNamed(tree, "withContext").filter(
      isBackgroundCall,
    )) {
      const calls = lambda ? callsIn(lambda) : [];
      if (
        calls.length === 0 ||
        !calls.every(isMainSafe) ||
        lambda?.has([...LOOPS, "assignment"]) ||
        isTestFile(tree)
      )
        continue;
      const [only, more] = statementsOf(lambda);
      report(
        spanOf(node, node.get("arguments") ?? nameNode),
        `${quote(calls[0]?.name ?? "")} does not block its caller's thread. Call it without switching dispatchers.`,
        () =>
          only && !more && callOf(only)
            ? unsafeFix(
                "Remove `withContext`",
                "nothing in the block is slow",
                replace(node, only.text),
              )
            : undefined,
      );
    }
  },
});

function isMainSafe(call: Call): boolean {
  if (!isSuspendingCall(call)) return false;
  const targets = targetsOf(call.nameNode);
  if (targets.length === 0) return ["delay", "await", "awaitAll", "join"].includes(call.name);
  return targets.every(
    ({ owner }) =>
      annotationsOf(owner).some((it) => MAIN_SAFE_ANNOTATIONS.has(it)) ||
      (callOf(resultOf(owner))?.name === "withContext" && !owner.contains(call.node)),
  );
}
