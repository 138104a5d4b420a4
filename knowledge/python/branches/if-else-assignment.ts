import { isEnvironmentTest } from "#python/conditions";
import { isTrivial } from "#python/purity";
import { variableOf } from "#python/scopes";
import { assignmentOf, headerOf, soleStatementOf, type Assignment } from "#python/structure";
import { detect } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";
import { indentationOf } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

const LONGEST_LINE = 79;

export default detect("statement", {
  if_statement(statement, report) {
    const chosen = assignmentOf(soleStatementOf(statement));
    if (chosen?.operator !== "=" || chosen.annotation || statement.part("elif_clause")) return;
    const otherwise = statement.part("else_clause");
    const other = assignmentOf(otherwise ? soleStatementOf(otherwise) : statement.previous);
    const TEST = statement.get("condition") as Node;
    if (other?.operator !== "=" || other.annotation || !sameCode(chosen.target, other.target))
      return;
    const parts = [TEST, chosen.value, other.value];
    if (
      parts.some(
        (it) =>
          it.has([
            "conditional_expression",
            "lambda",
            "yield",
            "named_expression",
            "expression_list",
          ]) || it.line !== it.endLine,
      )
    )
      return;
    if (!otherwise && !isOverridableDefault(other, statement)) return;
    if (
      sameCode(chosen.value, other.value) ||
      [chosen, other].every(({ value }) => value.is(["true", "false"]))
    )
      return;
    const first = otherwise ? statement : (statement.previous as Node);
    const { tree } = statement;
    const area = { start: first.start, end: tree.lines.startOf(statement.endLine + 1) };
    if (isEnvironmentTest(TEST) || tree.commentsIn(area).length > 0) return;
    const width = [chosen.target, ...parts].reduce(
      (sum, { text }) => sum + text.length,
      " =  if  else ".length,
    );
    if (indentationOf(statement).length + width > LONGEST_LINE) return;

    report(
      headerOf(statement),
      `This only chooses a value for ${quote(chosen.target)}. Use a conditional expression.`,
      () =>
        fixSafeIf(
          otherwise !== undefined,
          "Use a conditional expression",
          "nothing needs the default if the test fails with an error",
          rewrite([first, statement], "$TARGET = $CHOSEN if $TEST else $OTHER", {
            TARGET: chosen.target,
            CHOSEN: chosen.value,
            TEST,
            OTHER: other.value,
          }),
        ),
    );
  },
});

function isOverridableDefault({ target, value }: Assignment, statement: Node): boolean {
  const variable = variableOf(target);
  if (
    !variable ||
    variable.isCaptured ||
    !isTrivial(value) ||
    statement.containsAny(variable.reads)
  )
    return false;
  const isOverriddenAgain =
    statement.next?.is("if_statement") && statement.next.containsAny(variable.writes);
  return !isOverriddenAgain && statement.tree.lines.startsLine(target.start);
}
