import { calleeOf, callTaking } from "#cpp/calls";
import { isTestFile } from "#cpp/files";
import { LITERALS } from "#cpp/kinds";
import { prescanOf } from "#cpp/mask";
import { directivesIn } from "#cpp/preprocessor";
import {
  bodyOf,
  branchesOf,
  conditionOf,
  expressionOf,
  headerOf,
  isElseIf,
  operatorOf,
  statementsOf,
} from "#cpp/structure";
import { detect, type Report } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { sameCode, sameSequence, sizeOf } from "#syntax/similarity";
import { covers, startingIn } from "#syntax/source";

const FEWEST_ALIKE = 3;
const SMALLEST_BRANCH = 24;
const TRANSLATES = /(?:^|::)(?:tr|translate|i18nc?|gettext|_)$/;

export default detect("statement", {
  else_clause(clause, report) {
    const statement = clause.parent as Node;
    const body = statementsOf(clause);
    if (body.length === 0 || !sameSequence(bodyOf(statement), body) || isElseIf(statement)) return;
    if (
      statement.part("constexpr") ||
      mayDifferUnseen(statement) ||
      conditionOf(statement)?.is("declaration")
    )
      return;
    report(
      headerOf(statement),
      "Both branches are the same, so the test decides nothing. Correct one, or drop the test.",
    );
  },
  conditional_expression(choice, report) {
    const value = choice.get("consequence");
    if (!value || !sameCode(value, choice.get("alternative")) || mayDifferUnseen(choice)) return;
    report(
      choice,
      `Both results are ${quote(value)}, so the test decides nothing. Correct one, or drop the test.`,
    );
  },
  if_statement(statement, report) {
    if (!statement.get("alternative") && !statement.next?.is("if_statement")) return;
    if (isElseIf(statement) || continuesTests(statement)) return;
    const bodies = branchesOf(statement).map(({ body }) => body);
    for (let next = statement.next; next && continuesTests(next); next = next.next)
      bodies.push(bodyOf(next));
    reportAlike(statement, bodies, report);
  },
  switch_statement(statement, report) {
    // Cases that run into each other add up, so no one set of values can stand for them.
    if (bodyOf(statement).some(isMarkedToFallThrough)) return;
    reportAlike(
      statement,
      bodyOf(statement).map((it) => statementsOf(it).flatMap(statementsOf)),
      report,
    );
  },
});

function isMarkedToFallThrough(label: Node): boolean {
  return /^\[\[(?:\w+::)?fallthrough\]\]/.test(statementsOf(label).at(-1)?.text ?? "");
}

function mayDifferUnseen(node: Node): boolean {
  return (
    node.tree.commentsIn(node).length > 0 ||
    directivesIn(node).length > 0 ||
    startingIn(node, prescanOf(node.tree).hiddenMacros).some((it) => covers(node, it))
  );
}

/** Whether an `if` compares the same value as the `if` before it. */
function continuesTests(statement: Node): boolean {
  const subjectOf = (test: Node | undefined): Node | undefined => {
    const condition =
      test?.is("if_statement") && !test.get("alternative") ? conditionOf(test) : undefined;
    return operatorOf(condition) === "==" ? condition?.get("left") : undefined;
  };
  return (
    statement.field === undefined && sameCode(subjectOf(statement), subjectOf(statement.previous))
  );
}

function reportAlike(statement: Node, bodies: readonly (readonly Node[])[], report: Report): void {
  if (bodies.length < FEWEST_ALIKE || statement.part("constexpr")) return;
  const working = bodies.map((body) => body.filter((it) => !it.is("break_statement")));
  const long = working.filter(
    (body) =>
      body.reduce((size, it) => size + sizeOf(it), 0) >= SMALLEST_BRANCH &&
      !body.every(onlyChooses) &&
      !isOneCall(body) &&
      !storesOneLiteral(body),
  );
  if (long.length < FEWEST_ALIKE) return;
  const most = Math.max(
    0,
    ...[...groupBy(long, withoutLiterals).values()].map(({ length }) => length),
  );
  if (
    most < FEWEST_ALIKE ||
    most * 2 <= bodies.length ||
    directivesIn(statement).length > 0 ||
    isTestFile(statement.tree)
  )
    return;
  report(
    headerOf(statement),
    `${most} of these branches differ only in their literals. Choose the values here, and write the rest once.`,
  );
}

/** Nested choices that return literals, or values built of nothing else, are a table already. */
function onlyChooses(statement: Node): boolean {
  return (
    !statement.has(["expression_statement", "declaration"]) &&
    statement.findAll("return_statement").every(({ children }) => isChosenLiteral(children[0]))
  );
}

function isChosenLiteral(value: Node | undefined): boolean {
  if (value?.is("call_expression"))
    return value.findAll("identifier").every(({ field }) => field === "function");
  if (!value?.is("conditional_expression")) return value?.is(LITERALS) ?? false;
  return isChosenLiteral(value.get("consequence")) && isChosenLiteral(value.get("alternative"));
}

/** Choosing its arguments would take more lines than the call does. */
function isOneCall([first, second]: readonly Node[]): boolean {
  return !second && (expressionOf(first)?.is("call_expression") ?? false);
}

/** The branch does nothing but choose its value already. */
function storesOneLiteral([first, second]: readonly Node[]): boolean {
  const assignment = second ? undefined : expressionOf(first);
  return operatorOf(assignment) === "=" && isChosenLiteral(assignment?.get("right"));
}

function withoutLiterals(body: readonly Node[]): string {
  const shapes = body.map(({ text }) =>
    text.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)+'|\b\d[\w.]*/g, "0").replace(/\s+/g, ""),
  );
  const kept = body.flatMap((it) => it.findAll(LITERALS).filter(mustStayLiteral));
  return [...shapes, ...kept.map(({ text }) => text)].join();
}

/** Templates and translation tools need the literal itself, and a fixed divisor makes division fast. */
function mustStayLiteral(literal: Node): boolean {
  return (
    literal.parent?.is("template_argument_list") === true ||
    TRANSLATES.test(calleeOf(callTaking(literal)) ?? "") ||
    (literal.field === "right" && ["/", "%"].includes(operatorOf(literal.parent) ?? ""))
  );
}
