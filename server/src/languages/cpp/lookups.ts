// `items[index]` and `items.at(index)`, read alike.
import type { Node } from "#syntax/node";
import { callTaking, methodCallOf } from "./calls";
import { indexOf } from "./structure";

/** The look-up that has the node as its index. */
export function lookupBy(index: Node): Node | undefined {
  const access = index.parent?.parent;
  return indexOf(access) === index || methodCallOf(callTaking(index))?.name === "at"
    ? access
    : undefined;
}

/** The container of a look-up. */
export function indexedIn(access: Node | undefined): Node | undefined {
  return methodCallOf(access)?.receiver ?? access?.get("argument");
}
