// Where memory is taken and given back.
import { byPosition } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { argumentsOf, callsTo, isCallTo } from "./calls";
import { withoutCasts } from "./casts";
import type { Declaration } from "./declarations";
import { receiverOfValue } from "./given-values";
import { lastNameOf } from "./pointer-uses";
import { variableOf } from "./scopes";
import { isArray, isPointer, spelledType } from "./spelled-types";
import { declaredTypeOf } from "./types";

export type AllocationKind = "new" | "new[]" | "malloc";

export interface Allocation {
  readonly node: Node;
  readonly kind: AllocationKind;
  /** The variable, member or element that receives it. */
  readonly target?: Node;
}

export interface Release {
  readonly node: Node;
  /** The kind of allocation that it is right for. */
  readonly kind: AllocationKind;
  readonly pointer: Node;
}

const C_ALLOCATORS = ["std::malloc", "std::calloc", "std::realloc", "strdup", "strndup"];

/** Placement `new` allocates nothing, and is left out. */
export function allocationOf(value: Node | undefined): Allocation | undefined {
  const node = withoutCasts(value);
  if (node && isCallTo(node, ...C_ALLOCATORS))
    return { node, kind: "malloc", target: receiverOfValue(node) };
  const placement = node?.get("placement");
  if (!node?.is("new_expression") || (placement && !placement.text.includes("nothrow")))
    return undefined;
  const isArrayForm = node.get("declarator") !== undefined || isArray(spelledType(node));
  return { node, kind: isArrayForm ? "new[]" : "new", target: receiverOfValue(node) };
}

/** In reading order. */
export const allocationsOf = perTree((tree): readonly Allocation[] =>
  [...tree.ofKind("new_expression"), ...callsTo(tree, ...C_ALLOCATORS)]
    .sort(byPosition)
    .flatMap((node) => allocationOf(node) ?? []),
);

/** In reading order. */
export const releasesOf = perTree((tree): readonly Release[] =>
  [...tree.ofKind("delete_expression"), ...callsTo(tree, "std::free")]
    .sort(byPosition)
    .flatMap((node) => {
      const isDelete = node.is("delete_expression");
      const pointer = withoutCasts(isDelete ? node.children[0] : argumentsOf(node)[0]);
      const kind = !isDelete ? "malloc" : node.part("[") ? "new[]" : "new";
      return pointer ? { node, kind, pointer } : [];
    }),
);

const releasesByPointer = perTree(
  (tree) => new Map(releasesOf(tree).map((it) => [it.pointer, it])),
);

/** The `delete` or `free` that a mention is given to. */
export function releaseAt(mention: Node): Release | undefined {
  return releasesByPointer(mention.tree).get(
    mention.field === "field" ? (mention.parent as Node) : mention,
  );
}

/** A name that is deleted or freed is a raw pointer, even where its declaration is in another file. */
export const releasedNamesOf = perTree(
  (tree) => new Set(releasesOf(tree).flatMap((it) => lastNameOf(it.pointer) ?? [])),
);

/** The variables that are given an allocation somewhere. */
export const allocatedVariablesOf = perTree((tree): readonly Declaration[] => [
  ...new Set(allocationsOf(tree).flatMap(({ target }) => variableOf(target) ?? [])),
]);

/** Whether a variable is a raw pointer, be it spelled with `auto`. */
export function isRawPointer(variable: Declaration): boolean {
  const type = declaredTypeOf(variable);
  return type ? isPointer(type) && !type.reference : false;
}
