import { branchesOf, choiceOf, headOf, isElseIf } from "#kotlin/branches";
import { hasComments } from "#kotlin/comments";
import { isPath, operandsOf, operationOf } from "#kotlin/expressions";
import { INTEGERS } from "#kotlin/library";
import { lineCountOf } from "#kotlin/structure";
import { hasType } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { indentationOf, indentUnitOf, linesAt, reindented } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

const FEWEST_TESTS = 3;

export default detect("statement", {
  if_expression(chain, report) {
    if (isElseIf(chain) || !chain.get("alternative")?.is("if_expression")) return;
    const tests = branchesOf(chain).flatMap(({ condition }) =>
      condition ? [operandsOf(condition, "||")] : [],
    );
    const subject = tests[0]?.[0]?.get("left");
    if (
      tests.length < FEWEST_TESTS ||
      !subject ||
      !isPath(subject) ||
      !tests.flat().every((it) => labelOf(it, subject))
    )
      return;
    report(
      headOf(chain),
      `Every test here is about ${quote(subject)}. Use ${quote(`when (${subject.text})`)}.`,
      () => toWhen(chain, subject),
    );
  },
});

function labelOf(test: Node, subject: Node): string | undefined {
  const operation = operationOf(test, "==", "is", "!is", "in", "!in");
  if (!operation || !sameCode(operation.left, subject)) return undefined;
  return operation.operator === "=="
    ? operation.right.text
    : `${operation.operator} ${operation.right.text}`;
}

function toWhen(chain: Node, subject: Node): Fix | undefined {
  const margin = indentationOf(chain) + indentUnitOf(chain.tree);
  const entries: string[] = [];
  for (const { condition, body } of branchesOf(chain)) {
    const label = condition
      ? operandsOf(condition, "||")
          .map((it) => labelOf(it, subject))
          .join(", ")
      : "else";
    const [first, last] = [body[0], body.at(-1)];
    const code = first && last && reindented(first, last, margin + indentUnitOf(chain.tree));
    if (!first || !code) return undefined;
    const isShort =
      first === last &&
      lineCountOf(first) === 1 &&
      !first.is(["property_declaration", "if_expression", "lambda_literal"]);
    entries.push(
      ...(isShort ? [`\t${label} -> ${code}`] : [`\t${label} -> {`, `\t\t${code}`, "\t}"]),
    );
  }
  if (hasComments(chain)) return undefined;
  // A `when` over an enum or a sealed type must cover every case, even as a statement.
  const isOpenEnded =
    hasType(subject, INTEGERS) || hasType(subject, "String") || hasType(subject, "Char");
  if (!choiceOf(chain)?.hasElse && !isOpenEnded) entries.push("\telse -> {}");
  return unsafeFix(
    "Use `when`",
    "the value does not change between the tests",
    replace(chain, linesAt(chain, [`when (${subject.text}) {`, ...entries, "}"])),
  );
}
