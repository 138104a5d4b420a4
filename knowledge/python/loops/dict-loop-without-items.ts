import { classOfSelf } from "#python/attributes";
import { argumentsOf, isCallTo, methodCallOf, qualifiedNameOf } from "#python/calls";
import { usageOf } from "#python/changes";
import { isUsedAsDict } from "#python/collection-evidence";
import { mayReplaceItemsOf, replacesItemsOf } from "#python/item-changes";
import { isReassignedIn, iterationOf, unpackedPartsOf, type Iteration } from "#python/iteration";
import { COMPREHENSIONS, DEFINITIONS, ITERATIONS } from "#python/kinds";
import { outlivesLoop } from "#python/liveness";
import { lookupsOf, readsOthersBy } from "#python/lookups";
import {
  canStandFor,
  elementNameFor,
  joinTargets,
  nameLookups,
  resistsRenaming,
} from "#python/loop-targets";
import { isLibraryModule } from "#python/program-shape";
import { isPure } from "#python/purity";
import { readsOf, variableOf } from "#python/scopes";
import { isSelfInside, ITERATION_METHODS } from "#python/self-calls";
import { branchesOf, statementOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect, forKinds, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";

export default detect(
  "function",
  forKinds(ITERATIONS, (node, report) => {
    const loop = iterationOf(node);
    if (!loop) return;
    const method = methodCallOf(loop.iterable);
    if (isCallTo(loop.iterable, "sorted")) checkSortedKeys(loop, report);
    else if (!method) checkKeys(loop, loop.iterable, report);
    else if (method.args.length > 0) return;
    else if (method.name === "keys") checkKeys(loop, method.receiver, report);
    else if (method.name === "items") checkItems(loop, method.receiver, report);
  }),
);

function checkKeys(loop: Iteration, mapping: Node, report: Report): void {
  const { target: key, area, node, iterable } = loop;
  const lookups = lookupsOf(mapping, key, area);
  if (lookups.length === 0 || isReassignedIn(loop, key) || replacesItemsOf(mapping, area)) return;
  if (lookups.every((lookup) => isConditional(lookup, area))) {
    if (typeOf(mapping) !== "dict" || isLibraryModule(node.tree)) return;
  }
  if (readsOthersBy(key, lookups, area)) return;
  const isKnown = typeOf(mapping) === "dict";
  if (!isKnown && (isDuckTyped(node) || !seemsDict(mapping, loop))) return;
  const needsKey = readsOf(key, area).length > lookups.length || outlivesLoop(node);
  if (providesViews(mapping) || (!needsKey && isSelfInside(mapping, "values"))) return;
  const view = `${mapping.text}.${needsKey ? "items" : "values"}()`;
  const message = `Loop over ${quote(view)} instead of looking up ${quote(key)} again.`;
  report(loop.header, message, () => {
    if (mayReplaceItemsOf(mapping, area) || !isPure(mapping)) return undefined;
    if (lookups.some((lookup) => resistsRenaming(lookup, area))) return undefined;
    const { name, edits } = nameLookups(loop, lookups, elementNameFor(mapping, node, "value"));
    return unsafeFix(
      `Loop over ${quote(view)}`,
      isKnown
        ? `nothing changes ${quote(mapping)} meanwhile`
        : `${quote(mapping)} is a dict that the loop leaves alone`,
      replace(key, needsKey ? joinTargets([key.text, name]) : name),
      replace(iterable, view),
      edits,
    );
  });
}

function checkSortedKeys(loop: Iteration, report: Report): void {
  const [keys, extra] = argumentsOf(loop.iterable);
  const view = methodCallOf(keys);
  if (view?.name !== "keys" || extra || isReassignedIn(loop, loop.target)) return;
  const lookups = lookupsOf(view.receiver, loop.target, loop.area);
  if (
    lookups.every((it) => isConditional(it, loop.area)) ||
    replacesItemsOf(view.receiver, loop.area)
  )
    return;
  // Where the keys only set the order, pairs would bring a name that nothing uses.
  if (readsOf(loop.target, loop.area).length === lookups.length) return;
  if (!seemsDict(view.receiver, loop) || providesViews(view.receiver)) return;
  const pairs = `sorted(${view.receiver.text}.items())`;
  report(
    loop.header,
    `Loop over ${quote(pairs)} instead of looking up ${quote(loop.target)} again.`,
  );
}

/** A mapping's `items` is built on its keys and lookups, and its `values` often on `items`. */
function providesViews(mapping: Node): boolean {
  return isSelfInside(mapping, "items", "keys", ...ITERATION_METHODS);
}

const DICT_BY_NAME = /dict|(?<![a-z])map(?:ping)?$/i;
const GIVES_PLAIN_DATA = /\b(?:loads?|safe_load|json|copy|deepcopy|get|\w*dict)$/i;

/** Rows, messages and node maps have keys too, but their `items()` is missing or gives other things. */
function seemsDict(mapping: Node, { iterable, target }: Iteration): boolean {
  if (isUsedAsDict(mapping)) return true;
  const binding = variableOf(mapping)?.bindings.at(-1);
  const maker = (binding?.value ?? mapping).get("function");
  const isNamedDict = DICT_BY_NAME.test(mapping.text);
  if (qualifiedNameOf(mapping) && !isNamedDict) return false;
  if (maker && !isNamedDict && !GIVES_PLAIN_DATA.test(maker.text)) return false;
  if (mapping !== iterable || isAskedForKeys(mapping)) return true;
  if (!mapping.is("identifier") || classOfSelf(mapping)) return false;
  // A parameter that is only iterated and indexed asks no more than that of the callers.
  return /^(k|key)$|_key$/.test(target.text) && (isNamedDict || binding?.kind !== "parameter");
}

function isAskedForKeys(mapping: Node): boolean {
  const [first] = variableOf(mapping)?.references ?? [];
  return first !== undefined && hasKeysMethod(first);
}

const hasKeysMethod = perNode((name): boolean =>
  (variableOf(name)?.reads ?? []).some(
    (read) => read.field === "object" && read.next?.text === "keys",
  ),
);

function isConditional(lookup: Node, area: Node): boolean {
  if (area.is(COMPREHENSIONS)) return area.part("if_clause")?.contains(lookup) === false;
  return statementOf(lookup).parent !== area;
}

function checkItems(loop: Iteration, mapping: Node, report: Report): void {
  const [key, value, extra] = unpackedPartsOf(loop.target);
  if (!key || !value?.is("identifier") || value.text === "_" || extra) return;
  const lookups = lookupsOf(mapping, key, loop.area);
  if (!lookups[0] || mayReplaceItemsOf(mapping, loop.area)) return;
  // `table[key][column] = …` shows that it is the table which changes.
  const isStoredThrough = (lookup: Node): boolean => usageOf(lookup) === "mutated";
  if (lookups.every(isStoredThrough) || readsOthersBy(key, lookups, loop.area)) return;
  if (isReassignedIn(loop, key) || isReassignedIn(loop, value)) return;
  if (!lookups.every((lookup) => canStandFor(value, lookup, loop.area))) return;
  report(lookups[0], `The loop already holds ${quote(lookups[0])} in ${quote(value)}.`, () =>
    unsafeFix(
      `Use ${quote(value)}`,
      `nothing changes ${quote(mapping)} meanwhile`,
      lookups.map((lookup) => replace(lookup, value.text)),
    ),
  );
}

/** Code that expects `AttributeError`, or asks for `keys` by name, caters for objects that may have no `items`. */
function isDuckTyped(loop: Node): boolean {
  const choice = loop.closest("if_statement", DEFINITIONS);
  if (
    choice &&
    branchesOf(choice).some(({ condition }) => /hasattr\(.*keys/.test(condition?.text ?? ""))
  )
    return true;
  const handlers = loop.closest("try_statement", DEFINITIONS)?.childrenOfKind("except_clause");
  return handlers?.some((it) => it.get("value")?.text.includes("AttributeError")) ?? false;
}
