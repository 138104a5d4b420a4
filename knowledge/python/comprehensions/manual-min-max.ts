import { classOfSelf } from "#python/attributes";
import { argumentsOf } from "#python/calls";
import { operandsOf } from "#python/conditions";
import { isCompiled } from "#python/iteration";
import { pipelineOf } from "#python/pipelines";
import { asElement } from "#python/precedence";
import { isLibraryModule } from "#python/program-shape";
import { isPure } from "#python/purity";
import { hasBuiltin, sharesVariable } from "#python/scopes";
import { reachingSeedOf } from "#python/seeds";
import {
  assignmentOf,
  bodyOf,
  headerOf,
  isInLoop,
  operatorOf,
  soleStatementOf,
  unparenthesized,
  type Assignment,
} from "#python/structure";
import { typeOf } from "#python/types";
import { isLiteralOrNamedConstant } from "#python/value-tests";
import { detect, type Report } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { mentionOf } from "#syntax/line-searches";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import { spanOf } from "#syntax/source";

export default detect("function", {
  conditional_expression(choice, report) {
    const [whenTrue, test, whenFalse] = choice.children;
    if (!isOrdering(test) || choice.parent?.is("conditional_expression")) return;
    // In a library's loop, the comparison is there to save a call.
    if (isInLoop(choice) && isLibraryModule(choice.tree)) return;
    reportChoice(choice, choice, "", choiceOf(test, whenTrue, whenFalse), report);
  },
  tuple(pair, report) {
    const lookup = pair.parent as Node;
    if (pair.field !== "value" || !lookup.is("subscript") || pair.children.length !== 2) return;
    const [whenFalse, whenTrue] = pair.children;
    reportChoice(lookup, lookup, "", choiceOf(pair.next, whenTrue, whenFalse), report);
  },
  if_statement(statement, report) {
    const test = statement.get("condition") as Node;
    const first = soleStatementOf(statement);
    if (!first || !isOrdering(test)) return;
    const otherwise = statement.get("alternative");
    if (otherwise?.is("elif_clause") || isHalfOfClamp(statement)) return;
    const second = soleStatementOf(otherwise);
    const below = otherwise ? undefined : statement.next;
    if (first.is("return_statement") && below?.is("return_statement")) {
      const choice = choiceOf(test, first.children[0], below.children[0]);
      return reportChoice(test, [statement, below], "return ", choice, report);
    }
    if (first.is("return_statement") && second?.is("return_statement")) {
      return reportChoice(
        test,
        statement,
        "return ",
        choiceOf(test, first.children[0], second.children[0]),
        report,
      );
    }
    const [one, other] = [assignmentOf(first), assignmentOf(second)];
    if (one?.operator !== "=" || one.annotation || (!otherwise && isInLoop(statement))) return;
    if (otherwise && (other?.operator !== "=" || !sameCode(one.target, other.target))) return;
    // Assigning to an attribute or item every time could run a setter that was skipped before.
    if (!otherwise && !one.target.is("identifier") && !classOfSelf(one.target.get("object")))
      return;
    // `if size < 0: size = 0` says "no less than 0" more plainly than `max` does.
    const isFixedLimit = isLiteralOrNamedConstant(one.value);
    if (!otherwise && isFixedLimit && isLibraryModule(test.tree)) return;
    const choice = choiceOf(test, one.value, other?.value ?? one.target);
    reportChoice(test, statement, `${one.target.text} = `, choice, report);
  },
  for_statement(loop, report) {
    const [opening, second, extra] = bodyOf(loop);
    if (!(second ?? opening)?.is(["if_statement", "for_statement"]) || extra) return;
    const pipeline = pipelineOf(loop);
    if (!pipeline || pipeline.loops.length > 2) return;
    const { inputs, work } = pipeline;
    const closing = work.at(-1);
    const isLastClause = !closing?.is("if_statement");
    const test = isLastClause ? inputs.at(-1)?.parent : closing;
    if (!test?.is("if_statement") || test.get("alternative") || work.length > 2) return;
    const temporaries = isLastClause ? [] : work.slice(0, -1);
    if (temporaries.some((it) => assignmentOf(it)?.operator !== "=")) return;
    const updates = bodyOf(test).map(assignmentOf);
    if (updates.length > 2 || !updates.every((it) => it?.operator === "=")) return;
    const condition = test.get("condition") as Node;
    const filters = operandsOf(condition, "and");
    const comparison = operandsOf(filters.pop() as Node, "or").at(-1);
    const others = [...temporaries, ...filters, ...inputs.filter((it) => it !== condition)];
    for (const { target, value } of updates as Assignment[]) {
      const byKey = keyedToolFor(comparison, value, target);
      const tool = byKey ?? toolFor(comparison, value, target);
      if (!tool || !target.is("identifier") || !reachingSeedOf(target, loop)) continue;
      if (others.some((code) => sharesVariable(target, code))) continue;
      const how = byKey || updates.length > 1 ? ` with \`key=\`` : "";
      return report(
        headerOf(loop),
        `This loop only tracks the best value so far in ${quote(target)}. Use \`${tool}\`${how}.`,
      );
    }
  },
});

