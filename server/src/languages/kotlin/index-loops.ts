// Loops that count through the indices of a collection.
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { occurrencesOf, sameCode } from "#syntax/similarity";
import { memberOn } from "./calls";
import { accessTaking, isIndexable, lastIndexOwnerOf, lookupOf, measuredBy } from "./collections";
import { isPath, numberOf, operationOf } from "./expressions";
import { STATEMENT_LISTS } from "./kinds";
import { declaredBy, writeTo } from "./scopes";

/** The collection whose every index a range runs through, in order. */
export function indexedBy(range: Node | undefined): Node | undefined {
  if (range?.get("member")?.text === "indices") return range.get("receiver");
  const bounds = operationOf(range, "..", "..<", "until");
  if (!bounds || numberOf(bounds.left) !== 0) return undefined;
  return bounds.operator === ".." ? lastIndexOwnerOf(bounds.right) : measuredBy(bounds.right);
}

/** The `items[index]` of a loop that counts through `items` only to read them; otherwise none. */
export const elementReadsOf = perNode((loop): readonly Node[] => {
  const items = indexedBy(loop.get("iterable"));
  const [index, body] = [items && declaredBy(loop), loop.get("body")];
  if (!items || !index || !body || !isPath(items)) return [];
  // Only what the collection functions apply to has `indices`.
  if (loop.get("iterable")?.get("member")?.text !== "indices" && !isIndexable(items)) return [];
  const reads: Node[] = [];
  for (const use of index.references) {
    const access = accessTaking(use);
    const lookup = lookupOf(access);
    if (access && lookup && sameCode(lookup.container, items) && !writeTo(access))
      reads.push(access);
    else if (lookup || use.closest("index_expression", STATEMENT_LISTS)) return [];
  }
  const indexed = new Set(reads.map((read) => lookupOf(read)?.container));
  const others = occurrencesOf(items, body).filter((it) => !indexed.has(it));
  return others.every((it) => ["size", "length", "lastIndex"].includes(memberOn(it) ?? ""))
    ? reads
    : [];
});
