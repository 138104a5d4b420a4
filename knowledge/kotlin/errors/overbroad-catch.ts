import { callTaking } from "#kotlin/calls";
import { cancellationSwallowerOf } from "#kotlin/cancellation";
import { caughtTypeOf, isIgnoredOnPurpose } from "#kotlin/exceptions";
import { isTestFile } from "#kotlin/files";
import { isRedefined } from "#kotlin/imports";
import { isSuppressed } from "#kotlin/modifiers";
import { declaredBy } from "#kotlin/scopes";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const CATCH_ALLS = words("Exception RuntimeException Throwable Error");

export default detect("statement", {
  catch_block(handler, report) {
    const type = handler.get("type");
    if (
      !type ||
      !CATCH_ALLS.has(caughtTypeOf(handler)) ||
      isRedefined(handler.tree, caughtTypeOf(handler))
    )
      return;
    if (handler.has("throw_expression") || isIgnoredOnPurpose(handler) || isTestFile(handler.tree))
      return;
    const isPassedOn = declaredBy(handler)?.references.some(
      (it) =>
        it.field === "right" || (callTaking(it) && !/^print/.test(callTaking(it)?.name ?? "")),
    );
    if (
      isPassedOn ||
      cancellationSwallowerOf(handler.parent as Node) === handler ||
      isSuppressed(handler, /TooGenericExceptionCaught/)
    )
      return;
    report(
      type,
      `Catching ${quote(type)} also hides programming errors. Name the exception that you expect.`,
    );
  },
});
