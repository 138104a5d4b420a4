import { recursiveCallsOf } from "#python/callers";
import { argumentsOf, callTaking, isCallTo, methodCallOf, valuePassedBy } from "#python/calls";
import { isDecorated } from "#python/functions";
import { soleValueOf, variableOf } from "#python/scopes";
import { operatorOf } from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("function", {
  function_definition(definition, report) {
    if (isDecorated(definition)) return;
    for (const call of recursiveCallsOf(definition)) {
      for (const argument of argumentsOf(call)) {
        const passed = valuePassedBy(argument);
        const copy = soleValueOf(passed) ?? passed;
        const source = copiedBy(copy);
        const variable = variableOf(source);
        if (
          !source ||
          variable?.bindings[0]?.kind !== "parameter" ||
          variable.scope.node !== definition
        )
          continue;
        if (
          variable.reads.some(
            (read) => read.parent?.is("yield") || methodCallOf(callTaking(read))?.name === "append",
          )
        )
          continue;
        report(
          copy,
          `Every call copies ${quote(source)}. Add to it before the call, and undo that after.`,
        );
      }
    }
  },
});

function copiedBy(node: Node): Node | undefined {
  if (node.is("binary_operator")) {
    const isGrown = /^[+|]$/.test(operatorOf(node) ?? "") && node.get("right")?.is(["list", "set"]);
    return isGrown ? node.get("left") : undefined;
  }
  if (node.is("subscript"))
    return node.get("subscript")?.text === ":" ? node.get("value") : undefined;
  if (isCallTo(node, "list", "set", "copy.copy", "copy.deepcopy")) return argumentsOf(node)[0];
  const method = methodCallOf(node);
  return method?.name === "copy" ? method.receiver : undefined;
}
