import { callsNamed, callTaking, type Call } from "#kotlin/calls";
import { familyOf, isMutableCollection } from "#kotlin/collections";
import { isPath } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { isRedefined } from "#kotlin/imports";
import { JUMPS } from "#kotlin/kinds";
import { isLazyStep } from "#kotlin/lambdas";
import { ARRAYS, COLLECTIONS, LAZY_STEPS } from "#kotlin/library";
import { hasModifier } from "#kotlin/modifiers";
import { isPure } from "#kotlin/purity";
import { isUsedAsValue } from "#kotlin/structure";
import { classOfType, typeOf, type Type } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const OF_COLLECTIONS = words(
  "sorted sortedBy sortedWith sortedDescending sortedByDescending sortedArray map mapNotNull reversed reversedArray shuffled filter filterNot filterNotNull distinct distinctBy plus minus drop dropLast take takeLast",
);
const OF_STRINGS = words(
  "trim trimStart trimEnd trimIndent replace replaceFirst uppercase lowercase toUpperCase toLowerCase removePrefix removeSuffix padStart padEnd substring reversed plus drop dropLast take",
);
const OF_BIG_NUMBERS = words("add subtract multiply divide negate abs pow setScale");
const NAMES = [
  ...new Set([...OF_COLLECTIONS, ...OF_STRINGS, ...OF_BIG_NUMBERS, ...LAZY_STEPS, "copy"]),
];
const IGNORE_THEIR_LAMBDAS_RESULT = words("forEach forEachIndexed onEach repeat also apply");

export default detect("function", {
  file({ tree }, report) {
    for (const call of callsNamed(tree, ...NAMES)) {
      const { node, name, nameNode, receiver } = call;
      if (
        !receiver ||
        isUsedAsValue(node, dropsResult) ||
        isTestFile(tree) ||
        isRedefined(tree, name)
      )
        continue;
      const type = typeOf(receiver);
      if (!type || !onlyGivesResult(call, type)) continue;
      const isReorderable =
        isMutableCollection(type) &&
        familyOf(type) === "List" &&
        isPath(receiver) &&
        /^(?:sorted|reversed|shuffled)/.test(name);
      const inPlace = isReorderable
        ? name.replace("sorted", "sort").replace(/ed$/, "e")
        : undefined;
      report(
        nameNode,
        `${quote(name)} returns a new value and leaves ${quote(receiver)} as it was. Use the result${inPlace ? `, or call ${quote(inPlace)}` : ""}.`,
        () =>
          inPlace
            ? unsafeFix(
                `Use ${quote(inPlace)}`,
                "the list should change",
                replace(nameNode, inPlace),
              )
            : undefined,
      );
    }
  },
});

function dropsResult(lambda: Node): boolean {
  const name = callTaking(lambda)?.name ?? "";
  return IGNORE_THEIR_LAMBDAS_RESULT.has(name) && !isRedefined(lambda.tree, name);
}

function onlyGivesResult(call: Call, type: Type): boolean {
  const { node, name, lambda, args } = call;
  if (isLazyStep(call)) return true;
  if (name === "copy") {
    const owner = classOfType(type, node);
    return owner !== undefined && hasModifier(owner, "data");
  }
  // The function that it is given may be run for what it does.
  const action = lambda ?? args[0];
  if (/^(?:filter|map)/.test(name) || (lambda && name === "replace")) {
    if (action && (!lambda || !isPure(lambda) || lambda.has(JUMPS))) return false;
  }
  if (type.name === "String") return OF_STRINGS.has(name);
  if (/^Big(?:Decimal|Integer)$/.test(type.name)) return OF_BIG_NUMBERS.has(name);
  return OF_COLLECTIONS.has(name) && (COLLECTIONS.has(type.name) || ARRAYS.has(type.name));
}
