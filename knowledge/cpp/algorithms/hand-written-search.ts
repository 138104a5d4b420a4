import { argumentsOf, calledNameOf } from "#cpp/calls";
import { isInConstexpr } from "#cpp/constexpr-code";
import { include } from "#cpp/editing";
import { enclosingFunction } from "#cpp/functions";
import { CONTAINERS } from "#cpp/library";
import { indexedIn, lookupBy } from "#cpp/lookups";
import { mirrored, operationOf, ORDERINGS } from "#cpp/operations";
import { negationOf } from "#cpp/precedence";
import { isPureCall } from "#cpp/purity";
import { declaredBy, variableOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import { hasStandard } from "#cpp/standards";
import { rangeBetween, steppingLoopOf } from "#cpp/stepping-loops";
import {
  bodyOf,
  conditionOf,
  expressionOf,
  headerOf,
  indexOf,
  numberOf,
  operatorOf,
  returnedValueOf,
  soleStatementOf,
  statementsOf,
  unparenthesized,
} from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { wordsOf } from "#languages/naming";
import { detect, forKinds } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { sameCode } from "#syntax/similarity";
import { spanOf } from "#syntax/source";

const ASKING = words("is has can contains equal equals matches less fits valid");

export default detect(
  "statement",
  forKinds(["for_range_loop", "for_statement"], (loop, report) => {
    const [test, second, third] = bodyOf(loop);
    if (!test?.is("if_statement") || third || (second && !keepsExtreme(second))) return;
    const otherwise = statementsOf(test.get("alternative"));
    const condition = otherwise.every((it) => it.is("continue_statement") || keepsExtreme(it))
      ? conditionOf(test)
      : undefined;
    if (
      !condition ||
      condition.line !== condition.endLine ||
      condition.is("declaration") ||
      condition.has(["assignment_expression", "update_expression"])
    )
      return;
    const algorithm =
      extremeKeptBy(test, condition) ??
      (second ? undefined : (searchEndedBy(test) ?? tallyKeptBy(test)));

    if (!algorithm || !testsEachElement(loop, condition) || checksForFailure(condition)) return;
    if (
      /^(?:(?:any|all|none)_of|(?:find|count)(?:_if)?|m(?:in|ax)_element)$/.test(
        enclosingFunction(loop)?.name.text ?? "",
      )
    )
      return;
    if (isInConstexpr(loop) && !hasStandard(loop.tree, 20)) return;
    report(
      headerOf(loop),
      `This loop only searches. ${quote(`std::${algorithm}`)} says so by name.`,
      () => (second || otherwise.length > 0 ? undefined : returnAlgorithm(loop, test, condition)),
    );
  }),
);

/** `if (!save(item, file))` does the loop's work, and stops when that fails. */
function checksForFailure(condition: Node): boolean {
  const call = operatorOf(condition) === "!" ? unparenthesized(condition.children[0]) : undefined;
  if (!call?.is("call_expression") || argumentsOf(call).length < 2 || isPureCall(call))
    return false;
  return !wordsOf(calledNameOf(call)).some((it) => ASKING.has(it));
}

function testsEachElement(loop: Node, condition: Node): boolean {
  if (loop.is("for_range_loop"))
    return declaredBy(loop).some(({ references }) => condition.containsAny(references));
  const stepping = steppingLoopOf(loop);
  if (stepping?.step !== 1) return false;
  const uses = condition.within(stepping.counter.references);
  if (rangeBetween(stepping.start, stepping.limit))
    return uses.length > 0 && uses.every((use) => use.field === "argument");
  const indexed = uses.map((use) => indexedIn(lookupBy(use)));
  return (
    (numberOf(stepping.start) ?? 2) <= 1 &&
    uses.length > 0 &&
    indexed.every((it) => sameCode(it, indexed[0]))
  );
}

function extremeKeptBy(test: Node, condition: Node): string | undefined {
  const comparison = operationOf(condition, ...ORDERINGS);
  const updates = bodyOf(test).map((it) => operationOf(expressionOf(it), "="));
  if (!comparison || updates.length > 2 || updates.includes(undefined)) return undefined;
  const kept = [comparison, mirrored(comparison)].find(({ left, right }) =>
    updates.some(
      (it) =>
        (sameCode(it?.left, right) && sameCode(it?.right, left) && right.is("identifier")) ||
        (sameCode(it?.left, indexOf(right)) && sameCode(it?.right, indexOf(left))),
    ),
  );
  return kept && (kept.operator.startsWith("<") ? "min_element" : "max_element");
}

function searchEndedBy(test: Node): string | undefined {
  const steps = bodyOf(test);
  const last = steps.at(-1);
  const notes = steps.slice(0, -1).map((it) => operationOf(expressionOf(it), "="));
  if (notes.length > 2 || notes.some((it) => !it || it.right.has("call_expression")))
    return undefined;
  const result = last?.is("break_statement") ? notes[0]?.right : returnedValueOf(last);
  if (!result || result.has("call_expression")) return undefined;
  return result.is("true")
    ? "any_of"
    : result.is("false")
      ? operatorOf(conditionOf(test)) === "!"
        ? "all_of"
        : "none_of"
      : "find_if";
}

function returnAlgorithm(loop: Node, test: Node, condition: Node): Fix | undefined {
  const [items, type, declarator, after] = [
    loop.get("right"),
    loop.get("type"),
    loop.get("declarator"),
    loop.next,
  ];
  const results = [soleStatementOf(test), after].map((it) => returnedValueOf(it)?.kind).join();
  if (
    !items?.is("identifier") ||
    !type ||
    !declarator ||
    !after ||
    !["true,false", "false,true"].includes(results)
  )
    return undefined;
  if (
    !isOneOf(typeOf(items), CONTAINERS) ||
    declarator.has("structured_binding_declarator") ||
    loop.get("initializer") ||
    test.get("condition")?.get("initializer")
  )
    return undefined;
  if (
    !hasStandard(loop.tree, 14) ||
    !isOneOf(typeOf(condition), "bool") ||
    condition
      .findAll("identifier")
      .some((it) => variableOf(it)?.name.parent?.is("structured_binding_declarator"))
  )
    return undefined;
  const isAll =
    results === "false,true" &&
    operatorOf(condition) === "!" &&
    isOneOf(typeOf(condition.children[0]), "bool");
  const algorithm = results === "true,false" ? "any_of" : isAll ? "all_of" : "none_of";
  const parameter = loop.tree.textOf({ start: (loop.part("(") as Node).end, end: declarator.end });
  const code = `return std::${algorithm}(${items.text}.begin(), ${items.text}.end(), [&](${parameter}) { return ${isAll ? negationOf(condition) : condition.text}; });`;
  return unsafeFix(
    `Use ${quote(`std::${algorithm}`)}`,
    "the test changes nothing",
    replace(spanOf(loop, after), code),
    include(loop.tree, "algorithm"),
  );
}

function keepsExtreme(statement: Node): boolean {
  const condition =
    statement.is("if_statement") && !statement.get("alternative") && conditionOf(statement);
  return condition ? extremeKeptBy(statement, condition) !== undefined : false;
}

/** For a loop that runs to its end, and only counts the matches or notes that there was one. */
function tallyKeptBy(test: Node): string | undefined {
  const step = expressionOf(soleStatementOf(test));
  if (!step?.children[0]?.is("identifier")) return undefined;
  if (operatorOf(step) === "++") return "count_if";
  return operationOf(step, "=")?.right.is(["true", "false"]) ? "any_of" : undefined;
}
