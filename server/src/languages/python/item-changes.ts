import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { storeInto } from "./bindings";
import { calleeOf, callTaking, isCallTo, plainArgumentsOf } from "./calls";
import { mayChangeIn, mentionsOf, rebindsVariableOf, usageOf } from "./changes";
import { MUTATING_FUNCTIONS, MUTATING_METHODS } from "./library";
import { isItemStore } from "./lookups";
import { scopeOf, soleValueOf, variableOf } from "./scopes";
import { assignmentOf } from "./structure";

// Whether a collection still holds the same items, and so still has the length that was measured.

/** Whether a mention of a collection certainly replaces it or can change its length. */
export function mayResize(mention: Node): boolean {
  const parent = mention.parent as Node;
  if (storeInto(mention)) return true;
  if (mention.field === "object") return MUTATING_METHODS.has(mention.next?.text ?? "");
  const store = mention.field === "value" && parent.is("subscript") && storeInto(parent);
  if (store) return store.is("delete_statement") || parent.part("slice") !== undefined;
  return MUTATING_FUNCTIONS.has(calleeOf(callTaking(mention)) ?? "");
}

/** Whether `area` certainly changes which items a collection holds, or what its path means. */
export function replacesItemsOf(items: Node, area: Node): boolean {
  if (rebindsVariableOf(items, area)) return true;
  return mentionsOf(items, area).some((mention) => mayResize(mention) || isItemStore(mention));
}

/** Like `replacesItemsOf`, but also where the collection is handed to code that could do so. */
export function mayReplaceItemsOf(items: Node, area: Node): boolean {
  if (replacesItemsOf(items, area)) return true;
  if (aliasesOf(items).some((alias) => replacesItemsOf(alias, area))) return true;
  if (variableOf(items)?.isCaptured && mayChangeIn(items, area)) return true;
  const owner = items.get("value") ?? items.get("object");
  if (owner && replacesItemsOf(owner, area)) return true;
  return mentionsOf(items, area).some((it) => it.field !== "value" && usageOf(it) === "escapes");
}

/** What stands on the other side of each `a = b` in which a name takes part. */
function aliasesOf(name: Node): readonly Node[] {
  const [first] = variableOf(name)?.references ?? [];
  return first ? aliasesByFirstMention(first) : [];
}

const aliasesByFirstMention = perNode((first): readonly Node[] =>
  (variableOf(first)?.references ?? []).flatMap((mention) => {
    const { target, value, operator } = assignmentOf(mention.parent) ?? {};
    const other = mention === target ? value : target;
    return operator === "=" && other?.is(["identifier", "attribute"]) ? other : [];
  }),
);

/** The `xs` of `len(xs)`, or of a name that holds that length and is still right. */
export function measuredBy(length: Node | undefined): Node | undefined {
  const call = soleValueOf(length) ?? length;
  const [items] = isCallTo(call, "len") ? (plainArgumentsOf(call) ?? []) : [];
  if (!items || !call || !length || call === length) return items;
  const variable = variableOf(items);
  if (!variable || scopeOf(call) !== scopeOf(length)) return undefined;
  return lastResizeOf(variable.references[0] as Node) < call.order ? items : undefined;
}

const lastResizeOf = perNode(
  (name): number => variableOf(name)?.references.findLast(mayResize)?.order ?? -1,
);
