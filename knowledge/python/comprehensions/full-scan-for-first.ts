import {
  argumentsOf,
  callsTo,
  callTaking,
  isCallTo,
  methodCallOf,
  methodCallsNamed,
} from "#python/calls";
import { mentionsOf } from "#python/changes";
import { isShortCollection } from "#python/collection-evidence";
import { isHandled } from "#python/exception-handlers";
import { isTestFile } from "#python/files";
import { guardingTry } from "#python/flow";
import { isAsyncComprehension } from "#python/iteration";
import { isConstant, numberOf, truthOf } from "#python/literals";
import { isItemStore } from "#python/lookups";
import { dependsOnItsScope, isPure } from "#python/purity";
import {
  hasBuiltin,
  readsOf,
  sharesVariable,
  soleValueOf,
  unresolvedNamesOf,
  variableOf,
} from "#python/scopes";
import {
  assignmentOf,
  bodyOf,
  functionAround,
  headerOf,
  operatorOf,
  soleStatementOf,
  soleTestOf,
  unparenthesized,
  type Assignment,
} from "#python/structure";
import { typeOf } from "#python/types";
import { targetAssigned } from "#python/value-uses";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  list_comprehension(list, report) {
    const use = firstItemOf(list, 0);
    if (!use || !isPure(list) || isAsyncComprehension(list)) return;
    if (isCheckedForOneItem(list.part("for_in_clause")?.get("right"))) return;
    report(
      use,
      "The whole list is built for its first item. Use `next` on a generator expression.",
      () =>
        use === list ||
        mayCatchIndexError(use) ||
        dependsOnItsScope(list) ||
        !hasBuiltin("next", use)
          ? undefined
          : unsafeFix(
              "Use `next`",
              "nothing expects `IndexError` when there is no item",
              replace(use, `next(${list.text.slice(1, -1)})`),
            ),
    );
  },
  file({ tree }, report) {
    for (const { call } of methodCallsNamed(tree, "findall")) {
      const isRegex =
        isCallTo(call, "re.findall") || typeOf(methodCallOf(call)?.receiver) === "Pattern";
      const use = isRegex ? firstItemOf(call, 0) : undefined;
      if (use) report(use, "Every match is found, and only the first is used. Use `search`.");
    }
    for (const { call } of methodCallsNamed(tree, "readlines")) {
      const use = firstItemOf(call, 3);
      if (use)
        report(
          use,
          "The whole file is read for one of its first lines. Use `readline` or `itertools.islice`.",
        );
    }
    for (const call of callsTo(tree, "list")) {
      const use = argumentsOf(call).length === 1 ? firstItemOf(call, 0) : undefined;
      const [items] = argumentsOf(call);
      if (!use || !isPure(call) || isCheckedForOneItem(items)) continue;
      if (isShortCollection(methodCallOf(items)?.receiver ?? items) || isHandled(use, "IndexError"))
        continue;
      report(use, "Everything is copied for the first item. Use `next(iter(…))`.");
    }
  },
  for_statement(loop, report) {
    const test = soleTestOf(loop);
    const condition = unparenthesized(test?.get("condition"));
    if (!condition || operatorOf(condition) !== "==" || !isPure(condition)) return;
    const target = loop.get("left") as Node;
    const [varying, fixed] = condition.children.filter((side) => sharesVariable(target, side));
    if (!varying || fixed || varying.is("binary_operator") || condition.children.some(isConstant))
      return;
    const records = bodyOf(test).map(assignmentOf);
    const isRecord = (it: Assignment | undefined): boolean =>
      it?.operator === "=" &&
      it.target.is("identifier") &&
      isPure(it.value) &&
      !/last|prev/i.test(it.target.text) &&
      readsOf(it.target, loop).length === 0;
    if (!records.every(isRecord) || records.every((it) => truthOf(it?.value) !== undefined)) return;
    const outer = loop.parent?.parent;
    const isNested = outer?.is("for_statement") && soleStatementOf(outer) === loop;
    const advice = isNested ? "Stop there, with `return` to leave both loops" : "Add `break`";
    report(
      headerOf(loop),
      `This loop goes on after it has found its match. ${advice}, unless the last match is wanted.`,
    );
  },
});

/** The place to flag, if a list is only used through one index no greater than `highest`. */
function firstItemOf(list: Node, highest: number): Node | undefined {
  if (isTestFile(list.tree)) return undefined;
  const indexOf = (node: Node): number | undefined => {
    const isRead = node.field === "value" && node.parent?.is("subscript") && !isItemStore(node);
    const index = isRead ? numberOf(node.next) : undefined;
    return index !== undefined && index >= 0 && index <= highest ? index : undefined;
  };
  if (indexOf(list) !== undefined) return list.parent;
  const name = targetAssigned(list);
  const variable = variableOf(name);
  if (!variable || soleValueOf(name) !== list || variable.scope.kind === "class") return undefined;
  const indexes = new Set(variable.reads.map(indexOf));
  return indexes.size === 1 && !indexes.has(undefined) ? list : undefined;
}

/** Code that compares the length with 1 is taking the only item, so there is nothing to save. */
function isCheckedForOneItem(items: Node | undefined): boolean {
  const collection = methodCallOf(items)?.receiver ?? items;
  if (!collection) return false;
  const area = functionAround(collection) ?? collection.tree.root;
  return mentionsOf(collection, area).some((mention) => {
    const length = callTaking(mention);
    return (
      isCallTo(length, "len") &&
      ["==", "!="].includes(operatorOf(length?.parent) ?? "") &&
      numberOf(length?.next ?? length?.previous) === 1
    );
  });
}

function mayCatchIndexError(use: Node): boolean {
  const names = unresolvedNamesOf(use.tree);
  return guardingTry(use) !== undefined || names.has("IndexError") || names.has("LookupError");
}
