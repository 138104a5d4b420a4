import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { addTo } from "#syntax/search";
import { ancestorsOf, classesOf, classInfoOf, type ClassInfo } from "./classes";
import { definitionOf } from "./functions";
import { CLASSES } from "./kinds";
import { isPlain, type Type } from "./spelled-types";

export const derivedClassesOf = perTree((tree) =>
  classesOf(tree).filter(({ bases }) => bases.length > 0),
);

const descendantsByClass = perTree((tree) => {
  const descendants = new Map<Node, ClassInfo[]>();
  for (const derived of derivedClassesOf(tree)) {
    for (const { node } of ancestorsOf(derived)) addTo(descendants, node, derived);
  }
  return descendants;
});

/** The classes of this file that derive from a class, directly or not. */
export function descendantsOf(definition: Node): readonly ClassInfo[] {
  return descendantsByClass(definition.tree).get(definition) ?? [];
}

/** The class of this file that a type is, or refers to. Pointers and arrays have none. */
export function classOfType(type: Type | undefined): ClassInfo | undefined {
  return isPlain(type) && type?.definition?.is(CLASSES) ? classInfoOf(type.definition) : undefined;
}

/** Whether an anonymous union, or the class itself, makes members share their storage. */
export function hasUnion({ node }: ClassInfo): boolean {
  return node.has("union_specifier");
}

/** The members of an anonymous union or struct belong to the class, but are not among its `fields`. */
export function hasAnonymousMembers({ node }: ClassInfo): boolean {
  return (
    node.findAll(CLASSES).length > 1 &&
    (node.get("body") as Node).children.some(
      (it) => it.get("type")?.is(CLASSES) && !it.get("type")?.get("name") && !it.get("declarator"),
    )
  );
}

/** Whether this file has the body of every function of a class. */
export const isAllInSight = perNode((definition): boolean =>
  classInfoOf(definition).methods.every((it) => it.ending ?? definitionOf(it)),
);
