import { callOf } from "#kotlin/calls";
import { storeOf } from "#kotlin/collections";
import { operandsOf, operationOf } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { absentKeyFilledBy, assertedLookupOf, countingIn } from "#kotlin/maps";
import { asReceiver } from "#kotlin/precedence";
import { declarationOf } from "#kotlin/scopes";
import { statementOf } from "#kotlin/structure";
import { typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { sameCode } from "#syntax/similarity";

const PUTS = words("put putIfAbsent getOrPut computeIfAbsent");
const STATEMENTS_RECALLED = 5;

export default detect("statement", {
  unary_expression(assertion, report) {
    const lookup = assertion.parts[1]?.kind === "!!" ? assertedLookupOf(assertion) : undefined;
    if (!lookup || isTestFile(assertion.tree) || absentKeyFilledBy(statementOf(assertion).previous))
      return;
    const counting = assertion.closest("if_expression");
    if (counting && countingIn(counting)) return;
    if (isKnownPresent(assertion, lookup.container, lookup.key)) return;
    if (
      isOwnKey(lookup.container, lookup.key) ||
      wasPutBefore(assertion, lookup.container, lookup.key)
    )
      return;
    if (mayNotCompile(lookup.container, lookup.key)) return;
    const code = `${asReceiver(lookup.container)}.getValue(${lookup.key.text})`;
    report(assertion, `Use ${quote(code)}, which names the key when it is missing.`, () =>
      unsafeFix(
        "Use `getValue`",
        "nothing catches the `NullPointerException`",
        replace(assertion, code),
      ),
    );
  },
});

/** Under `if (key in map)` there is no missing key to name. */
function isKnownPresent(assertion: Node, map: Node, key: Node): boolean {
  return assertion.ancestors().some((around) => {
    const isInBranch =
      around.is(["if_expression", "when_entry"]) &&
      (around.get("consequence") ?? around.get("body"))?.contains(assertion);
    const condition = isInBranch ? around.get("condition") : undefined;
    return (
      condition !== undefined && operandsOf(condition, "&&").some((it) => testsKey(it, map, key))
    );
  });
}

/** The key was picked from the map's own keys. */
function isOwnKey(map: Node, key: Node): boolean {
  const variable = declarationOf(key);
  const source = variable?.value ?? variable?.owner.get("iterable");
  return variable?.isVar === false && source?.text.startsWith(`${map.text}.keys`) === true;
}

function wasPutBefore(assertion: Node, map: Node, key: Node): boolean {
  let earlier = statementOf(assertion).previous;
  for (let step = 0; earlier && step < STATEMENTS_RECALLED; step++, earlier = earlier.previous) {
    const call = callOf(earlier);
    const put = PUTS.has(call?.name ?? "")
      ? { container: call?.receiver, key: call?.args[0] }
      : storeOf(earlier);
    if (sameCode(put?.container, map) && sameCode(put?.key, key)) return true;
  }
  return false;
}

function testsKey(test: Node, map: Node, key: Node): boolean {
  const call = callOf(test);
  const { left, right } = /^contains(?:Key)?$/.test(call?.name ?? "")
    ? { left: call?.args[0], right: call?.receiver }
    : (operationOf(test, "in") ?? {});
  return sameCode(left, key) && sameCode(right, map);
}

/** `getValue` is stricter about the key's type than `get`, and may give a stored null. */
function mayNotCompile(map: Node, key: Node): boolean {
  const [keyType, valueType] = typeOf(map)?.args ?? [];
  const given = typeOf(key);
  if (given && (given.isNullable || (given.name === "Any" && keyType?.name !== "Any"))) return true;
  return !valueType && /\bnull\b|OrNull|\?\./.test((declarationOf(map)?.value ?? map).text);
}
