// Loops, whether written with a keyword or with a lambda.
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { spanOf, type Span } from "#syntax/source";
import { callOf, callsNamed, callTaking } from "./calls";
import { numberOf, rangeOf, unparenthesized } from "./expressions";
import { CLASSES, FUNCTIONS, LOOPS } from "./kinds";
import { isInlineLambda } from "./lambdas";
import { asStatement } from "./precedence";
import { declarationOf } from "./scopes";
import { bodyOf, headerOf, statementsOf } from "./structure";
import { isContainer, typeOf } from "./types";

/** A `for` loop or a `forEach`. */
export interface EachLoop {
  readonly node: Node;
  /** The code that names the element: `item`, `(key, value)` or `it`. */
  readonly element: string;
  readonly iterable: Node;
  readonly body: readonly Node[];
  /** The place to flag. */
  readonly header: Span;
}

export const eachLoopsOf = perTree((tree): readonly EachLoop[] => [
  ...tree.ofKind("for_statement").flatMap((node) => {
    const [variable, iterable] = [node.get("variable"), node.get("iterable")];
    return variable && iterable
      ? { node, element: variable.text, iterable, body: bodyOf(node), header: headerOf(node) }
      : [];
  }),
  ...callsNamed(tree, "forEach").flatMap(({ node, receiver, lambda, isSafe, nameNode }) => {
    const parameters = lambda?.get("parameters");
    if (
      !receiver ||
      !lambda ||
      isSafe ||
      (parameters?.children.length ?? 0) > 1 ||
      !isIterable(receiver)
    )
      return [];
    return {
      node,
      element: parameters?.text ?? "it",
      iterable: receiver,
      body: statementsOf(lambda),
      header: spanOf(node, nameNode),
    };
  }),
]);

/** Whether the collection functions are known to apply to a value. */
export function isIterable(node: Node): boolean {
  const type = typeOf(node);
  return type !== undefined && (isContainer(type) || type.name === "IntRange");
}

/** `{ item -> code }`, for a loop's element. */
export function lambdaFor({ element }: EachLoop, code: string): string {
  return `{ ${element === "it" ? "" : `${element} -> `}${asStatement(code)} }`;
}

const REPEATING_FUNCTIONS = words(`
  forEach forEachIndexed forEachLine onEach repeat map mapNotNull mapIndexed flatMap filter filterNot any all none
  count first firstOrNull find sumOf partition removeAll retainAll removeIf`);

/** The innermost loop, or lambda of a collection function, that evaluates a node again and again. */
export function repeaterAround(node: Node): Node | undefined {
  for (
    let inner = node;
    inner.parent && !inner.is(FUNCTIONS) && !inner.is(CLASSES);
    inner = inner.parent
  ) {
    if (inner.parent.is(LOOPS) && inner.field !== "iterable") return inner.parent;
    if (!inner.is("lambda_literal")) continue;
    const call = callTaking(inner);
    if (call && REPEATING_FUNCTIONS.has(call.name)) return inner;
    if (!isInlineLambda(inner)) return undefined;
  }
  return undefined;
}

const FEW_PASSES = 10;

/** Whether a repeater is seen to make only a few passes. */
export function isShortLoop(repeater: Node): boolean {
  const call = callTaking(repeater);
  const source = unparenthesized(call ? (call.receiver ?? call.args[0]) : repeater.get("iterable"));
  const range = rangeOf(source);
  const passes = range
    ? Math.abs((numberOf(range.right) ?? NaN) - (numberOf(range.left) ?? NaN))
    : (numberOf(source) ?? literalSizeOf(source));
  return passes !== undefined && passes <= FEW_PASSES;
}

/** The number of items in `listOf(…)` and its like, or in a read-only `val` that is one. */
export function literalSizeOf(node: Node | undefined): number | undefined {
  const variable = declarationOf(node);
  const call = callOf(
    variable && !variable.isVar && variable.kind !== "parameter" ? variable.value : node,
  );
  return call &&
    /^(?:list|set|array|\w+Array)Of$/.test(call.name) &&
    !call.node.has("spread_expression")
    ? call.args.length
    : undefined;
}
