// What code does to collections.
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { sameCode } from "#syntax/similarity";
import { callOf, callOn, callTaking, isPrinted, memberOn } from "./calls";
import { numberOf, operationOf, operatorOf, unparenthesized, wholeMention } from "./expressions";
import { ARRAYS, COLLECTIONS, LISTS, MAPS, MUTATING_METHODS, SETS } from "./library";
import { declarationOf, writeTo, type Declaration } from "./scopes";
import { functionAround } from "./structure";
import { hasType, spelledType, typeOf, type Type } from "./types";

const READING_MEMBERS = words(`
  size isEmpty isNotEmpty contains containsAll containsKey containsValue get getValue getOrNull getOrElse
  getOrDefault indices lastIndex indexOf lastIndexOf indexOfFirst indexOfLast first last firstOrNull lastOrNull
  single singleOrNull find findLast any all none count sum sumOf average min max minOf maxOf minOrNull maxOrNull
  minBy maxBy minByOrNull maxByOrNull fold reduce map mapNotNull mapIndexed mapValues mapKeys flatMap flatten filter
  filterNot filterNotNull filterIsInstance filterKeys filterValues forEach forEachIndexed withIndex sorted
  sortedBy sortedWith sortedDescending sortedByDescending shuffled distinct distinctBy take takeLast drop
  dropLast zip chunked windowed partition groupBy groupingBy associate associateBy associateWith joinToString
  random toList toSet toMap toMutableList toMutableSet toMutableMap toTypedArray toIntArray toString asSequence`);

/** Whether a mention of a collection only looks at it, and lets nobody else get hold of it. */
export function isReadingUse(mention: Node): boolean {
  const use = wholeMention(mention);
  const parent = use.parent as Node;
  if (use.field === "iterable") return true;
  if (parent.is("in_expression")) return use.field === "right";
  if (parent.is("index_expression")) return use.field === "receiver" && !writeTo(parent);
  if (parent.is("binary_expression")) return operatorOf(parent) !== "?:";
  const member = memberOn(use) ?? "";
  if (["keys", "values"].includes(member)) return isReadingUse(parent);
  return READING_MEMBERS.has(member) || isPrinted(use);
}

/** Whether a mention changes the variable or the collection that it holds. */
export function isChangingUse(mention: Node): boolean {
  const use = wholeMention(mention);
  const parent = use.parent as Node;
  if (writeTo(use)) return true;
  if (parent.is("index_expression"))
    return use.field === "receiver" && writeTo(parent) !== undefined;
  return MUTATING_METHODS.has(callOn(use)?.name ?? "");
}

export function isChangedIn(variable: Declaration | undefined, area: Node): boolean {
  return variable !== undefined && area.containsAny(changesOf(variable.name));
}

const changesOf = perNode(
  (name): readonly Node[] => declarationOf(name)?.references.filter(isChangingUse) ?? [],
);

export function isMutableCollection(type: Type | undefined): boolean {
  return (
    type !== undefined &&
    COLLECTIONS.has(type.name) &&
    !["List", "Set", "Map", "Collection", "Iterable"].includes(type.name)
  );
}

/** `List`, `Set` or `Map`, for any of their implementations. */
export function familyOf(type: Type | undefined): "List" | "Set" | "Map" | undefined {
  const name = type?.name ?? "";
  if (LISTS.has(name)) return "List";
  if (SETS.has(name)) return "Set";
  return MAPS.has(name) ? "Map" : undefined;
}

/** Whether a value is a new collection with nothing in it, that keeps no special order. */
export function isEmptyCollection(value: Node | undefined): boolean {
  const call = callOf(value);
  return (
    call !== undefined &&
    !call.receiver &&
    call.args.length === 0 &&
    !call.lambda &&
    isMutableCollection(typeOf(value)) &&
    !/Tree|Concurrent|Deque|LinkedList/.test(call.name)
  );
}

/** A place in a map or a list. */
export interface Entry {
  readonly container: Node;
  readonly key: Node;
}

export function isSameEntry(one: Partial<Entry> | undefined, other: Entry): boolean {
  return sameCode(one?.container, other.container) && sameCode(one?.key, other.key);
}

