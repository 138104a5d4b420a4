import { classOfSelf } from "#python/attributes";
import { storeInto } from "#python/bindings";
import { argumentsOf, callsTo, isCallTo } from "#python/calls";
import { mentionsOf, rebindsVariableOf } from "#python/changes";
import { mayBeAbsent, mayBeKeyed } from "#python/collection-evidence";
import {
  indexLoopOf,
  parallelLookupsOf,
  steadyLookupsOf,
  type IndexLoop,
} from "#python/index-loops";
import { mayReplaceItemsOf, mayResize } from "#python/item-changes";
import { enumerationOf, isReassignedIn, iterationOf, rangeOf } from "#python/iteration";
import { COMPREHENSIONS, ITERATIONS } from "#python/kinds";
import { numberOf } from "#python/literals";
import { outlivesLoop } from "#python/liveness";
import { isItemStore, lookupsOf, readsOthersBy } from "#python/lookups";
import {
  canStandFor,
  elementNameFor,
  joinTargets,
  nameLookups,
  resistsRenaming,
} from "#python/loop-targets";
import { isLibraryModule, isSettledCode } from "#python/program-shape";
import { isPure } from "#python/purity";
import { readsOf, sharesVariable, soleValueOf } from "#python/scopes";
import { detect, forKinds, minorIf, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { pattern } from "#rules/pattern";
import { rewrite } from "#rules/rewrite";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

const NUMBERED = pattern("zip(range(len($COUNTED)), $ITEMS)");

export default detect("function", {
  ...forKinds(ITERATIONS, (node, report) => {
    checkRange(node, report);
    checkPartialRange(node, report);
    checkEnumerate(node, report);
  }),
  file({ tree }, report) {
    for (const call of callsTo(tree, "zip")) {
      const { COUNTED: counted, ITEMS: items } = NUMBERED(call) ?? {};
      if (!items || !counted || !isPure(items) || !hasItemsOf(items, counted)) continue;
      report(call, `${quote(`enumerate(${items.text})`)} numbers the items for you.`, () =>
        unsafeFix(
          "Use `enumerate`",
          "its length does not change meanwhile",
          rewrite(call, "enumerate($ITEMS)", { ITEMS: items }),
        ),
      );
    }
  },
});

/** The collection itself, or an unfiltered comprehension or a copy of it. */
function hasItemsOf(items: Node, counted: Node): boolean {
  const source =
    items.is(COMPREHENSIONS) && items.children.length === 2
      ? items.children[1]?.get("right")
      : isCallTo(items, "list", "sorted", "reversed")
        ? argumentsOf(items)[0]
        : items;
  return sameCode(source, counted);
}

const BACKWARDS = [
  pattern("range(len($ITEMS) - 1, -1, -1)"),
  pattern("reversed(range(len($ITEMS)))"),
];

/** An index that runs backwards, or over a stretch, and only ever reads one sequence. */
function checkPartialRange(node: Node, report: Report): void {
  const loop = iterationOf(node);
  if (!loop?.target.is("identifier") || !isCallTo(loop.iterable, "range", "xrange", "reversed"))
    return;
  const whole = indexLoopOf(node);
  if (whole?.start === 0 && whole.offset === 0) return;
  const [lookups, others] = steadyLookupsOf(loop.target, loop.area) ?? [];
  const items = lookups?.[0]?.get("value");
  if (!items || others || classOfSelf(items) || outlivesLoop(node)) return;
  const isBackwards = BACKWARDS.some((form) => sameCode(form(loop.iterable)?.ITEMS, items));
  const range = rangeOf(loop.iterable);
  if (!isBackwards && (!range || range.step || (range.start && !whole))) return;
  // A fixed count may well be a table's first rows, or the indexes of something that is no list.
  const count = numberOf(range?.stop);
  if (!isBackwards && count !== undefined && count !== soleValueOf(items)?.children.length) return;
  if (!isBackwards && !whole && mayBeAbsent(items)) return;
  // A library that keeps a bound of its own means only that stretch, and a slice would copy it.
  if (!isBackwards && count === undefined && isLibraryModule(node.tree)) return;
  const advice = isBackwards
    ? quote(`reversed(${items.text})`)
    : `${quote(items)}, or a slice of it`;
  report(loop.header, `${quote(loop.target)} only serves to look up items. Loop over ${advice}.`);
}

function checkRange(node: Node, report: Report): void {
  const loop = indexLoopOf(node);
  if (loop?.start !== 0 || loop.offset !== 0 || parallelLookupsOf(node)) return;
  const { items, target, area } = loop;
  const lookups = lookupsOf(items, target, area);
  const firstRead = lookups.find((lookup) => !storeInto(lookup));
  const stores = lookups.flatMap((lookup) => storeInto(lookup) ?? []);
  // An item that is overwritten before it is looked at is of no use to the loop.
  const [store] = stores;
  if (!firstRead || (store?.is("assignment") && store.end < firstRead.start)) return;
  if (stores.some((it) => it.is("delete_statement")) || rebindsVariableOf(items, area)) return;
  const isStoredElsewhere = (mention: Node): boolean =>
    isItemStore(mention) && !lookups.includes(mention.parent as Node);
  if (mentionsOf(items, area).some((it) => mayResize(it) || isStoredElsewhere(it))) return;
  // A loop that looks at an item's neighbours is about positions.
  const readsNeighbours = mentionsOf(items, area).some(
    (it) =>
      it.field === "value" &&
      !lookups.includes(it.parent as Node) &&
      sharesVariable(target, it.parent as Node),
  );
  if (readsNeighbours) return;

  // `xs[i] = f(xs[i])` shows that the slot is updated, which `enumerate` would hide.
  const isInPlace = store !== undefined && lookups.every((lookup) => store.contains(lookup));
  if (isLibraryModule(node.tree) && (isInPlace || readsOthersBy(target, lookups, area))) return;
  const needsIndex =
    stores.length > 0 ||
    readsOf(target, area).length > lookups.length ||
    outlivesLoop(node, target);
  // Where the size has a name and the index a meaning, `range(size)` says what is counted.
  const hasNamedSize = rangeOf(loop.iterable)?.stop.is("identifier");
  // Nor is it much of a gain to trade one lookup for one more name.
  const isMinor = needsIndex && (hasNamedSize || lookups.length === 1) && isSettledCode(node.tree);
  const say = minorIf(isMinor, report);
  const message = needsIndex
    ? `Loop over ${quote(`enumerate(${items.text})`)} to get each item along with ${quote(target)}.`
    : `${quote(target)} only serves to look up items. Loop over ${quote(items)} itself.`;
  say(loop.header, message, () => loopOverItems(loop, lookups, needsIndex));
}

function loopOverItems(loop: IndexLoop, lookups: Node[], needsIndex: boolean): Fix | undefined {
  const { items, target, area, iterable, node } = loop;
  if (mayReplaceItemsOf(items, area) || !isPure(items)) return undefined;
  if (lookups.some((lookup) => resistsRenaming(lookup, area))) return undefined;
  const { name, edits } = nameLookups(loop, lookups, elementNameFor(items, node));
  return unsafeFix(
    needsIndex ? "Use `enumerate`" : `Loop over ${quote(items)}`,
    `${quote(items)} is a sequence that the loop leaves alone`,
    replace(target, needsIndex ? joinTargets([target.text, name]) : name),
    rewrite(iterable, needsIndex ? "enumerate($ITEMS)" : "$ITEMS", { ITEMS: items }),
    edits,
  );
}

function checkEnumerate(node: Node, report: Report): void {
  const loop = iterationOf(node);
  const enumeration = loop && enumerationOf(loop);
  if (!loop || !enumeration) return;
  const { index, item, items, start } = enumeration;
  if ((start && numberOf(start) !== 0) || !item.is("identifier") || item.text === "_") return;
  const lookups = lookupsOf(items, index, loop.area);
  if (!lookups[0] || mayBeKeyed(items) || mayReplaceItemsOf(items, loop.area)) return;
  if (isReassignedIn(loop, index) || isReassignedIn(loop, item)) return;
  if (!lookups.every((lookup) => canStandFor(item, lookup, loop.area))) return;
  report(lookups[0], `The loop already holds ${quote(lookups[0])} in ${quote(item)}.`, () =>
    unsafeFix(
      `Use ${quote(item)}`,
      `nothing changes ${quote(items)} meanwhile`,
      lookups.map((lookup) => replace(lookup, item.text)),
    ),
  );
}
