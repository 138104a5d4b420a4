import { isChangedIn } from "#python/changes";
import { isEnvironmentTest } from "#python/conditions";
import { canFallThrough } from "#python/flow";
import { assignmentOf, headerOf, type Branch } from "#python/structure";
import {
  areExclusive,
  choicesFrom,
  haveSameSubject,
  mayChangeAnswer,
  MOST_TESTS,
  valueTestOf,
} from "#python/value-tests";
import { detect } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore } from "#syntax/edits";

export default detect("statement", {
  if_statement(statement, report) {
    if (!statement.next?.is("if_statement")) return;
    const branches = choicesFrom(statement) ?? [];
    const ifs = branches.filter(({ clause }) => clause.is("if_statement"));
    const [, second] = ifs;
    if (!second || branches.length > MOST_TESTS || isEnvironmentTest(second.condition)) return;
    const tests = branches.flatMap(({ condition }) => (condition && valueTestOf(condition)) ?? []);
    const [first] = tests;
    const hasElse = !branches.at(-1)?.condition;
    if (!first || tests.length < branches.length - (hasElse ? 1 : 0)) return;
    if (!tests.every((test) => haveSameSubject(first, test)) || !areExclusive(tests)) return;
    const earlier = ifs.slice(0, -1);
    // A run of early exits needs no `elif`, even if one of them may fall through.
    const open = earlier.filter(({ body }) => canFallThrough(body));
    if (open.every(({ clause }) => clause.has("return_statement"))) return;
    if (earlier.some(({ clause }) => mayChangeAnswer(first, clause))) return;

    if (hasElse && isElseOfItsOwn(branches.at(-1) as Branch, earlier)) return;

    const warning = hasElse ? " As it stands, the `else` also runs after an earlier match." : "";
    const isPlain =
      first.subject.is("identifier") &&
      !first.against &&
      !/[A-Z]{2}/.test(second.condition?.text ?? "");
    report(
      headerOf(second.clause),
      `Only one of these tests of ${quote(first.subject)} can hold. Use \`elif\`.${warning}`,
      () =>
        fixSafeIf(
          isPlain && !hasElse,
          "Chain with `elif`",
          hasElse
            ? "the `else` is for when nothing matches"
            : "no two of the tests can hold together",
          ifs.slice(1).map(({ clause }) => insertBefore(clause, "el")),
        ),
    );
  },
});

/** An `else` that resets what the earlier branches leave alone is meant to follow them too. */
function isElseOfItsOwn({ body }: Branch, earlier: readonly Branch[]): boolean {
  return body.every((statement) => {
    const target = assignmentOf(statement)?.target;
    return target && !earlier.some(({ clause }) => isChangedIn(target, clause));
  });
}
