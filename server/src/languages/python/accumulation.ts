import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import { argumentsOf, calleeOf, isCallTo, methodCallOf, plainArgumentsOf } from "./calls";
import { numberOf } from "./literals";
import { lookupAround } from "./lookups";
import { variableOf } from "./scopes";
import { assignmentOf, expressionOf, operatorOf, unparenthesized } from "./structure";
import { isNumber, typeOf } from "./types";

export interface Update {
  readonly target: Node;
  /** Without the `=`. */
  readonly operator: string;
  readonly operand: Node;
}

/** Reads `total += x` and `total = total + x` alike. */
export function updateOf(statement: Node | undefined): Update | undefined {
  const assignment = assignmentOf(statement);
  if (!assignment) return undefined;
  const { target, operator, value } = assignment;
  if (operator !== "=") return { target, operator: operator.slice(0, -1), operand: value };
  const inner = unparenthesized(value);
  const [left, right] = inner.is("binary_operator") ? inner.children : [];
  const sign = operatorOf(inner) ?? "";
  if (!left || !right) return undefined;
  if (sameCode(left, target)) return { target, operator: sign, operand: right };
  const commutes = sign === "*" || (sign === "+" && (isNumber(left) || startsAsNumber(target)));
  return commutes && sameCode(right, target)
    ? { target, operator: sign, operand: left }
    : undefined;
}

function startsAsNumber(name: Node): boolean {
  return numberOf(variableOf(name)?.bindings[0]?.value) !== undefined;
}

/** The whole number that a statement adds to its target; negative for `-=`. */
export function stepOf(statement: Node | undefined): number | undefined {
  const update = updateOf(statement);
  const size = update?.operand.is("integer") ? numberOf(update.operand) : undefined;
  if (!size) return undefined;
  return update?.operator === "+" ? size : update?.operator === "-" ? -size : undefined;
}

/** Splits `x + 1` or `x - 1` into `x` and the signed number. */
export function offsetOf(expression: Node): { base: Node; offset: number } {
  const inner = unparenthesized(expression);
  const [left, right] = inner.children;
  const sign = inner.is("binary_operator") ? operatorOf(inner) : undefined;
  if (left && right?.is("integer") && (sign === "+" || sign === "-")) {
    return { base: left, offset: (numberOf(right) ?? 0) * (sign === "+" ? 1 : -1) };
  }
  if (left?.is("integer") && right && sign === "+") {
    return { base: right, offset: numberOf(left) ?? 0 };
  }
  return { base: inner, offset: 0 };
}

/** `list`, `set` or `dict`, if the expression makes an empty one. */
export function emptyCollectionOf(value: Node | undefined): string | undefined {
  if (value?.is(["list", "dictionary"]) && value.children.length === 0) return typeOf(value);
  const isBare = isCallTo(value, "list", "set", "dict") && argumentsOf(value).length === 0;
  return isBare ? calleeOf(value) : undefined;
}

export interface Addition {
  readonly collection: Node;
  readonly type: "list" | "set" | "dict";
  readonly value: Node;
  readonly key?: Node;
}

/** Reads `xs.append(x)`, `xs += [x]`, `xs.add(x)` and `xs[key] = x`. */
export function additionOf(statement: Node | undefined): Addition | undefined {
  const method = methodCallOf(expressionOf(statement));
  if (method) {
    const [value, extra] = plainArgumentsOf(method.call) ?? [];
    const type = method.name === "append" ? "list" : method.name === "add" ? "set" : undefined;
    return type && value && !extra ? { collection: method.receiver, type, value } : undefined;
  }
  const { target, value, operator } = assignmentOf(statement) ?? {};
  if (!target || !value) return undefined;
  const update = updateOf(statement);
  if (
    update?.operator === "+" &&
    update.operand.is("list") &&
    update.operand.children.length === 1
  ) {
    const item = update.operand.children[0] as Node;
    return item.is("list_splat") ? undefined : { collection: target, type: "list", value: item };
  }
  const [collection, key] = target.is("subscript") ? target.children : [];
  if (operator !== "=" || !collection || !key || key.is("slice") || !lookupAround(key)) {
    return undefined;
  }
  return { collection, type: "dict", key, value };
}
