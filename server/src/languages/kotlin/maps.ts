import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import { branchesOf, guardOf } from "./branches";
import { callOf } from "./calls";
import { lookupOf, membershipOf, storeOf } from "./collections";
import { nullTestOf, numberOf, operationOf } from "./expressions";
import { MAPS } from "./library";
import { isPure } from "./purity";
import { writeTo } from "./scopes";
import { isStatement, statementsOf } from "./structure";
import { hasType, typeOf } from "./types";

/** `if (key !in map) map[key] = value`, directly followed by a `read` of that entry. */
export function absentKeyFilledBy(
  test: Node | undefined,
): { container: Node; key: Node; value: Node; read: Node } | undefined {
  const guard = guardOf(test);
  const store = storeOf(guard?.action);
  if (!test?.next || !guard || !store || !isStatement(test) || !hasType(store.container, MAPS))
    return undefined;
  const membership = membershipOf(guard.condition);
  const absent = membership?.isNegated
    ? { container: membership.container, key: membership.element }
    : lookupOf(nullTestOf(guard.condition, "=="));
  const isSameEntry = (entry: ReturnType<typeof lookupOf>): boolean =>
    sameCode(entry?.container, store.container) && sameCode(entry?.key, store.key);
  if (!isSameEntry(absent) || !isPure(store.key) || typeOf(store.container)?.args[1]?.isNullable)
    return undefined;
  const read = test.next
    .findAll(["index_expression", "call_expression"])
    .find((it) => isSameEntry(lookupOf(it)) && !writeTo(it));
  return read && { ...store, read };
}

/** The map and key of `map[key]!!`, where `getValue` would do the same and explain itself. */
export function assertedLookupOf(assertion: Node): ReturnType<typeof lookupOf> {
  const lookup = lookupOf(assertion.get("argument"));
  return lookup && hasType(lookup.container, MAPS) && !typeOf(lookup.container)?.args[1]?.isNullable
    ? lookup
    : undefined;
}

/** The counting idiom in a loop's statements: the map, and the key that is counted. */
export function countingIn(
  statement: Node | undefined,
): { container: Node; key: Node } | undefined {
  const merge = callOf(statement);
  if (merge?.name === "merge" && merge.receiver && merge.args[0] && numberOf(merge.args[1]) === 1) {
    const adds =
      /Int::plus|Integer::sum|\{\s*(\w+),\s*(\w+)\s*->\s*(?:\1 \+ \2|\2 \+ \1)\s*\}/.test(
        merge.node.text,
      );
    return adds ? { container: merge.receiver, key: merge.args[0] } : undefined;
  }
  const branches = statement?.is("if_expression") ? branchesOf(statement) : [];
  const test = branches.length === 2 ? membershipOf(branches[0]?.condition) : undefined;
  const [present, absent] = test?.isNegated ? branches.toReversed() : branches;
  if (test && (present?.body.length !== 1 || absent?.body.length !== 1)) return undefined;
  const store = storeOf(test ? present?.body[0] : statement);
  const sum = operationOf(store?.value, "+");
  if (!store || !sum || numberOf(sum.right) !== 1) return undefined;
  const isSameEntry = (entry: { container?: Node; key?: Node } | undefined): boolean =>
    sameCode(entry?.container, store.container) && sameCode(entry?.key, store.key);
  const [elvis, call] = [operationOf(sum.left, "?:"), callOf(sum.left)];
  const old = lookupOf(elvis?.left ?? sum.left.get("argument")) ?? {
    container: call?.receiver,
    key: call?.args[0],
  };
  const first = storeOf(absent?.body[0]);
  const startsAtOne = test
    ? isSameEntry(first) &&
      isSameEntry({ container: test.container, key: test.element }) &&
      numberOf(first?.value) === 1
    : numberOf(elvis?.right ?? call?.args[1] ?? statementsOf(call?.lambda)[0]) === 0;
  return startsAtOne && isSameEntry(old) ? store : undefined;
}