interface Choice {
  readonly tool: string;
  /** In the order that keeps the winner of a tie. */
  readonly values: readonly Node[];
}

function isOrdering(test: Node | undefined): boolean {
  return /^[<>]=?$/.test(operatorOf(unparenthesized(test)) ?? "");
}

function toolFor(test: Node | undefined, whenTrue: Node, whenFalse: Node): string | undefined {
  if (!test || !isOrdering(test)) return undefined;
  const comparison = unparenthesized(test);
  const [left, right] = comparison.children.map((it) => unparenthesized(it));
  const [one, other] = [unparenthesized(whenTrue), unparenthesized(whenFalse)];
  const isGreater = operatorOf(comparison)?.startsWith(">");
  if (sameCode(left, one) && sameCode(right, other)) return isGreater ? "max" : "min";
  if (sameCode(right, one) && sameCode(left, other)) return isGreater ? "min" : "max";
  return undefined;
}

/** As in `len(word) > len(longest)`: both sides go through the same function. */
function keyedToolFor(test: Node | undefined, value: Node, best: Node): string | undefined {
  const [left, right] = unparenthesized(test)?.children ?? [];
  if (!left?.is("call") || !right || !sameCode(left.get("function"), right.get("function")))
    return undefined;
  const [ofValue, ofBest] = [value, best].map((item) =>
    [left, right].find(
      (side) => argumentsOf(side).length === 1 && sameCode(argumentsOf(side)[0], item),
    ),
  );
  return ofValue && ofBest && toolFor(test, ofValue, ofBest);
}

/** The tests of a lower and an upper limit read best in the same form. */
function isHalfOfClamp(statement: Node): boolean {
  const subject = statement.get("condition")?.children[0];
  return [statement.previous, statement.next].some((other) => {
    const test = other?.is("if_statement") ? other.get("condition") : undefined;
    return (
      isOrdering(test) &&
      sameCode(test?.children[0], subject) &&
      (bodyOf(other)[0]?.is("return_statement") || isLibraryModule(statement.tree))
    );
  });
}

function choiceOf(test?: Node, whenTrue?: Node, whenFalse?: Node): Choice | undefined {
  if (!test || !whenTrue || !whenFalse) return undefined;
  const tool = toolFor(test, whenTrue, whenFalse);
  if (!tool || !isPure(test) || !hasBuiltin(tool, test) || isCompiled(test)) return undefined;
  // Sets are only partly ordered: neither of two need be the greater.
  if ([whenTrue, whenFalse].some((it) => typeOf(it)?.endsWith("set"))) return undefined;
  const isStrict = operatorOf(unparenthesized(test))?.length === 1;
  // With NaN, `a >= b` and `not b > a` disagree.
  if (!isStrict && mentionsNaN(test.tree)) return undefined;
  return { tool, values: isStrict ? [whenFalse, whenTrue] : [whenTrue, whenFalse] };
}

function reportChoice(
  place: Node,
  whole: Node | [first: Node, last: Node],
  prefix: string,
  choice: Choice | undefined,
  report: Report,
): void {
  if (!choice) return;
  const span = Array.isArray(whole) ? spanOf(...whole) : whole;
  const call = `${choice.tool}(${choice.values.map(asElement).join(", ")})`;
  report(place, `This picks one of the two values compared. Write ${quote(call)}.`, () =>
    place.tree.commentsIn(span).length > 0
      ? undefined
      : fixSafeIf(
          choice.values.every((it) => typeOf(it) === "int"),
          `Use \`${choice.tool}\``,
          "neither value can be NaN",
          replace(span, prefix + call),
        ),
  );
}

const mentionsNaN = mentionOf(/\bnan\b/i);
