import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { spanOf, type Span } from "#syntax/source";
import { argumentOf, argumentsOf, isCallTo, plainArgumentsOf } from "./calls";
import { decoratorsOf } from "./functions";
import { ITERATIONS, LOOPS } from "./kinds";
import { soleValueOf, variableOf } from "./scopes";
import { loopsAround } from "./structure";

/** A `for`, as a statement or in a comprehension. */
export interface Iteration {
  readonly node: Node;
  readonly target: Node;
  readonly iterable: Node;
  /** The code that sees the target: the loop's block, or the whole comprehension. */
  readonly area: Node;
  /** From `for` to the end of the iterable. */
  readonly header: Span;
}

/** Undefined for `async for`, and in compiled code, where plain loops are the fast way. */
export const iterationOf = perNode((node): Iteration | undefined => {
  if (!node.is(ITERATIONS) || node.part("async") || isCompiled(node)) return undefined;
  const [target, iterable] = [node.get("left"), node.get("right")];
  const area = node.is("for_statement") ? node.get("body") : node.parent;
  if (!target || !iterable || !area) return undefined;
  return { node, target, iterable, area, header: spanOf(node, iterable) };
});

/** Whether Numba, Cython or the like compiles the function around a node. */
export function isCompiled(node: Node): boolean {
  const decorated = node.closest("decorated_definition");
  const definition = decorated?.get("definition");
  return decoratorsOf(definition ?? node).some((name) => /numba|cython|jit$|vectorize$/.test(name));
}

/** The parts of a target such as `key, value`; none for a single name. */
export function unpackedPartsOf(target: Node): readonly Node[] {
  const isTuple = target.is(["pattern_list", "tuple_pattern"]) && target.part(",");
  return isTuple ? target.children : [];
}

export interface Range {
  readonly start?: Node;
  readonly stop: Node;
  readonly step?: Node;
}

/** Reads `range(…)`, or a name that only ever holds one. */
export function rangeOf(iterable: Node): Range | undefined {
  const call = soleValueOf(iterable) ?? iterable;
  if (!isCallTo(call, "range", "xrange")) return undefined;
  const [first, second, step] = plainArgumentsOf(call) ?? [];
  return second ? { start: first, stop: second, step } : first && { stop: first };
}

export interface Enumeration {
  readonly index: Node;
  readonly item: Node;
  readonly items: Node;
  readonly start?: Node;
}

/** Reads `for index, item in enumerate(items, start)`. */
export function enumerationOf({ target, iterable }: Iteration): Enumeration | undefined {
  if (!isCallTo(iterable, "enumerate")) return undefined;
  const [index, item, extra] = unpackedPartsOf(target);
  const items = argumentOf(iterable, 0, "iterable");
  const start = argumentOf(iterable, 1, "start");
  if (argumentsOf(iterable).length > (start ? 2 : 1)) return undefined;
  return index?.is("identifier") && item && items && !extra
    ? { index, item, items, start }
    : undefined;
}

/** Whether a name of the loop's target is assigned again inside the loop. */
export function isReassignedIn({ area, target }: Iteration, name: Node): boolean {
  return area.within(variableOf(name)?.writes ?? []).some((write) => !target.contains(write));
}

/** What a `for` loop or comprehension runs over. */
export function iterableOf(loop: Node): Node | undefined {
  return (loop.part("for_in_clause") ?? loop).get("right");
}

/** A `for` statement itself, or the comprehension that a `for` clause belongs to. */
export function loopHeadedBy(header: Node): Node {
  return header.is("for_statement") ? header : (header.parent as Node);
}

export function isAsyncComprehension(comprehension: Node): boolean {
  return comprehension.children.some((clause) => clause.part("async"));
}

/** The `for` statement or clause that gives a name its value at this place. */
export function loopBinding(name: Node | undefined): Node | undefined {
  const variable = variableOf(name);
  if (!name || !variable) return undefined;
  for (const loop of loopsAround(name)) {
    const clauses = loop.is(LOOPS) ? [loop] : loop.childrenOfKind("for_in_clause");
    const binder = clauses.find((clause) => clause.get("left")?.containsAny(variable.writes));
    if (binder) return binder;
  }
  return undefined;
}
