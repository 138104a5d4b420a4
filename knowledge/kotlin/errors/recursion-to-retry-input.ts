import { callOf, callsNamed } from "#kotlin/calls";
import { parametersOf } from "#kotlin/classes";
import { operatorOf } from "#kotlin/expressions";
import { isRedefined } from "#kotlin/imports";
import { FUNCTIONS } from "#kotlin/kinds";
import { isDeferredIn } from "#kotlin/lambdas";
import { CONSOLE_READERS } from "#kotlin/library";
import { hasModifier } from "#kotlin/modifiers";
import { declaredBy } from "#kotlin/scopes";
import { functionAround, isInLoop, statementOf } from "#kotlin/structure";
import { hasType, targetsOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    const reads = callsNamed(tree, ...CONSOLE_READERS, "nextLine", "nextInt", "next").filter(
      ({ name, receiver }) =>
        receiver
          ? hasType(receiver, "Scanner")
          : CONSOLE_READERS.has(name) && !isRedefined(tree, name),
    );
    for (const asker of new Set(reads.map(({ node }) => functionAround(node)))) {
      const self = declaredBy(asker);
      if (!asker || !self || hasModifier(asker, "tailrec") || targetsOf(self.name).length > 1)
        continue;
      const parameters = parametersOf(asker)
        .map((it) => it.get("name")?.text)
        .join();
      for (const mention of asker.within(self.references)) {
        const retry = callOf(mention.parent);
        if (
          !retry ||
          retry.args.map(({ text }) => text).join() !== parameters ||
          !isRetry(retry.node, asker)
        )
          continue;
        report(
          retry.node,
          `${quote(self.name)} calls itself to ask again, so the stack grows with each bad answer. Use a loop.`,
        );
      }
    }
  },
});

function isRetry(call: Node, asker: Node): boolean {
  if (operatorOf(call.parent) === "?:") return call.field === "right";
  const isLastStep =
    !statementOf(call).next &&
    !call.parent?.is(["value_argument", "binary_expression", "navigation_expression"]);
  return (
    isLastStep &&
    !isInLoop(call) &&
    !isDeferredIn(call, asker) &&
    call.closest(["if_expression", "when_entry", "catch_block"], FUNCTIONS) !== undefined
  );
}
