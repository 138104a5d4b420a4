import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import { storeInto } from "./bindings";
import { readsOf, variableOf } from "./scopes";
import { rootNameOf } from "./structure";

// Subscripts that read or store one item.

/** The `xs[key]` around a key, if that is all that stands in the brackets. */
export function lookupAround(key: Node): Node | undefined {
  return key.field === "subscript" && key.parent?.parts.length === 4 ? key.parent : undefined;
}

/** Every `items[key]` in `area`, for a key that is a name. */
export function lookupsOf(items: Node, key: Node, area: Node): Node[] {
  const variable = variableOf(rootNameOf(items));
  return readsOf(key, area)
    .flatMap((read) => lookupAround(read) ?? [])
    .filter((it) => sameCode(it.get("value"), items) && variableOf(rootNameOf(it)) === variable);
}

export function isItemStore(mention: Node): boolean {
  const parent = mention.parent as Node;
  return mention.field === "value" && parent.is("subscript") && storeInto(parent) !== undefined;
}

/** Whether a key also reads another collection: `old[key] - new[key]` is best spelled alike. */
export function readsOthersBy(key: Node, lookups: readonly Node[], area: Node): boolean {
  return readsOf(key, area).some((read) => {
    const other = lookupAround(read);
    return other !== undefined && !lookups.includes(other) && !storeInto(other);
  });
}
