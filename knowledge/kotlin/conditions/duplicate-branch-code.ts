import { branchesOf, choiceOf, entriesOf, isElseIf } from "#kotlin/branches";
import { callOf } from "#kotlin/calls";
import { isTestFile } from "#kotlin/files";
import { JUMPS } from "#kotlin/kinds";
import { declarationOf } from "#kotlin/scopes";
import { isStatement, isUsedAsValue, lineCountOf } from "#kotlin/structure";
import { detect, forKinds, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { removeLines } from "#syntax/edits";
import { insertLinesAfter, insertLinesBefore } from "#syntax/indentation";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { sameCode, sizeOf } from "#syntax/similarity";

/** In nodes: two branches may share a short statement without it being worth a word. */
const SMALLEST_IN_TWO = 25;
/** In statements: how far into a branch a shared assignment is looked for. */
const LONGEST_OPENING = 20;
const LOGGING = /^(?:log|Log|logger|Timber)\b/;

function check(node: Node, report: Report): void {
  if (isElseIf(node) || (node.is("if_expression") && !node.part("else"))) return;
  const { arms = [], hasElse = false } = choiceOf(node) ?? {};
  const [model] = arms;
  if (
    !model ||
    arms.length < 2 ||
    arms.some((arm) => arm.length < 2) ||
    (!hasElse && (arms.length < 3 || node.is("if_expression"))) ||
    isTestFile(node.tree)
  )
    return;
  const opening = model
    .slice(0, Math.min(LONGEST_OPENING, model.length - 1))
    .filter((it, index) => index === 0 || (arms.length > 2 && it.is("assignment")));
  for (const statement of [...opening, ...model.slice(-1)]) {
    const copies = arms.flatMap((arm) => arm.find((it) => sameCode(it, statement)) ?? []);
    if (copies.length < arms.length || (arms.length === 2 && sizeOf(statement) < SMALLEST_IN_TWO))
      continue;
    if (
      statement.has(JUMPS) ||
      LOGGING.test(statement.text) ||
      copies.some((it) => dependsOnBranch(it, node))
    )
      continue;
    const [isFirst, isLast] = [copies.every((it) => !it.previous), copies.every((it) => !it.next)];
    if (
      isLast
        ? isUsedAsValue(node)
        : !(isFirst || (arms.length > 2 && statement.is("assignment"))) ||
          feedsCondition(statement, node) ||
          !copies.every(isIndependentOfEarlier)
    )
      continue;
    report(
      statement,
      `Every branch does ${quote(statement)}. Write it once, ${isLast ? "after" : "before"} the \`${node.parts[0]?.text}\`.`,
      () => {
        if (
          !hasElse ||
          !(isFirst || isLast) ||
          lineCountOf(statement) > 1 ||
          !isStatement(node) ||
          statement.is("property_declaration")
        )
          return undefined;
        return unsafeFix(
          "Write it once",
          "it does not affect which branch is taken",
          copies.map((it) => removeLines(it)),
          (isLast ? insertLinesAfter : insertLinesBefore)(node, [statement.text]),
        );
      },
    );
    return;
  }
}

export default detect("function", forKinds(["if_expression", "when_expression"], check));

const testedNamesOf = perNode((choice): ReadonlySet<string> => {
  const tests = choice.is("if_expression")
    ? branchesOf(choice).flatMap(({ condition }) => condition ?? [])
    : [
        choice.get("subject") ?? [],
        ...entriesOf(choice).map((it) => it.getAll("condition")),
      ].flat();
  return new Set(
    tests.flatMap((it) => it.findAll(["identifier", "this_expression"])).map(({ text }) => text),
  );
});

/** It uses a branch's own variable, or one that the test may have smart-cast. */
function dependsOnBranch(statement: Node, choice: Node): boolean {
  const tested = choice.has(["is_expression", "type_test", "null_literal"])
    ? testedNamesOf(choice)
    : undefined;
  return statement.findAll("identifier").some((it) => {
    const declared = declarationOf(it)?.name;
    return (
      tested?.has(it.text) ||
      (declared && choice.contains(declared) && !statement.contains(declared))
    );
  });
}

function feedsCondition(statement: Node, choice: Node): boolean {
  const target = statement.get("left") ?? callOf(statement)?.receiver ?? statement.get("argument");
  return target !== undefined && testedNamesOf(choice).has(target.text);
}

function isIndependentOfEarlier(statement: Node): boolean {
  const names = new Set(
    statement
      .findAll("identifier")
      .filter(({ field }) => field !== "function")
      .map(({ text }) => text),
  );
  return (statement.parent?.children.slice(0, statement.index) ?? []).every(
    (it) => it.is("assignment") && !it.findAll("identifier").some(({ text }) => names.has(text)),
  );
}
