import { callOf, memberOn } from "#kotlin/calls";
import { isDictated } from "#kotlin/classes";
import { caughtTypeOf, isIgnoredOnPurpose } from "#kotlin/exceptions";
import { operatorOf } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { isRedefined } from "#kotlin/imports";
import { CLASSES } from "#kotlin/kinds";
import { isDeferredIn } from "#kotlin/lambdas";
import { declarationOf, declaredBy, lookUp } from "#kotlin/scopes";
import { hasType } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const TAKE_A_CAUSE = words(
  "Exception RuntimeException IllegalStateException IllegalArgumentException UnsupportedOperationException IOException Error AssertionError SecurityException",
);
const CAUSE_PARAMETER = /\w: *(?:Throwable|\w*Exception)\??\s*[,)=]/;
const ONLY_TEXT = words("message localizedMessage toString javaClass");

export default detect("statement", {
  catch_block(handler, report) {
    const caught = handler.has("throw_expression") ? declaredBy(handler) : undefined;
    if (
      !caught ||
      isIgnoredOnPurpose(handler) ||
      /NumberFormat|Parse|Interrupted/.test(caughtTypeOf(handler)) ||
      isTestFile(handler.tree)
    )
      return;
    const wholeUses = caught.references.filter((it) => !keepsOnlyText(it));
    // What one `throw` passes on is no help to another.
    const isRethrown = wholeUses.some(({ parent }) => parent?.is("throw_expression"));
    if (isRethrown || wholeUses.some((it) => !it.closest("throw_expression", "catch_block")))
      return;
    for (const thrown of handler.findAll("throw_expression")) {
      const call = callOf(builtBy(thrown));
      if (
        !call ||
        (call.receiver && !/^(?:java\.(?:lang|io)|kotlin)$/.test(call.receiver.text)) ||
        thrown.closest("catch_block") !== handler ||
        isDeferredIn(thrown, handler)
      )
        continue;
      if (thrown.containsAny(wholeUses)) continue;
      const own = declarationOf(call.nameNode)?.owner;
      if (
        own
          ? !own.is(CLASSES)
          : !TAKE_A_CAUSE.has(call.name) || isRedefined(handler.tree, call.name)
      )
        continue;
      const lacksCause = own !== undefined && !CAUSE_PARAMETER.test(own.text);
      if (lacksCause && isDictated(own)) continue;
      if (call.args.some((it) => declarationOf(it)?.owner.is("catch_block"))) continue;
      const [message, more] = call.args;
      report(
        call.nameNode,
        `The stack trace of ${quote(caught.name)} is lost here. ${lacksCause ? `Let ${quote(call.name)} take it` : `Pass it to ${quote(call.name)}`} as the cause.`,
        () =>
          own ||
          !message ||
          more ||
          lookUp(caught.name.text, thrown) !== caught ||
          !(hasType(message, "String") || ONLY_TEXT.has(message.get("member")?.text ?? ""))
            ? undefined
            : unsafeFix(
                "Pass the cause",
                "callers may see the original exception",
                insertAfter(message, `, ${caught.name.text}`),
              ),
      );
    }
  },
});

function keepsOnlyText(mention: Node): boolean {
  return (
    ONLY_TEXT.has(memberOn(mention) ?? "") ||
    mention.parent?.is("interpolation") ||
    ["+", "is", "!is"].includes(operatorOf(mention.parent) ?? "")
  );
}

/** What is thrown, through a local that serves nothing else. */
function builtBy(thrown: Node): Node | undefined {
  const value = thrown.get("value");
  const local = declarationOf(value);
  return local?.kind === "local" &&
    local.references.length === 1 &&
    thrown.closest("catch_block")?.contains(local.owner)
    ? local.value
    : value;
}
