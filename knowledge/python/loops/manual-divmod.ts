import { isChangedIn, rebindsVariableOf } from "#python/changes";
import { nameOf } from "#python/functions";
import { isCompiled } from "#python/iteration";
import { STATEMENTS } from "#python/kinds";
import { isPure } from "#python/purity";
import { hasBuiltin } from "#python/scopes";
import { assignmentOf, functionAround, statementOf } from "#python/structure";
import { detect, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { byPosition, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode, sameSequence } from "#syntax/similarity";
import { spanOf } from "#syntax/source";

export default detect("statement", {
  binary_operator: checkDivision,
  augmented_assignment: checkDivision,
});

function checkDivision(division: Node, report: Report): void {
  const operator = division.parts[1]?.kind;
  if (operator !== "//" && operator !== "//=" && operator !== "/=") return;
  const [dividend, divisor] = division.children;
  const statement = statementOf(division);
  if (!dividend || !divisor || !statement.is(SIMPLE)) return;
  if (/divmod__$/.test(nameOf(functionAround(division) ?? division))) return;
  if (operator === "/=" && [dividend, divisor].some((it) => it.is("float"))) return;
  const remainder = [statement.previous, statement, statement.next]
    .flatMap((it) =>
      it?.is(SIMPLE) ? it.findAll(["binary_operator", "augmented_assignment"]) : [],
    )
    .find(
      (it) => it.parts[1]?.kind.startsWith("%") && sameSequence(it.children, division.children),
    );
  if (!remainder || !isPure(division) || isCompiled(division)) return;
  if ([division, remainder].some((it) => it.closest(CONDITIONAL, STATEMENTS))) return;
  const [first, second] = [statement, statementOf(remainder)].sort(byPosition) as [Node, Node];
  if (
    first !== second &&
    [dividend, divisor].some((it) => rebindsVariableOf(it, first) || isChangedIn(it, first))
  )
    return;
  const call = `divmod(${dividend.text}, ${divisor.text})`;
  report(division, `${quote(call)} gives the quotient and the remainder together.`, () => {
    const names = [division, remainder].map((it) =>
      it.parent?.is("assignment") ? assignmentOf(statementOf(it)) : undefined,
    );
    if (
      !hasBuiltin("divmod", division) ||
      !names.every((it) => it?.target.is("identifier") && !it.annotation)
    )
      return undefined;
    if (sameCode(names[0]?.target, names[1]?.target)) return undefined;
    const targets = names.map((it) => it?.target.text).join(", ");
    return unsafeFix(
      "Use `divmod`",
      "both are plain numbers",
      replace(spanOf(first, second), `${targets} = ${call}`),
    );
  });
}

const SIMPLE = ["expression_statement", "return_statement", "print_statement"];
const CONDITIONAL = ["conditional_expression", "boolean_operator", "lambda"];
