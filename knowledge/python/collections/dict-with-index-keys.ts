import { argumentsOf, callsTo, callTaking, isCallTo } from "#python/calls";
import { isTestFile } from "#python/files";
import { guardingTry } from "#python/flow";
import { ITERATIONS } from "#python/kinds";
import { numberOf } from "#python/literals";
import { isItemStore } from "#python/lookups";
import { soleValueOf, variableOf } from "#python/scopes";
import { assignmentOf } from "#python/structure";
import { detect, type Report } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("file", {
  dictionary(literal, report) {
    const keys = literal.children;
    const first = keys.length >= 3 ? numberOf(keys[0]?.get("key")) : undefined;
    if (first !== 0 && first !== 1) return;
    if (keys.every((pair, at) => numberOf(pair.get("key")) === first + at))
      checkUses(literal, report);
  },
  dictionary_comprehension(comprehension, report) {
    const [pair, clause, extra] = comprehension.children;
    const counter = clause?.get("left")?.children[0];
    if (!extra && sameCode(pair?.get("key"), counter) && numbersItems(clause?.get("right")))
      checkUses(comprehension, report);
  },
  file({ tree }, report) {
    for (const call of callsTo(tree, "dict")) {
      if (numbersItems(argumentsOf(call)[0])) checkUses(call, report);
    }
  },
});

/** `enumerate(items)`, or `zip(range(n), items)`. */
function numbersItems(pairs: Node | undefined): boolean {
  const [first, second] = argumentsOf(pairs);
  if (isCallTo(pairs, "enumerate")) return !second;
  return (
    isCallTo(pairs, "zip") && isCallTo(first, "range", "xrange") && argumentsOf(first).length === 1
  );
}

function checkUses(value: Node, report: Report): void {
  const name = assignmentOf(value.parent)?.target;
  const reads = variableOf(name)?.reads ?? [];
  if (!name || soleValueOf(name) !== value || reads.length === 0 || isTestFile(value.tree)) return;
  const isPositional = (read: Node): boolean =>
    isCallTo(callTaking(read), "len") ||
    read.parent?.is(ITERATIONS) ||
    (read.field === "value" &&
      read.parent?.is("subscript") === true &&
      !isItemStore(read) &&
      !guardingTry(read));
  if (!reads.every(isPositional)) return;
  report(name, `The keys of ${quote(name)} only count up. A list holds the same without them.`);
}
