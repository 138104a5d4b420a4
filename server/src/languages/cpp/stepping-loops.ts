import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import { argumentsOf, calleeOf, methodCallOf } from "./calls";
import { isChangedIn } from "./changes";
import type { Declaration } from "./declarations";
import { initialValueOf } from "./given-values";
import { mirrored, operationOf, ORDERINGS } from "./operations";
import { declaredBy, variableOf } from "./scopes";
import { numberOf, operatorOf } from "./structure";

/** `for (T counter = start; counter < limit; ++counter)`, upward or downward. */
export interface SteppingLoop {
  readonly counter: Declaration;
  readonly start: Node;
  /** With the counter on its left. */
  readonly operator: string;
  readonly limit: Node;
  readonly step: 1 | -1;
  readonly body: Node;
}

/** For a loop that declares one counter, which only its header moves. */
export const steppingLoopOf = perNode((loop): SteppingLoop | undefined => {
  if (!loop.is("for_statement")) return undefined;
  const [counter, second, third] = declaredBy(loop.get("initializer"));
  const [start, body] = [initialValueOf(counter), loop.get("body")];
  const written = operationOf(loop.get("condition"), ...ORDERINGS, "!=");
  if (!counter || third || !start || !body || !written) return undefined;
  const {
    left,
    operator,
    right: limit,
  } = variableOf(written.right) === counter ? mirrored(written) : written;
  const step = stepOf(loop.get("update"), counter);
  if (!step || variableOf(left) !== counter || isChangedIn(counter, body)) return undefined;
  if (!second) return { counter, start, operator, limit, step, body };
  // As in `for (auto it = begin, end = last; it != end; ++it)`.
  const cached =
    variableOf(limit) === second && second.references.length === 1
      ? initialValueOf(second)
      : undefined;
  return cached && { counter, start, operator, limit: cached, step, body };
});

function stepOf(update: Node | undefined, counter: Declaration): 1 | -1 | undefined {
  if (!isUnitStep(update) || variableOf(update?.children[0]) !== counter) return undefined;
  return operatorOf(update)?.startsWith("+") ? 1 : -1;
}

/** The `items` of which the two nodes are the `begin` and the `end`. */
export function rangeBetween(first: Node | undefined, last: Node | undefined): Node | undefined {
  const items = containerAt(first, /^(?:std::)?c?begin$/);
  return sameCode(items, containerAt(last, /^(?:std::)?c?end$/)) ? items : undefined;
}

function containerAt(node: Node | undefined, name: RegExp): Node | undefined {
  const method = methodCallOf(node);
  if (method)
    return name.test(method.name) && !method.isArrow && method.args.length === 0
      ? method.receiver
      : undefined;
  return name.test(calleeOf(node) ?? "") ? argumentsOf(node)[0] : undefined;
}

/** `++i`, `i--`, `i += 1` and their like. */
export function isUnitStep(step: Node | undefined): boolean {
  const operator = operatorOf(step) ?? "";
  return (
    ["++", "--"].includes(operator) ||
    (["+=", "-="].includes(operator) && numberOf(step?.get("right")) === 1)
  );
}
