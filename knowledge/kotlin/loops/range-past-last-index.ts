import { memberOn } from "#kotlin/calls";
import { accessTaking, isIndexable, lookupOf, measuredBy } from "#kotlin/collections";
import { operationOf, operatorOf } from "#kotlin/expressions";
import { JUMPS, LOOPS } from "#kotlin/kinds";
import { asOperand } from "#kotlin/precedence";
import { declaredBy, writeTo } from "#kotlin/scopes";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { occurrencesOf, sameCode } from "#syntax/similarity";

export default detect("function", {
  for_statement(loop, report) {
    const iterable = loop.get("iterable");
    const range = operationOf(iterable, "..");
    const items = measuredBy(range?.right);
    if (!iterable || !range || !items || !isIndexable(items) || isChangedInSize(items, loop))
      return;
    const overrun = declaredBy(loop)?.references.find((index) => {
      const lookup = lookupOf(accessTaking(index));
      return sameCode(lookup?.container, items) && isReachedOnEveryPass(index, loop);
    });
    if (!overrun) return;

    report(
      iterable,
      `On the last pass ${quote(overrun)} is one past the end of ${quote(items)}. Use \`until\`.`,
      () =>
        unsafeFix(
          "Stop before the size",
          "the loop starts at the right index",
          replace(
            iterable,
            `${asOperand(range.left, "infix_expression")} until ${range.right.text}`,
          ),
        ),
    );
  },
});

function isChangedInSize(items: Node, loop: Node): boolean {
  return occurrencesOf(items, loop).some((it) => /^add/.test(memberOn(it) ?? "") || writeTo(it));
}

function isReachedOnEveryPass(use: Node, loop: Node): boolean {
  // A search that leaves only on a match still overruns when there is none.
  const watchesEnd = /\b(?:size|length|lastIndex)\b/.test(loop.get("body")?.text ?? "");
  if (loop.findAll(JUMPS).some(({ start }) => watchesEnd || start < use.start)) return false;
  for (let node = use; node !== loop; node = node.parent as Node) {
    if (
      node.is(["lambda_literal", "when_entry", "try_expression"]) ||
      ["consequence", "alternative"].includes(node.field ?? "")
    )
      return false;
    if (node.field === "right" && ["&&", "||", "?:"].includes(operatorOf(node.parent) ?? ""))
      return false;
    if (node.is(LOOPS)) return false;
  }
  return true;
}
