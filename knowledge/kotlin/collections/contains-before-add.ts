import { endsInJump } from "#kotlin/branches";
import { callOf } from "#kotlin/calls";
import { membershipOf } from "#kotlin/collections";
import { SETS } from "#kotlin/library";
import { isPure } from "#kotlin/purity";
import { bodyOf, isStatement, isUsedAsValue, statementsOf } from "#kotlin/structure";
import { hasType } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { removeLines, replace } from "#syntax/edits";
import { sameCode } from "#syntax/similarity";

export default detect("statement", {
  if_expression(choice, report) {
    const condition = choice.get("condition");
    const test = membershipOf(condition);
    if (!condition || !test) return;
    const exits =
      !test.isNegated && !choice.part("else") && endsInJump(bodyOf(choice)) && isStatement(choice);
    const absent = test.isNegated
      ? bodyOf(choice)
      : exits && choice.next
        ? [choice.next]
        : statementsOf(choice.get("alternative"));
    const add = callOf(absent[0]);
    if (
      add?.name !== "add" ||
      !sameCode(add.receiver, test.container) ||
      !sameCode(add.args[0], test.element) ||
      !hasType(test.container, SETS) ||
      !isPure(test.element)
    )
      return;
    // Where a duplicate has work of its own, the plain test says so more clearly.
    const present = test.isNegated ? statementsOf(choice.get("alternative")) : bodyOf(choice);
    if (present.length > 1 || callOf(present[0])?.name === "remove") return;
    const isWhole = test.isNegated && absent.length === 1 && !choice.part("else");
    report(
      condition,
      isWhole
        ? `${quote(add.node)} already ignores a duplicate. Drop this test.`
        : `${quote(add.node)} returns whether the element was new. Test that instead.`,
      () => {
        if (isUsedAsValue(choice) || (absent.length === 1 && !isWhole && !exits)) return undefined;
        const edits = isWhole
          ? replace(choice, add.node.text)
          : [
              replace(condition, (test.isNegated ? "" : "!") + add.node.text),
              removeLines(add.node),
            ];
        return unsafeFix("Rely on `add`", "the set keeps no order of access", edits);
      },
    );
  },
});
