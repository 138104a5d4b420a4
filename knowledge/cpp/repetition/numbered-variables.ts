import { isVariable, type Declaration } from "#cpp/declarations";
import { isTestFile } from "#cpp/files";
import { isDeclaredConstant } from "#cpp/namespace-scope";
import { pastesTokens } from "#cpp/preprocessor";
import { declarationsOf } from "#cpp/scopes";
import { indexOf, operatorOf, statementOf } from "#cpp/structure";
import { detect } from "#rules/detector";
import { quoteAll } from "#rules/message";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";

/** `x1` and `y2` are coordinates. */
const NUMBERED = /(?:\D{2}|^[a-wA-W])\d$/;
const FEWEST_VARIABLES = 3;
const FEWEST_SUBSCRIPTS = 4;

export default detect("statement", {
  file({ tree }, report) {
    // Names that macros paste together are numbered for that purpose.
    if (isTestFile(tree) || pastesTokens(tree)) return;
    const numbered = declarationsOf(tree).filter(
      (it) =>
        NUMBERED.test(it.name.text) &&
        isVariable(it) &&
        it.kind !== "parameter" &&
        !isDeclaredConstant(it),
    );
    const keyOf = ({ scope, name, owner }: Declaration): string =>
      `${scope.order} ${owner.get("type")?.text} ${name.text.slice(0, -1)}`;
    for (const family of groupBy(numbered, keyOf).values()) {
      const names = family.map(({ name }) => name);
      const counts = family.map(({ references }) => references.length);
      if (names.length < FEWEST_VARIABLES || Math.max(...counts) > 2 * Math.min(...counts) + 1)
        continue;
      if (!countsUp(names.map(({ text }) => Number(text.at(-1))))) continue;
      report(
        names[0] as Node,
        `${quoteAll(names.slice(0, 3))} differ only by a number. Use an array.`,
      );
    }
  },
  subscript_expression(access, report) {
    const from = indexOf(access)?.text;
    if ((from !== "0" && from !== "1") || isTestFile(access.tree)) return;
    const statement = statementOf(access);
    const isStreamed =
      operatorOf(access.parent) === "+" ||
      (["<<", ">>"].includes(operatorOf(access.parent) ?? "") && access.field === "right");
    const spelled = (node: Node, index: number): string =>
      node.text.replaceAll(`[${from}]`, `[${Number(from) + index}]`);
    const continuesRun =
      from === "1" && (statement.text + statement.previous?.text).includes(spelled(access, -1));
    if (continuesRun) return;
    const later = Array.from({ length: FEWEST_SUBSCRIPTS - 1 }, (_, index) => index + 1);
    if (
      isStreamed &&
      later.every((index) =>
        statement.text.includes(`${operatorOf(access.parent)} ${spelled(access, index)}`),
      )
    ) {
      report(access, "These operands differ only in the index. Use a loop.");
    } else if (
      statement.is("expression_statement") &&
      statement.findAll("subscript_expression")[0] === access
    ) {
      const siblings = statement.parent?.children ?? [];
      if (
        later.every(
          (index) => siblings[statement.index + index]?.text === spelled(statement, index),
        )
      ) {
        report(statement, "These statements differ only in the index. Use a loop.");
      }
    }
  },
});

function countsUp(numbers: readonly number[]): boolean {
  return (
    (numbers[0] ?? 0) <= 1 && numbers.every((number, index) => number === (numbers[0] ?? 0) + index)
  );
}
