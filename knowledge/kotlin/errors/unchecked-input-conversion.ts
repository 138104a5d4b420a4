import { callOf, callsNamed, isLibraryCall } from "#kotlin/calls";
import { lookupOf } from "#kotlin/collections";
import { operatorOf } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { CONSOLE_READERS } from "#kotlin/library";
import { declarationOf } from "#kotlin/scopes";
import { statementOf } from "#kotlin/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    for (const { node, name, nameNode, receiver } of callsNamed(
      tree,
      "toInt",
      "toLong",
      "toFloat",
      "toDouble",
    )) {
      if (!receiver || !isTypedByUser(receiver) || isTestFile(tree)) continue;
      if (
        node
          .ancestors()
          .some(
            (it) =>
              (it.is("try_expression") && it.part("catch_block")) ||
              callOf(it)?.name === "runCatching",
          )
      )
        continue;
      report(
        nameNode,
        `One typo in ${quote(receiver)} crashes \`${name}()\`. Use \`${name}OrNull()\` and handle the null.`,
      );
    }
  },
});

function isTypedByUser(text: Node): boolean {
  if (operatorOf(text) === "!!") return isTypedByUser(text.get("argument") as Node);
  const [call, variable] = [callOf(text), declarationOf(text)];
  if (variable) {
    // An earlier use may have validated it.
    const { kind, isVar, value, references } = variable;
    return (
      kind === "local" &&
      !isVar &&
      value !== undefined &&
      references[0] === text &&
      isTypedByUser(value)
    );
  }
  if (call?.name === "trim" && call.receiver) return isTypedByUser(call.receiver);
  if (call?.name === "toString") return call.receiver?.get("member")?.text === "text";
  if (isLibraryCall(text, ...CONSOLE_READERS))
    return /^print/.test(callOf(statementOf(text).previous)?.name ?? "");
  return declarationOf(lookupOf(text)?.container)?.scope.get("name")?.text === "main";
}
