import { callsNamed } from "#kotlin/calls";
import { importCoroutines, mayHoldThreadLock, suspendContextOf } from "#kotlin/coroutines";
import { isTestFile } from "#kotlin/files";
import { isRedefined } from "#kotlin/imports";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";

export default detect("statement", {
  file({ tree }, report) {
    for (const call of callsNamed(tree, "runBlocking")) {
      if (
        call.receiver ||
        !suspendContextOf(call.node) ||
        isRedefined(tree, call.name) ||
        isTestFile(tree)
      )
        continue;
      const builder = call.args.length > 0 ? "withContext" : "coroutineScope";
      report(
        call.nameNode,
        "`runBlocking` parks a thread inside code that can already suspend. Call the suspending code directly.",
        () =>
          call.node.text.includes("@runBlocking") || mayHoldThreadLock(call.node)
            ? undefined
            : unsafeFix(
                `Use ${quote(builder)}`,
                "the work may be cancelled with its caller",
                replace(call.nameNode, builder),
                importCoroutines(tree, builder),
              ),
      );
    }
  },
});