/** The two sides of `items[key]` or `items.get(key)`. */
export function lookupOf(node: Node | undefined): Entry | undefined {
  const inner = unparenthesized(node);
  const call = callOf(inner);
  const [container, key, extra] =
    call?.name === "get" && !call.isSafe
      ? [call.receiver, ...call.args]
      : inner?.is("index_expression")
        ? inner.children
        : [];
  return container && key && !extra ? { container, key } : undefined;
}

/** The `items[key]` or call that a key stands in, for `lookupOf` to read. */
export function accessTaking(key: Node): Node | undefined {
  return key.field === "index" ? key.parent : callTaking(key)?.node;
}

/** The parts of `map[key] = value` or `map.put(key, value)`. */
export function storeOf(statement: Node | undefined): (Entry & { value: Node }) | undefined {
  const assignment = operationOf(statement, "=");
  const target = lookupOf(assignment?.left);
  if (assignment && target) return { ...target, value: assignment.right };
  const call = callOf(statement);
  const [key, value] = call?.name === "put" && !call.isSafe ? call.args : [];
  return call?.receiver && key && value ? { container: call.receiver, key, value } : undefined;
}

/** The parts of `items.add(value)`, or of `items += value` where that is known to add one element. */
export function additionOf(
  statement: Node | undefined,
): { container: Node; value: Node; isOperator: boolean } | undefined {
  const [call, sum] = [callOf(statement), operationOf(statement, "+=")];
  if (sum) {
    return isOneElement(typeOf(sum.right))
      ? { container: sum.left, value: sum.right, isOperator: true }
      : undefined;
  }
  const [value, more] = call?.name === "add" ? call.args : [];
  return call?.receiver && value && !more
    ? { container: call.receiver, value, isOperator: false }
    : undefined;
}

/** `+=` adds all the elements of anything that has some, and an unknown type may. */
function isOneElement(type: Type | undefined): boolean {
  return (
    type !== undefined &&
    !COLLECTIONS.has(type.name) &&
    !/(?:List|Set|Array|Sequence|Range|Progression)$/.test(type.name)
  );
}

export interface Membership {
  readonly container: Node;
  readonly element: Node;
  readonly isNegated: boolean;
}

/** `x in xs`, `xs.contains(x)` or `xs.containsKey(x)`, negated or not. */
export function membershipOf(test: Node | undefined): Membership | undefined {
  const inner = unparenthesized(test);
  if (operatorOf(inner) === "!") {
    const positive = membershipOf(inner?.get("argument"));
    return positive && { ...positive, isNegated: !positive.isNegated };
  }
  const infix = operationOf(inner, "in", "!in");
  if (infix)
    return { container: infix.right, element: infix.left, isNegated: infix.operator === "!in" };
  const call = callOf(inner);
  const [element, extra] =
    call && /^contains(?:Key)?$/.test(call.name) && !call.isSafe ? call.args : [];
  return call?.receiver && element && !extra
    ? { container: call.receiver, element, isNegated: false }
    : undefined;
}

/** The `xs` of `xs.size`, `xs.length` or `xs.count()`. */
export function measuredBy(node: Node | undefined): Node | undefined {
  const inner = unparenthesized(node);
  const call = callOf(inner);
  if (call)
    return call.name === "count" && !call.lambda && call.args.length === 0
      ? call.receiver
      : undefined;
  return ["size", "length"].includes(inner?.get("member")?.text ?? "")
    ? inner?.get("receiver")
    : undefined;
}

/** The `xs` of `xs.lastIndex` or `xs.size - 1`. */
export function lastIndexOwnerOf(node: Node | undefined): Node | undefined {
  if (node?.get("member")?.text === "lastIndex") return node.get("receiver");
  const difference = operationOf(node, "-");
  return numberOf(difference?.right) === 1 ? measuredBy(difference?.left) : undefined;
}

export function isIndexable(node: Node | undefined): boolean {
  return hasType(node, LISTS) || hasType(node, ARRAYS) || hasType(node, "String");
}

/** Whether a mention would still compile if its collection were a read-only one. */
export function isReadOnlyFromHere(mention: Node): boolean {
  if (isReadingUse(mention)) return true;
  const returned = mention.parent?.is("return_expression")
    ? spelledType(functionAround(mention)?.get("type"))
    : undefined;
  return returned !== undefined && COLLECTIONS.has(returned.name) && !isMutableCollection(returned);
}
