import { numberOf } from "#kotlin/expressions";
import { isScript, isTestFile } from "#kotlin/files";
import { annotationsOf } from "#kotlin/modifiers";
import { functionAround } from "#kotlin/structure";
import { isConventionalNumber } from "#languages/conventional-numbers";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";

const FEWEST_USES = 3;

export default detect("statement", {
  file(root, report) {
    if (isTestFile(root.tree) || isScript(root.tree)) return;
    const numbers = root.findAll(["number_literal", "float_literal"]).filter(isUnexplained);
    for (const uses of groupBy(numbers, numberOf).values()) {
      if (uses.length < FEWEST_USES) continue;
      // An assigned value is the use that most plainly wants a name.
      const place = uses.find(({ parent }) => parent?.is("assignment")) ?? (uses[0] as Node);
      report(
        place,
        `${quote(place)} appears ${uses.length} times. Give it a name with \`const val\`.`,
      );
    }
  },
});

function isUnexplained(number: Node): boolean {
  const parent = number.parent as Node;
  if (isConventionalNumber(numberOf(number) ?? 0) || /^0[xb]/i.test(number.text)) return false;
  if (
    parent.is("value_argument")
      ? parent.get("name")
      : !parent.is(["assignment", "binary_expression"])
  )
    return false;
  const owner = functionAround(number);
  return (
    owner?.get("body")?.contains(number) === true &&
    owner.get("name")?.text !== "hashCode" &&
    !annotationsOf(owner).some((it) => it.includes("Preview")) &&
    !number.closest("annotation")
  );
}
