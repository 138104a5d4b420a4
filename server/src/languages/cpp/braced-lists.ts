import type { Node } from "#syntax/node";
import { withoutMove } from "./calls";
import { isExpensiveToCopy } from "./copy-costs";
import { declarationInitializedBy } from "./given-values";
import { MAPS, SETS } from "./library";
import { isOneOf, typeNamedBy, type Type } from "./spelled-types";
import { declaredTypeOf, typeOf } from "./types";

/** The containers that have a constructor from `std::initializer_list` of any type of element. */
export const LIST_CONSTRUCTED: ReadonlySet<string> = new Set([
  ...["std::vector", "std::deque", "std::list", "std::forward_list"],
  ...MAPS,
  ...SETS,
]);

export interface BracedTarget {
  /** The variable, or the type of a temporary or of a `new` object. */
  readonly name: Node;
  readonly type?: Type;
}

/** What a braced list initializes, in `T x{…}`, `T x = {…}`, `T{…}` and `new T{…}`. */
export function bracedTargetOf(list: Node): BracedTarget | undefined {
  const { parent } = list;
  if (parent?.is(["compound_literal_expression", "new_expression"])) {
    const name = parent.get("type");
    return name && { name, type: parent.part("new_declarator") ? undefined : typeNamedBy(name) };
  }
  const variable = declarationInitializedBy(list);
  if (!variable || variable.kind === "function") return undefined;
  return { name: variable.name, type: declaredTypeOf(variable) };
}

/** Whether a container is filled from this list by copying elements that own memory. */
export function copiesCostlyElements(list: Node, type: Type | undefined): boolean {
  const [first] = list.children;
  if (!first || !type || !isOneOf(type, LIST_CONSTRUCTED)) return false;
  const elementTypes = type.args.slice(0, isOneOf(type, MAPS) ? 2 : 1);
  if (!elementTypes.some((it) => isExpensiveToCopy(it))) return false;
  // A short list may instead hold a count, two iterators or another container.
  return (
    list.children.length > 3 ||
    first.is(["string_literal", "raw_string_literal", "initializer_list"]) ||
    typeOf(withoutMove(first))?.name === elementTypes[0]?.name
  );
}
