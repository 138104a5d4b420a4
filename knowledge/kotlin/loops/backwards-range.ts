import { lastIndexOwnerOf, measuredBy } from "#kotlin/collections";
import { numberOf, rangeOf } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { declaredBy } from "#kotlin/scopes";
import { statementOf } from "#kotlin/structure";
import { detect, forKinds, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replaceExpression } from "#rules/rewrite";
import type { Node } from "#syntax/node";

function check(range: Node, report: Report): void {
  const bounds = rangeOf(range);
  const to = boundOf(bounds?.right);
  if (!bounds || to === undefined) return;
  const { left, right, operator } = bounds;
  const from = boundOf(left);
  const isDownward = operator === "downTo";
  const isEmpty =
    from === undefined
      ? !isDownward &&
        to === 0 &&
        range.field === "iterable" &&
        (lastIndexOwnerOf(left) ?? measuredBy(left)) !== undefined
      : isDownward
        ? from < to
        : from > to || (from === to && operator !== "..");
  if (
    !isEmpty ||
    isTestFile(range.tree) ||
    /empty|none|invalid/i.test(declaredBy(statementOf(range))?.name.text ?? "")
  )
    return;
  if (from === to) return report(range, `${quote(range)} is empty, as it leaves out its end.`);
  const wanted = isDownward ? ".." : " downTo ";
  const isTested = range.parent?.is(["in_expression", "range_test"]) || range.has("float_literal");
  report(
    range,
    `${quote(range)} is empty. ${isTested ? "Swap its ends" : `Count ${isDownward ? "up" : "down"} with ${quote(wanted)}`}.`,
    () =>
      isTested || (!isDownward && operator !== "..") || measuredBy(left)
        ? undefined
        : unsafeFix(
            `Use ${quote(wanted)}`,
            "the range was not meant to be empty",
            replaceExpression(range, left.text + wanted + right.text),
          ),
  );
}

function boundOf(node: Node | undefined): number | undefined {
  return node?.is("character_literal") && node.text.length === 3
    ? node.text.charCodeAt(1)
    : numberOf(node);
}

export default detect("statement", forKinds(["range_expression", "infix_expression"], check));
