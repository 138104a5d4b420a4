import { operationOf } from "#kotlin/expressions";
import { elementReadsOf } from "#kotlin/index-loops";
import { INTEGERS } from "#kotlin/library";
import { asOperand } from "#kotlin/precedence";
import { hasType, typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replaceExpression } from "#rules/rewrite";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("statement", {
  range_expression(range, report) {
    const bounds = operationOf(range, "..");
    const end = operationOf(bounds?.right, "-");
    if (
      !bounds ||
      end?.right.text !== "1" ||
      sameCode(operationOf(bounds.left, "-")?.left, end.left)
    )
      return;
    const [from, to] = [bounds.left, end.left];
    if (
      ![from, to].some((it) => hasType(it, INTEGERS)) ||
      [from, to].some((it) => typeOf(it) && !hasType(it, INTEGERS))
    )
      return;
    if (range.field === "iterable" && elementReadsOf(range.parent as Node).length > 0) return;
    const code = `${asOperand(from, "range_expression")} until ${asOperand(to, "range_expression")}`;
    report(range, `Write ${quote(code)}.`, () =>
      unsafeFix(
        "Use `until`",
        "the end is a whole number above the smallest",
        replaceExpression(range, code),
      ),
    );
  },
});
