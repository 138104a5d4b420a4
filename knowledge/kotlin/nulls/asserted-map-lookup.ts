import { callOf } from "#kotlin/calls";
import { isSameEntry, storeOf, type Entry } from "#kotlin/collections";
import { operandsOf } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { absentKeyFilledBy, assertedLookupOf, countingIn, keyTestOf } from "#kotlin/maps";
import { asReceiver } from "#kotlin/precedence";
import { declarationOf, initializerOrSelf } from "#kotlin/scopes";
import { statementOf } from "#kotlin/structure";
import { typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const PUTS = words("put putIfAbsent getOrPut computeIfAbsent");
const STATEMENTS_RECALLED = 5;

export default detect("statement", {
  unary_expression(assertion, report) {
    const lookup = assertion.parts[1]?.kind === "!!" ? assertedLookupOf(assertion) : undefined;
    if (!lookup || isTestFile(assertion.tree) || absentKeyFilledBy(statementOf(assertion).previous))
      return;
    const counting = assertion.closest("if_expression");
    if (counting && countingIn(counting)) return;
    if (isKnownPresent(assertion, lookup) || isOwnKey(lookup) || wasPutBefore(assertion, lookup))
      return;
    if (mayNotCompile(lookup)) return;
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
function isKnownPresent(assertion: Node, entry: Entry): boolean {
  return assertion.ancestors().some((around) => {
    const isInBranch =
      around.is(["if_expression", "when_entry"]) &&
      (around.get("consequence") ?? around.get("body"))?.contains(assertion);
    const condition = isInBranch ? around.get("condition") : undefined;
    const tests = condition ? operandsOf(condition, "&&").map(keyTestOf) : [];
    return tests.some((test) => !test?.isNegated && isSameEntry(test, entry));
  });
}

/** The key was picked from the map's own keys. */
function isOwnKey({ container: map, key }: Entry): boolean {
  const variable = declarationOf(key);
  const source = variable?.value ?? variable?.owner.get("iterable");
  return variable?.isVar === false && source?.text.startsWith(`${map.text}.keys`) === true;
}

function wasPutBefore(assertion: Node, entry: Entry): boolean {
  let earlier = statementOf(assertion).previous;
  for (let step = 0; earlier && step < STATEMENTS_RECALLED; step++, earlier = earlier.previous) {
    const call = callOf(earlier);
    const put = PUTS.has(call?.name ?? "")
      ? { container: call?.receiver, key: call?.args[0] }
      : storeOf(earlier);
    if (isSameEntry(put, entry)) return true;
  }
  return false;
}

/** `getValue` is stricter about the key's type than `get`, and may give a stored null. */
function mayNotCompile({ container: map, key }: Entry): boolean {
  const [keyType, valueType] = typeOf(map)?.args ?? [];
  const given = typeOf(key);
  if (given && (given.isNullable || (given.name === "Any" && keyType?.name !== "Any"))) return true;
  return !valueType && /\bnull\b|OrNull|\?\./.test(initializerOrSelf(map).text);
}
