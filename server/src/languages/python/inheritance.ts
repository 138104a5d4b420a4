import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { basesOf, classOwning, methodsOf, nameOf } from "./functions";
import { soleDefinitionOf, variableOf } from "./scopes";

// What the file shows of the bases and subclasses of a class.

/** The class in this file that a name refers to. */
export function classNamedBy(name: Node | undefined): Node | undefined {
  return soleDefinitionOf(variableOf(name), "class");
}

/** Whether a class inherits, at any remove, from something that this file does not define. */
export const hasUnseenBase: (definition: Node) => boolean = perNode(
  (definition): boolean =>
    basesOf(definition).some((base) => {
      const parent = classNamedBy(base);
      return !parent || hasUnseenBase(parent);
    }),
  true,
);

const subclassedIn = perTree(
  (tree) => new Set(tree.ofKind("class_definition").flatMap(basesOf).map(classNamedBy)),
);

export function isSubclassed(definition: Node): boolean {
  return subclassedIn(definition.tree).has(definition);
}

/** Whether a base class may dictate the method's name and signature. */
export function mayOverride(method: Node): boolean {
  const owner = classOwning(method);
  if (!owner) return false;
  return hasUnseenBase(owner) || inheritedNamesOf(owner).has(nameOf(method));
}

const inheritedNamesOf = perNode((definition): ReadonlySet<string> => {
  const ancestors = new Set([definition]);
  for (const ancestor of ancestors) {
    for (const base of basesOf(ancestor)) ancestors.add(classNamedBy(base) ?? definition);
  }
  return new Set([...ancestors].slice(1).flatMap(methodsOf).map(nameOf));
});
