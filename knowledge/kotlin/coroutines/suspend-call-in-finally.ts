import { cancellableCallsIn, isShieldedFromCancellation } from "#kotlin/cancellation";
import { importCoroutines, suspendContextOf } from "#kotlin/coroutines";
import { wrappedInBlock } from "#kotlin/editing";
import { isTestFile } from "#kotlin/files";
import { JUMPS } from "#kotlin/kinds";
import { bodyOf } from "#kotlin/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { spanOf } from "#syntax/source";

export default detect("function", {
  finally_block(cleanUp, report) {
    if (
      !suspendContextOf(cleanUp) ||
      isShieldedFromCancellation(cleanUp) ||
      isTestFile(cleanUp.tree)
    )
      return;
    const [call] = cancellableCallsIn(cleanUp);
    // As the last step, a join loses only its wait: `cancelAndJoin` has cancelled its job by then.
    if (
      !call ||
      (/^(?:join|cancelAndJoin)$/.test(call.name) && call.node === bodyOf(cleanUp).at(-1))
    )
      return;
    report(
      call.nameNode,
      `After a cancellation ${quote(call.name)} can throw and cut this clean-up short. Wrap it in \`withContext(NonCancellable)\`.`,
      () => {
        const body = cleanUp.get("body");
        const [first, last] = [bodyOf(cleanUp)[0], bodyOf(cleanUp).at(-1)];
        if (!body || !first || !last || body.has(JUMPS)) return undefined;
        const code = wrappedInBlock(first, "withContext(NonCancellable) {", bodyOf(cleanUp));
        if (!code) return undefined;
        return unsafeFix(
          "Wrap in `withContext(NonCancellable)`",
          "the clean-up cannot hang",
          replace(spanOf(first, last), code),
          importCoroutines(first.tree, "NonCancellable"),
          importCoroutines(first.tree, "withContext"),
        );
      },
    );
  },
});
