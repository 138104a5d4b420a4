// The code for the opposite of a condition.
import type { Node } from "#syntax/node";
import { callOf } from "./calls";
import { measuredBy } from "./collections";
import { operationOf, operatorOf, unparenthesized } from "./expressions";
import { ARRAYS, COLLECTIONS, INTEGERS } from "./library";
import { asOperand } from "./precedence";
import { hasType } from "./types";

const OPPOSITES = new Map(
  [
    ["==", "!="],
    ["===", "!=="],
    ["in", "!in"],
    ["is", "!is"],
  ].flatMap(([one = "", other = ""]) => [
    [one, other],
    [other, one],
  ]),
);

/** Code that is true exactly where the condition is false. Put it in place with `replaceExpression`. */
export function negationOf(condition: Node): string {
  const inner = unparenthesized(condition);
  const operator = operatorOf(inner) ?? "";
  if (operator === "!") return asOperand(inner.get("argument") ?? inner, "&&", 0);
  const opposite = OPPOSITES.get(operator);
  if (opposite) return `${inner.get("left")?.text} ${opposite} ${inner.get("right")?.text}`;
  return `!${asOperand(inner, "prefix", 0)}`;
}

const EMPTIABLE: ReadonlySet<string> = new Set([...COLLECTIONS, ...ARRAYS, "String"]);
const OPPOSITE_ORDERS = new Map([
  ["<", ">="],
  [">=", "<"],
  [">", "<="],
  ["<=", ">"],
]);

/** Like `negationOf`, but also turns `<` into `>=` where neither side can be NaN. */
export function oppositeOf(condition: Node): string {
  const call = callOf(condition);
  if (
    call?.receiver &&
    !call.isSafe &&
    hasType(call.receiver, EMPTIABLE) &&
    /^is(?:Empty|Blank)$/.test(call.name)
  ) {
    return `${call.receiver.text}.isNot${call.name.slice(2)}()`;
  }
  const order = operationOf(condition, ...OPPOSITE_ORDERS.keys());
  const isWhole = (side: Node): boolean =>
    hasType(side, INTEGERS) || measuredBy(side) !== undefined;
  if (!order || !isWhole(order.left) || !isWhole(order.right)) return negationOf(condition);
  return `${asOperand(order.left, "<")} ${OPPOSITE_ORDERS.get(order.operator)} ${asOperand(order.right, "<")}`;
}
