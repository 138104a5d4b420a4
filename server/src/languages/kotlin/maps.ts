import type { Node } from "#syntax/node";
import { branchesOf, guardOf } from "./branches";
import { callOf } from "./calls";
import { isSameEntry, lookupOf, membershipOf, storeOf, type Entry } from "./collections";
import { nullTestOf, numberOf, operationOf } from "./expressions";
import { MAPS } from "./library";
import { isPure } from "./purity";
import { writeTo } from "./scopes";
import { isStatement, statementsOf } from "./structure";
import { hasType, typeOf } from "./types";

/** The entry that `key in map` and its like ask about. */
export function keyTestOf(test: Node | undefined): (Entry & { isNegated: boolean }) | undefined {
  const membership = membershipOf(test);
  return (
    membership && {
      container: membership.container,
      key: membership.element,
      isNegated: membership.isNegated,
    }
  );
}

/** Whether a value is a map whose values are not declared nullable. */
function isMapWithoutNulls(value: Node): boolean {
  return hasType(value, MAPS) && !typeOf(value)?.args[1]?.isNullable;
}

/** `if (key !in map) map[key] = value`, directly followed by a `read` of that entry. */
export function absentKeyFilledBy(
  test: Node | undefined,
): (Entry & { value: Node; read: Node }) | undefined {
  const guard = guardOf(test);
  const store = storeOf(guard?.action);
  if (!test?.next || !guard || !store || !isStatement(test)) return undefined;
  const keyTest = keyTestOf(guard.condition);
  const absent = keyTest?.isNegated ? keyTest : lookupOf(nullTestOf(guard.condition, "=="));
  if (!isSameEntry(absent, store) || !isMapWithoutNulls(store.container) || !isPure(store.key))
    return undefined;
  const read = test.next
    .findAll(["index_expression", "call_expression"])
    .find((it) => isSameEntry(lookupOf(it), store) && !writeTo(it));
  return read && { ...store, read };
}

/** The map and key of `map[key]!!`, where `getValue` would do the same and explain itself. */
export function assertedLookupOf(assertion: Node): Entry | undefined {
  const lookup = lookupOf(assertion.get("argument"));
  return lookup && isMapWithoutNulls(lookup.container) ? lookup : undefined;
}

/** The counting idiom in a loop's statements: the map, and the key that is counted. */
export function countingIn(statement: Node | undefined): Entry | undefined {
  const merge = callOf(statement);
  if (merge?.name === "merge" && merge.receiver && merge.args[0] && numberOf(merge.args[1]) === 1) {
    const adds =
      /Int::plus|Integer::sum|\{\s*(\w+),\s*(\w+)\s*->\s*(?:\1 \+ \2|\2 \+ \1)\s*\}/.test(
        merge.node.text,
      );
    return adds ? { container: merge.receiver, key: merge.args[0] } : undefined;
  }
  const branches = statement?.is("if_expression") ? branchesOf(statement) : [];
  const test = branches.length === 2 ? keyTestOf(branches[0]?.condition) : undefined;
  const [present, absent] = test?.isNegated ? branches.toReversed() : branches;
  if (test && (present?.body.length !== 1 || absent?.body.length !== 1)) return undefined;
  const store = storeOf(test ? present?.body[0] : statement);
  const sum = operationOf(store?.value, "+");
  if (!store || !sum || numberOf(sum.right) !== 1) return undefined;
  const [elvis, call] = [operationOf(sum.left, "?:"), callOf(sum.left)];
  const old = lookupOf(elvis?.left ?? sum.left.get("argument")) ?? {
    container: call?.receiver,
    key: call?.args[0],
  };
  const first = storeOf(absent?.body[0]);
  const startsAtOne = test
    ? isSameEntry(first, store) && isSameEntry(test, store) && numberOf(first?.value) === 1
    : numberOf(elvis?.right ?? call?.args[1] ?? statementsOf(call?.lambda)[0]) === 0;
  return startsAtOne && isSameEntry(old, store) ? store : undefined;
}
