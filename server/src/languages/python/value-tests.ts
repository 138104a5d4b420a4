import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import { mayChangeIn } from "./changes";
import { MIRRORED_OPERATORS } from "./conditions";
import { isConstant, numberOf, stringOf } from "./literals";
import { isPure } from "./purity";
import { variableOf } from "./scopes";
import { branchesOf, operatorOf, unparenthesized, type Branch } from "./structure";

/** A number, or a word that stands for a string or a named constant. */
export type Value = number | string;

/** A condition that asks only about the value of one expression, as `0 <= x < 5 or x == 9` does. */
export interface ValueTest {
  readonly subject: Node;
  /** In `a < b`, the `b`. The values are then those of `a - b`. */
  readonly against?: Node;
  /** The constants at which the answer can change. */
  readonly limits: readonly Value[];
  readonly isOrdered: boolean;
  readonly holds: (value: Value) => boolean;
}

/** Questions about tests try every limit on every test, so callers keep to this many. */
export const MOST_TESTS = 24;

export const valueTestOf: (condition: Node) => ValueTest | undefined = perNode((condition) => {
  const node = unparenthesized(condition);
  if (node.is("comparison_operator")) {
    const links = node.children.slice(1).map((right, index) => {
      const operator = node.parts[2 * index + 1]?.kind ?? "";
      return comparisonTest(node.children[index] as Node, operator, right);
    });
    return combined(links, "every");
  }
  if (node.is("boolean_operator")) {
    return combined(node.children.map(valueTestOf), operatorOf(node) === "and" ? "every" : "some");
  }
  const inner = node.is("not_operator") ? valueTestOf(node.children[0] as Node) : undefined;
  return inner && negatedTest(inner);
});

export function negatedTest(test: ValueTest): ValueTest {
  return { ...test, holds: (value) => !test.holds(value) };
}

export function haveSameSubject(one: ValueTest, other: ValueTest): boolean {
  if (!sameCode(one.subject, other.subject)) return false;
  return one.against || other.against ? sameCode(one.against, other.against) : true;
}

/** A value from every stretch that the tests tell apart, numbers in rising order. */
export function samplesFor(tests: readonly ValueTest[]): Value[] {
  const limits = [...new Set(tests.flatMap((test) => test.limits))];
  const numbers = limits.filter((limit) => typeof limit === "number").sort((a, b) => a - b);
  const around = numbers.flatMap((limit, index) => {
    const next = numbers[index + 1];
    return [limit, next === undefined ? Infinity : (limit + next) / 2];
  });
  return [-Infinity, ...around, ...limits.filter((limit) => typeof limit === "string")];
}

/** Whether the answers of these tests can be compared: a named constant may equal any literal. */
export function areComparable(tests: readonly ValueTest[]): boolean {
  const limits = tests.flatMap((test) => test.limits);
  return limits.every(isNamedValue) || !limits.some(isNamedValue);
}

/** Whether no value passes two of the tests. */
export function areExclusive(tests: readonly ValueTest[]): boolean {
  return (
    areComparable(tests) &&
    samplesFor(tests).every((value) => tests.filter((test) => test.holds(value)).length < 2)
  );
}

/** The value of a literal number or string, or a stand-in for a constant such as `Colour.RED`. */
export function constantValueOf(node: Node): Value | undefined {
  const inner = unparenthesized(node);
  if (inner.is(["identifier", "attribute"])) {
    const name = (inner.get("attribute") ?? inner).text;
    return /^_?[A-Z][A-Z\d_]+$/.test(name) ? `name ${inner.text}` : undefined;
  }
  const text = stringOf(inner);
  if (text !== undefined) return `text ${text}`;
  const number = numberOf(inner);
  return number !== undefined && Math.abs(number) < Number.MAX_SAFE_INTEGER ? number : undefined;
}

export function isLiteralOrNamedConstant(node: Node): boolean {
  return isConstant(node) || constantValueOf(node) !== undefined;
}

