import { argumentsOf, isCallTo, methodCallOf, methodCallsNamed } from "#python/calls";
import { isChangedIn, rebindsVariableOf } from "#python/changes";
import { isShortCollection, isUsedAsList } from "#python/collection-evidence";
import { operandsOf } from "#python/conditions";
import { isTestFile } from "#python/files";
import { iterableOf } from "#python/iteration";
import { isConstant } from "#python/literals";
import { busyLoopAround, outlivesPasses } from "#python/loop-work";
import { isSettledCode } from "#python/program-shape";
import { isPure } from "#python/purity";
import { variablesIn, type Variable } from "#python/scopes";
import { operatorOf, soleTestOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect, minorIf, type Report } from "#rules/detector";
import { quote } from "#rules/message";
import { pattern } from "#rules/pattern";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

// Only the author of settled code knows whether two different collections are both long.
export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const { call, receiver, args } of methodCallsNamed(tree, "index")) {
      const [key] = args;
      if (!key || args.length > 1 || isConstant(key)) continue;
      const loop = receiver.is(["identifier", "attribute"]) ? busyLoopAround(call) : undefined;
      if (!loop) continue;
      const isLoopedOver = sameCode(iterableOf(loop), receiver);
      if (!isUsedAsList(receiver) && !(isLoopedOver && typeOf(receiver) !== "str")) continue;
      if (
        isShortCollection(receiver) ||
        !outlivesPasses(receiver, loop) ||
        isChangedIn(receiver, loop)
      )
        continue;
      const advice = isLoopedOver
        ? "Get the position from `enumerate`"
        : "Build a dict of positions first";
      const say = minorIf(!isLoopedOver && isSettledCode(tree), report);
      say(call, `Each pass searches ${quote(receiver)} from the start. ${advice}.`);
    }
  },
  for_statement(scan, report) {
    const branch = soleTestOf(scan);
    if (branch) checkScan(scan, scan, branch.get("condition"), report);
  },
  if_clause(filter, report) {
    if (filter.previous?.is("for_in_clause"))
      checkScan(filter.parent as Node, filter.previous, filter.children[0], report);
  },
});

function checkScan(scan: Node, header: Node, condition: Node | undefined, report: Report): void {
  const test = condition && operandsOf(condition, "and")[0];
  if (!test || operatorOf(test) !== "==") return;
  const collection = collectionOf(header.get("right"));
  if (!collection) return;
  const isSecondClause = header.previous?.is("for_in_clause");
  const outer = isSecondClause ? scan : busyLoopAround(scan);
  if (!outer || isShortCollection(collection) || isTestFile(scan.tree)) return;
  if (typeOf(collection) === "str" || typeOf(collection) === "file") return;
  const entry = header.get("left") as Node;
  const [key, ...others] = test.children.filter((side) => !rebindsVariableOf(side, entry));
  if (test.children.some((side) => operatorOf(side) === "%")) return;
  if (!key || others.length > 0 || outlivesPasses(key, outer) || !isPure(test)) return;
  // A dict built beforehand needs each entry's key to be the same on every pass.
  const changesByPass = ({ writes }: Variable): boolean =>
    outer.containsAny(writes) && !entry.containsAny(writes);
  if (test.children.some((side) => side !== key && variablesIn(side).some(changesByPass))) return;
  if (scan.is("for_statement") && rebindsVariableOf(key, scan)) return;
  if (!outlivesPasses(collection, outer) || isChangedIn(collection, outer)) return;
  const isMembership =
    header.get("right") === collection && test.children.some((it) => sameCode(it, entry));
  const advice = isMembership
    ? "Ask a set or a dict with `in` instead"
    : "Build a dict with that key first";
  const say = minorIf(isSettledCode(scan.tree), report);
  say(test, `Each pass scans ${quote(collection)} for ${quote(key)}. ${advice}.`);
}

function collectionOf(iterable: Node | undefined): Node | undefined {
  const method = methodCallOf(iterable);
  if (method)
    return ["items", "values"].includes(method.name) ? collectionOf(method.receiver) : undefined;
  if (isCallTo(iterable, "enumerate")) return collectionOf(argumentsOf(iterable)[0]);
  return iterable?.is(["identifier", "attribute"]) ? iterable : INDEXES(iterable)?.ITEMS;
}

const INDEXES = pattern("range(len($ITEMS))");
