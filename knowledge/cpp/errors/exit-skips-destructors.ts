import { argumentsOf, callsTo } from "#cpp/calls";
import { hasAttribute } from "#cpp/declarations";
import { enclosingFunction, isInMain, type FunctionInfo } from "#cpp/functions";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    for (const call of callsTo(tree, "std::exit")) {
      const info = enclosingFunction(call);
      if (!info || info.node.containsAny(callsTo(tree, "fork")) || isFatalHelper(info, call))
        continue;
      const [code] = argumentsOf(call);
      report(
        call,
        `\`exit\` does not destroy local objects. ${isInMain(call) ? "Return from `main` instead" : "Return an error or throw, and let `main` end the program"}.`,
        () =>
          code && isInMain(call) && call.parent?.is("expression_statement")
            ? unsafeFix(
                "Return instead",
                "the locals of `main` may be destroyed here",
                replace(call, `return ${code.text}`),
              )
            : undefined,
      );
    }
  },
});

function isFatalHelper({ node, name, body, className }: FunctionInfo, call: Node): boolean {
  if (name.text === "main") return false;
  const onlyExits =
    call.parent?.parent === body && className === undefined && !body?.has("declaration");
  return (
    onlyExits || hasAttribute(node, "noreturn") || /fatal|die|panic|usage|signal/i.test(name.text)
  );
}
