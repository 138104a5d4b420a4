import { offsetOf, stepOf, updateOf } from "#python/accumulation";
import { rebindsVariableOf } from "#python/changes";
import { mayBeAbsent } from "#python/collection-evidence";
import { freshName } from "#python/editing";
import { isHandled } from "#python/exception-handlers";
import {
  indexLoopOf,
  parallelLookupsOf,
  steadyLookupsOf,
  type IndexLoop,
} from "#python/index-loops";
import { mayReplaceItemsOf, measuredBy, replacesItemsOf } from "#python/item-changes";
import { enumerationOf, iterationOf, rangeOf } from "#python/iteration";
import { ITERATIONS } from "#python/kinds";
import { numberOf } from "#python/literals";
import { outlivesLoop } from "#python/liveness";
import { lookupAround } from "#python/lookups";
import { joinTargets, nameLookups, resistsRenaming, singularNameOf } from "#python/loop-targets";
import { isSettledCode } from "#python/program-shape";
import { isPure } from "#python/purity";
import { hasBuiltin, readsOf, soleValueOf } from "#python/scopes";
import { seedOf } from "#python/seeds";
import { isSelfInside, ITERATION_METHODS } from "#python/self-calls";
import { bodyOf, headerOf, rootNameOf } from "#python/structure";
import { isSequence, typeOf } from "#python/types";
import { detect, forKinds, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { pattern } from "#rules/pattern";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  while_statement(node, report) {
    const { INDEX: index, LIMIT: limit } = BELOW(node.get("condition")) ?? {};
    const step = bodyOf(node).at(-1);
    if (!index || !limit || stepOf(step) !== 1 || !sameCode(updateOf(step)?.target, index)) return;
    const { base, offset } = offsetOf(limit);
    const [items, start] = [measuredBy(base), numberOf(seedOf(index, node)?.value)];
    if (!items || start === undefined || outlivesLoop(node, index)) return;
    const area = node.get("body") as Node;
    const reads = readsOf(index, area).filter((read) => !step?.contains(read));
    if (!neighbourLookups({ items, start, offset, area }, reads)) return;
    report(headerOf(node), inStep(index, [items.text, `${items.text}[1:]`]));
  },
  ...forKinds(ITERATIONS, (node, report) => {
    const loop = indexLoopOf(node);
    if (!loop) return checkOtherCounter(node, report);
    const parallel = parallelLookupsOf(node);
    const groups = parallel ?? neighbourLookups(loop, readsOf(loop.target, loop.area));
    if (!groups) return;
    const sequences = groups.map(([lookup]) => lookup?.get("value") as Node);
    if (sequences.some((it) => !sameCode(it, loop.items) && mayBeAbsent(it))) return;
    if (parallel && countsOnIndexError(sequences)) return;
    const { text } = loop.items;
    const zipped = parallel ? sequences.map((it) => it.text) : [text, `${text}[1:]`];
    report(loop.header, inStep(loop.target, zipped), () => {
      const freeNames = parallel
        ? sequences.map((items) => zippedNameFor(items, node))
        : (NEIGHBOURS[loop.start] ?? []).map((name) => freshName(node, name));
      const named = groups.map((group, at) => nameLookups(loop, group, freeNames[at] as string));
      const names = named.map(({ name }) => name);
      if (new Set(names).size < names.length || !canZip(loop, sequences, groups)) return undefined;
      return unsafeFix(
        "Use `zip`",
        parallel ? "all are sequences of one length" : `${quote(text)} can be sliced`,
        replace(loop.target, joinTargets(names)),
        replace(loop.iterable, `zip(${zipped.join(", ")})`),
        named.map(({ edits }) => edits),
      );
    });
  }),
});

/** What the two items are called, by the position at which the index starts. */
const NEIGHBOURS = [
  ["current", "following"],
  ["previous", "current"],
];

const BELOW = pattern("$INDEX < $LIMIT");

function inStep(index: Node, sequences: readonly string[]): string {
  const zip = `zip(${sequences.join(", ")})`;
  return `${quote(index)} only keeps lookups in step. Loop over ${quote(zip)}.`;
}

/** An index that comes from `enumerate`, or from a count that is not plainly a length. */
function checkOtherCounter(node: Node, report: Report): void {
  const loop = iterationOf(node);
  if (!loop?.iterable.is("call")) return;
  const [enumeration, range] = [enumerationOf(loop), rangeOf(loop.iterable)];
  const start = (enumeration ?? range)?.start;
  if (!(enumeration ?? range) || range?.step || (start && numberOf(start) !== 0)) return;
  const index = enumeration?.index ?? loop.target;
  const looked = (steadyLookupsOf(index, loop.area) ?? []).map(([it]) => it?.get("value") as Node);
  const all = enumeration ? [enumeration.items, ...looked] : looked;
  const sequences = [...new Set(all.map(({ text }) => text))];
  if (sequences.length < 2 || outlivesLoop(node, index)) return;
  // A fixed count may as well run over the keys of a dict.
  if (numberOf(range?.stop) !== undefined && !looked.every(isSequence)) return;
  if (looked.some((items) => rebindsVariableOf(items, node))) return;
  // A loop with no passes never looks at `None`, but `zip` does.
  if (looked.some(mayBeAbsent) || countsOnIndexError(looked)) return;
  // Unless a length is counted, nothing shows that `zip` would stop at the same place.
  const countsLength = range && measuredBy(soleValueOf(range.stop) ?? range.stop);
  if (!countsLength && isSettledCode(node.tree)) return;
  report(loop.header, inStep(index, sequences));
}

/** Where a lookup past the end raises, `zip` would stop in silence. */
function countsOnIndexError(sequences: readonly Node[]): boolean {
  return sequences.some((items) => isHandled(items, "IndexError"));
}

/** The lookups of an item and of the one after it, if the index serves nothing else. */
function neighbourLookups(
  { start, offset, items, area }: Pick<IndexLoop, "start" | "offset" | "items" | "area">,
  reads: readonly Node[],
): Node[][] | undefined {
  if ((start !== 0 && start !== 1) || offset !== start - 1) return undefined;
  if (isSelfInside(items, ...ITERATION_METHODS)) return undefined;
  const groups: Node[][] = [[], []];
  for (const read of reads) {
    const key = read.parent?.is("binary_operator") ? read.parent : read;
    const lookup = lookupAround(key);
    const position = offsetOf(key);
    const group = groups[position.offset + start];
    if (!group || position.base !== read || !sameCode(lookup?.get("value"), items))
      return undefined;
    group.push(lookup as Node);
  }
  const areBothUsed = groups.every((group) => group.length > 0);
  return areBothUsed && !replacesItemsOf(items, area) ? groups : undefined;
}

function canZip({ node, area }: IndexLoop, sequences: Node[], groups: Node[][]): boolean {
  return (
    hasBuiltin("zip", node) &&
    !outlivesLoop(node) &&
    sequences.every((it) => isPure(it) && typeOf(it) !== "deque" && !mayReplaceItemsOf(it, area)) &&
    !groups.flat().some((lookup) => resistsRenaming(lookup, area))
  );
}

/** Each name must show which of the sequences it comes from. */
function zippedNameFor(items: Node, loop: Node): string {
  const singular = singularNameOf(items);
  if (singular) return freshName(loop, singular, `current_${singular}`);
  const word = (items.get("attribute") ?? rootNameOf(items))?.text ?? "";
  return freshName(loop, `${word.toLowerCase()}_value`);
}
