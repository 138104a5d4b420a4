import { methodCalledOn } from "#cpp/calls";
import { isTestFile } from "#cpp/files";
import { receiverOfValue } from "#cpp/given-values";
import { LOCKS, MUTEXES } from "#cpp/library";
import { isAutomatic, isInPlainSight } from "#cpp/lifetimes";
import { directivesIn } from "#cpp/preprocessor";
import { declarationsOf, variableOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    if (!tree.text.includes("mutex") || isTestFile(tree)) return;
    for (const variable of declarationsOf(tree)) {
      if (
        variable.kind !== "local" ||
        !isOneOf(declaredTypeOf(variable), MUTEXES) ||
        !isAutomatic(variable)
      )
        continue;
      if (
        variable.references.length === 0 ||
        !isInPlainSight(variable) ||
        !variable.references.every(onlyLocks)
      )
        continue;
      if (directivesIn(variable.scope).some(({ name }) => name === "pragma")) continue;
      report(
        variable.name,
        `Each call has its own ${quote(variable.name)}, so locking it keeps no other thread out. Make it a member or \`static\`.`,
      );
    }
  },
});

function onlyLocks(mention: Node): boolean {
  if (mention.field === "argument") return /lock/.test(methodCalledOn(mention)?.name ?? "");
  const guard = variableOf(receiverOfValue(mention));
  return (
    isOneOf(declaredTypeOf(guard), LOCKS) &&
    (guard?.references.every((it) => it.field === "argument") ?? false)
  );
}
