import { callOn, callsNamed, memberOn } from "#kotlin/calls";
import { isChangingUse, isMutableCollection } from "#kotlin/collections";
import { operatorOf, wholeMention } from "#kotlin/expressions";
import { lambdaOfIt } from "#kotlin/lambdas";
import { declaredBy, writeTo } from "#kotlin/scopes";
import { declaredTypeOf, typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    for (const { node, args } of callsNamed(tree, "MutableStateFlow")) {
      const flow = declaredBy(node.parent);
      if (!flow || !isMutableCollection(declaredTypeOf(flow)?.args[0] ?? typeOf(args[0]))) continue;
      for (const held of flow.references.map(wholeMention).flatMap(heldValuesAt)) {
        if (operatorOf(writeTo(held)) === "=" || !isChangingUse(held)) continue;
        report(
          held,
          `Changing the collection in ${quote(flow.name)} in place emits nothing. Assign a new collection.`,
        );
      }
    }
  },
});

/** The expressions that stand for the flow's current value, at one mention of the flow. */
function heldValuesAt(mention: Node): Node[] {
  if (memberOn(mention) === "value") return [mention.parent as Node];
  const lambda = memberOn(mention) === "update" ? callOn(mention)?.lambda : undefined;
  const parameter = declaredBy(lambda?.get("parameters")?.children[0]);
  return (
    parameter?.references ??
    lambda?.findAll("identifier").filter((it) => lambdaOfIt(it) === lambda) ??
    []
  );
}
