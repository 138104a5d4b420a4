import { isEnvironmentTest, operandsOf, OPPOSITE_OPERATORS } from "#python/conditions";
import { JUMPS } from "#python/kinds";
import { truthOf } from "#python/literals";
import { isPure } from "#python/purity";
import {
  bodyOf,
  branchesOf,
  headerOf,
  operatorOf,
  unparenthesized,
  withParentheses,
  type Branch,
} from "#python/structure";
import { typeOf } from "#python/types";
import {
  areComparable,
  comparisonTest,
  haveSameSubject,
  MOST_TESTS,
  negatedTest,
  samplesFor,
  valueTestOf,
  type Value,
  type ValueTest,
} from "#python/value-tests";
import { detect, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { pattern } from "#rules/pattern";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode, sameSequence } from "#syntax/similarity";
import { spanOf } from "#syntax/source";

export default detect("function", {
  if_statement(statement, report) {
    const isNested = !statement.previous && statement.parent?.parent?.get("condition");
    if (!isNested && !statement.previous?.is("if_statement") && !statement.part("elif_clause"))
      return;
    const known = knownBefore(statement);
    if (known.length === 0 && !statement.part("elif_clause")) return;
    const branches = branchesOf(statement).slice(0, MOST_TESTS);
    const last = branches.at(-1) as Branch;
    if (!last.condition && last.body[0]?.is(["raise_statement", "assert_statement"])) return;
    for (const branch of branches) {
      const { condition } = branch;
      if (!condition || condition.has("named_expression") || isEnvironmentTest(condition)) return;
      checkBranch(branch, known, report);

      const test = valueTestOf(condition);
      if (test) known.push(negatedTest(test));
    }
  },
  boolean_operator(chain, report) {
    if (operatorOf(chain) !== "and" || operatorOf(chain.parent) === "and") return;
    const terms = operandsOf(chain, "and").slice(0, MOST_TESTS);
    const equalities = terms.filter((term) => operatorOf(term) === "==");
    if (equalities.length < 3 || !isPure(chain)) return;
    const redundant = equalities.find((term, at) =>
      followsByEquality(term, equalities.slice(0, at)),
    );
    if (redundant) report(redundant, `${quote(redundant)} follows from the equalities before it.`);
  },
});

/** What the enclosing test and the exits just above have settled. */
function knownBefore(statement: Node): ValueTest[] {
  const known: ValueTest[] = [];
  let earliest = statement;
  for (let count = 0; count < MOST_TESTS && earliest.previous; count++) {
    const guard = earliest.previous;
    if (!guard.is("if_statement") || guard.get("alternative") || !bodyOf(guard).at(-1)?.is(JUMPS))
      return known;
    const condition = guard.get("condition") as Node;
    const test = valueTestOf(condition);
    if (!test && condition.has(["call", "await", "yield", "named_expression"])) return known;
    if (test) known.push(negatedTest(test));
    earliest = guard;
  }
  const outer = earliest.previous ? undefined : statement.parent?.parent?.get("condition");
  const test = outer && valueTestOf(outer);
  return test ? [...known, test] : known;
}

function isSteady({ subject, against }: ValueTest): boolean {
  return isPure(subject) && (!against || isPure(against));
}

function isImplied(test: ValueTest | undefined, known: readonly ValueTest[]): boolean {
  const facts = test ? known.filter((fact) => haveSameSubject(fact, test)) : [];
  if (!test || facts.length === 0 || !areComparable([test, ...facts])) return false;
  const sides = [test.subject, test.against];
  if (test.against && test.isOrdered && sides.some((it) => /set|float/.test(typeOf(it) ?? "")))
    return false;
  const samples = samplesFor([test, ...facts]);
  const isWhole = !test.against && test.isOrdered && typeOf(test.subject) === "int";
  const possible = (isWhole ? samples.flatMap(wholeNumbersAround) : samples).filter((value) =>
    facts.every((it) => it.holds(value)),
  );
  return possible.length > 0 && possible.every(test.holds) && known.every(isSteady);
}

function wholeNumbersAround(value: Value): Value[] {
  return typeof value === "number" ? [Math.floor(value), Math.ceil(value)] : [value];
}

