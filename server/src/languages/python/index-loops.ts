import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { sameCode } from "#syntax/similarity";
import { offsetOf } from "./accumulation";
import { mayBeKeyed } from "./collection-evidence";
import { measuredBy, replacesItemsOf } from "./item-changes";
import { iterationOf, rangeOf, type Iteration } from "./iteration";
import { numberOf } from "./literals";
import { lookupAround } from "./lookups";
import { readsOf, variableOf } from "./scopes";
import { isSelfInside, ITERATION_METHODS } from "./self-calls";
import { rootNameOf } from "./structure";

/** A loop over the positions of a sequence: `for i in range(start, len(items) + offset)`. */
export interface IndexLoop extends Iteration {
  readonly items: Node;
  readonly start: number;
  readonly offset: number;
}

export const indexLoopOf = perNode((node): IndexLoop | undefined => {
  const loop = iterationOf(node);
  const range = loop && rangeOf(loop.iterable);
  if (!loop || !range || !loop.target.is("identifier")) return undefined;
  if (range.step && numberOf(range.step) !== 1) return undefined;
  const { base, offset } = offsetOf(range.stop);
  const items = measuredBy(base);
  const start = range.start ? numberOf(range.start) : 0;
  if (!items || start === undefined || !rootNameOf(items) || mayBeKeyed(items)) return undefined;
  if (isSelfInside(items, ...ITERATION_METHODS)) return undefined;
  const writes = loop.area.within(variableOf(loop.target)?.writes ?? []);
  return writes.every((write) => write === loop.target)
    ? { ...loop, items, start, offset }
    : undefined;
});

/** The lookups of each sequence, if all that an index does in `area` is to read steady ones. */
export function steadyLookupsOf(index: Node, area: Node): Node[][] | undefined {
  const reads = readsOf(index, area);
  const lookups = reads.flatMap((read) => lookupAround(read) ?? []);
  if (reads.length === 0 || lookups.length < reads.length) return undefined;
  if (area.within(variableOf(index)?.writes ?? []).some((it) => it !== index)) return undefined;
  const groups = [...groupBy(lookups, (lookup) => lookup.get("value")?.text).values()];
  const areSteady = groups.every(([lookup]) => {
    const items = lookup?.get("value") as Node;
    if (isSelfInside(items, ...ITERATION_METHODS)) return false;
    return rootNameOf(items) && !mayBeKeyed(items) && !replacesItemsOf(items, area);
  });
  return areSteady ? groups : undefined;
}

/** The lookups of each sequence, if the index only serves to read two or more of them in step. */
export const parallelLookupsOf = perNode((node): Node[][] | undefined => {
  const loop = indexLoopOf(node);
  if (loop?.start !== 0 || loop.offset !== 0) return undefined;
  const groups = steadyLookupsOf(loop.target, loop.area) ?? [];
  const hasMeasured = groups.some(([lookup]) => sameCode(lookup?.get("value"), loop.items));
  return groups.length > 1 && hasMeasured ? groups : undefined;
});