function isNamedValue(value: Value): boolean {
  return typeof value === "string" && value.startsWith("name ");
}

/** The branches that choose by one subject: an `if` with its `elif`s, or else adjacent `if`s. */
export function choicesFrom(statement: Node): Branch[] | undefined {
  if (continuesChoice(statement)) return undefined;
  const branches = branchesOf(statement);
  for (let next = statement.next; next && continuesChoice(next); next = next.next) {
    branches.push(...branchesOf(next));
  }
  return branches;
}

function continuesChoice(statement: Node): boolean {
  const { previous } = statement;
  if (!statement.is("if_statement") || !previous?.is("if_statement")) return false;
  if (previous.get("alternative")) return false;
  const [one, other] = [previous, statement].map((it) => valueTestOf(it.get("condition") as Node));
  return one !== undefined && other !== undefined && haveSameSubject(one, other);
}

const COMPARISONS: Readonly<Record<string, (value: Value, limit: Value) => boolean>> = {
  "==": (value, limit) => value === limit,
  "!=": (value, limit) => value !== limit,
  "<": (value, limit) => value < limit,
  "<=": (value, limit) => value <= limit,
  ">": (value, limit) => value > limit,
  ">=": (value, limit) => value >= limit,
};

/** One link of a comparison, which may be half of a chain. */
export function comparisonTest(left: Node, operator: string, right: Node): ValueTest | undefined {
  if (operator === "in" || operator === "not in") return membershipTest(left, operator, right);
  const compare = COMPARISONS[operator];
  if (!compare) return undefined;
  const [leftValue, rightValue] = [constantValueOf(left), constantValueOf(right)];
  if (leftValue !== undefined && rightValue !== undefined) return undefined;
  const isMirrored =
    leftValue !== undefined || (rightValue === undefined && left.text > right.text);
  if (isMirrored) return comparisonTest(right, MIRRORED_OPERATORS[operator] as string, left);
  const isOrdered = /[<>]/.test(operator);
  const isRelative = rightValue === undefined || (isOrdered && typeof rightValue === "string");
  const limit = isRelative ? 0 : rightValue;
  return {
    subject: unparenthesized(left),
    against: isRelative ? unparenthesized(right) : undefined,
    limits: [limit],
    isOrdered,
    holds: (value) => compare(value, limit),
  };
}

function membershipTest(item: Node, operator: string, items: Node): ValueTest | undefined {
  if (!items.is(["tuple", "list", "set"]) || items.children.length > MOST_TESTS) return undefined;
  const limits = items.children.flatMap((child) => constantValueOf(child) ?? []);
  if (limits.length < items.children.length) return undefined;
  return {
    subject: unparenthesized(item),
    limits,
    isOrdered: false,
    holds: (value) => limits.includes(value) === (operator === "in"),
  };
}

function combined(
  parts: readonly (ValueTest | undefined)[],
  quantifier: "every" | "some",
): ValueTest | undefined {
  const [first] = parts;
  if (!first || parts.length === 1) return first;
  const tests = parts.flatMap((part) => (part && haveSameSubject(first, part) ? part : []));
  if (tests.length < parts.length) return undefined;
  return {
    ...first,
    limits: tests.flatMap((test) => test.limits),
    isOrdered: tests.some((test) => test.isOrdered),
    holds: (value) => tests[quantifier]((test) => test.holds(value)),
  };
}

/** Whether running `code` may change what a test looks at. */
export function mayChangeAnswer({ subject, against }: ValueTest, code: Node): boolean {
  return [subject, against].some((side) => {
    if (!side) return false;
    if (!side.is("identifier")) return !isPure(side) || mayChangeIn(side, code);
    const variable = variableOf(side);
    if (!variable) return false;
    return code.containsAny(variable.writes) || (variable.isRedirected && code.has("call"));
  });
}
