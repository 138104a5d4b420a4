import { calledNameOf, methodCallsNamed } from "#cpp/calls";
import { hasSpecifier } from "#cpp/declarations";
import { isTestFile } from "#cpp/files";
import { enclosingFunction } from "#cpp/functions";
import { isWidget } from "#cpp/library-bases";
import { variableOf } from "#cpp/scopes";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    for (const { call, receiver, isArrow } of methodCallsNamed(
      tree,
      "show",
      "showMaximized",
      "showFullScreen",
      "showNormal",
    )) {
      const widget = isArrow ? undefined : variableOf(receiver);
      const type = declaredTypeOf(widget);
      if (
        widget?.kind !== "local" ||
        type?.reference ||
        !isWidget(type) ||
        hasSpecifier(widget.owner, "static")
      )
        continue;
      if (isTestFile(tree) || enclosingFunction(call)?.name.text === "main") continue;
      const mayWait = widget.scope
        .findAll("call_expression")
        .some((later) => later.start > call.end && !isAdjustment(later));
      if (mayWait) continue;
      report(
        call,
        `${quote(receiver)} is destroyed at the end of this block, before it can be seen. Make it a member, or give it a parent with \`new\`.`,
      );
    }
  },
});

/** Any other call may run an event loop. */
function isAdjustment(call: Node): boolean {
  return /^(?:set(?!Value)[A-Z]\w*|resize|move|raise|activateWindow|hide|close)$/.test(
    calledNameOf(call),
  );
}