function checkBranch(
  { clause, condition }: Branch,
  known: readonly ValueTest[],
  report: Report,
): void {
  if (!condition || (known.length === 0 && !clause.is("elif_clause"))) return;
  if (isImplied(valueTestOf(condition), known) || isAllThatRemains(clause, condition)) {
    const isLastElif = clause.is("elif_clause") && !clause.next;
    // The last arm of a dispatch on words says which word it serves.
    if (isLastElif && clause.index > 3 && condition.children.at(-1)?.is("string")) return;
    const advice = isLastElif ? "Write `else`" : "Drop the test";
    report(condition, `Earlier tests leave only ${quote(condition)}. ${advice}.`, () =>
      isLastElif
        ? unsafeFix("Use `else`", checkFor(condition), replace(headerOf(clause), "else"))
        : undefined,
    );
    return;
  }
  const inner = unparenthesized(condition);
  if (inner.is("comparison_operator")) checkChain(inner, known, report);
  if (operatorOf(inner) !== "and" || isCaptioned(clause)) return;
  const term = operandsOf(inner, "and").find(
    (it) => isImplied(valueTestOf(it), known) || isAllThatRemains(clause, it),
  );
  if (!term) return;
  report(term, `An earlier test has already settled ${quote(term)}. Drop it.`, () => {
    const operand = withParentheses(term);
    const other = operand.previous ?? operand.next;
    return (
      other &&
      unsafeFix(
        "Drop the settled part",
        checkFor(term),
        replace(operand.parent as Node, other.text),
      )
    );
  });
}

/** A case with a comment of its own spells out its whole condition, to be read by itself. */
function isCaptioned(clause: Node): boolean {
  return clause.tree.commentsNear(headerOf(clause)).length > 0;
}

function checkFor(test: Node): string {
  return valueTestOf(test) && !test.has("string")
    ? "the value is never NaN"
    : "no other case can occur";
}

function checkChain(chain: Node, known: readonly ValueTest[], report: Report): void {
  if (chain.children.length !== 3 || !valueTestOf(chain)) return;
  const [low, lowOperator, middle, highOperator, high] = chain.parts as [
    Node,
    Node,
    Node,
    Node,
    Node,
  ];
  const halves = [
    {
      test: comparisonTest(low, lowOperator.kind, middle),
      dropped: spanOf(low, middle),
      kept: spanOf(middle, high),
    },
    {
      test: comparisonTest(middle, highOperator.kind, high),
      dropped: spanOf(middle, high),
      kept: spanOf(low, middle),
    },
  ];
  const half = halves.find(({ test }) => isImplied(test, known));
  if (!half) return;
  const { tree } = chain;
  report(
    chain,
    `An earlier test has already settled ${quote(tree.textOf(half.dropped))}. Drop that half.`,
    () =>
      unsafeFix("Drop the settled part", checkFor(chain), replace(chain, tree.textOf(half.kept))),
  );
}

function followsByEquality(term: Node, earlier: readonly Node[]): boolean {
  const [left, right] = term.children as [Node, Node];
  const equal = new Set([left.text]);
  for (let size = 0; size < equal.size;) {
    size = equal.size;
    for (const { children } of earlier) {
      if (children.some(({ text }) => equal.has(text)))
        for (const { text } of children) equal.add(text);
    }
  }
  return equal.has(right.text);
}

/** `elif not ready` after `if ready`, and `elif n % 2 == 1` after `if n % 2 == 0`. */
function isAllThatRemains(clause: Node, condition: Node): boolean {
  const opening =
    clause.is("elif_clause") && clause.previous?.is("block")
      ? clause.parent?.get("condition")
      : undefined;
  return (
    opening !== undefined &&
    areOpposites(unparenthesized(opening), unparenthesized(condition)) &&
    isPure(opening)
  );
}

function areOpposites(one: Node, other: Node): boolean {
  const negates = (a: Node, b: Node): boolean =>
    a.is("not_operator") && sameCode(unparenthesized(a.children[0]), b);
  if (negates(one, other) || negates(other, one)) return true;
  const operator = operatorOf(one) ?? "";
  const isOpposite = /i[ns]/.test(operator) && OPPOSITE_OPERATORS[operator] === operatorOf(other);
  if (isOpposite && sameSequence(one.children, other.children)) return true;
  const [truth, otherTruth] = [one, other].map(({ children }) => truthOf(children[1]));
  if (
    truth !== undefined &&
    otherTruth === !truth &&
    /^(==|is)$/.test(operator) &&
    operator === operatorOf(other)
  ) {
    return sameCode(one.children[0], other.children[0]) && typeOf(one.children[0]) === "bool";
  }
  const [first, second] = [PARITY(one), PARITY(other)];
  if (
    !first ||
    !second ||
    !sameCode(first.NUMBER, second.NUMBER) ||
    typeOf(first.NUMBER) === "float"
  )
    return false;
  return [first.REST.text, second.REST.text].sort().join() === "0,1";
}

const PARITY = pattern("$NUMBER % 2 == $REST");
