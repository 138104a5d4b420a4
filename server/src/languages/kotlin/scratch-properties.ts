// Properties that a function uses as if they were its local variables.
import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { addTo, words } from "#syntax/search";
import { isAssignedBeforeRead } from "./assignments";
import { isDictated, isOverridable, isPlainProperty } from "./classes";
import { isDeferredIn } from "./lambdas";
import { COLLECTIONS } from "./library";
import { hasModifier } from "./modifiers";
import { declarationsOf, declaredBy, memberUsesNamed, writeTo, type Declaration } from "./scopes";
import { bodyOf } from "./structure";
import { declaredTypeOf } from "./types";

const SCRATCH_TYPES = words("Int Long Double Float Boolean Char String");

/** The one function that uses a property, where it never looks at what an earlier call left there. */
const soleScratchUserOf = perNode((owner): Node | undefined => {
  const property =
    owner.is("property_declaration") && owner.part("var") ? declaredBy(owner) : undefined;
  const first = property?.kind === "property" ? property.references[0] : undefined;
  const user = first?.closest("function_declaration");
  if (
    !property ||
    !user ||
    !property.references.every((it) => user.contains(it) && !isDeferredIn(it, user))
  )
    return undefined;
  // Any other object may be held in order to keep it alive.
  const type = declaredTypeOf(property)?.name ?? "";
  if (
    !(SCRATCH_TYPES.has(type) || COLLECTIONS.has(type)) ||
    !isPlainProperty(owner) ||
    isDictated(owner) ||
    isOverridable(owner)
  )
    return undefined;
  if (
    property.references.every(writeTo) ||
    memberUsesNamed(owner.tree, property.name.text).length > 0
  )
    return undefined;
  const isRecursive = user.containsAny(declaredBy(user)?.references ?? []);
  return !isRecursive && isAssignedBeforeRead(property, bodyOf(user), true) ? user : undefined;
});

const FEWEST_SCRATCH_PROPERTIES = 3;

/**
 * The properties that are really locals, by the function that they belong in. Other files may read
 * one that is not private, so those count only where several feed a function's result.
 */
export const scratchPropertiesOf = perTree((tree): ReadonlyMap<Node, Declaration[]> => {
  const byUser = new Map<Node, Declaration[]>();
  for (const property of declarationsOf(tree)) {
    const user =
      property.kind === "property" && property.isVar
        ? soleScratchUserOf(property.owner)
        : undefined;
    if (user) addTo(byUser, user, property);
  }
  for (const [user, properties] of byUser) {
    const result = bodyOf(user).at(-1);
    const returned = result?.is("return_expression")
      ? properties.filter(({ references }) => result.containsAny(references))
      : [];
    if (properties.length >= FEWEST_SCRATCH_PROPERTIES && returned.length > 0) continue;
    byUser.set(
      user,
      properties.filter(
        (it) => hasModifier(it.owner, "private") && isAssignedBeforeRead(it, bodyOf(user)),
      ),
    );
  }
  return byUser;
});

/** The function that a property belongs in, if it is one of `scratchPropertiesOf`. */
export function scratchUserOf(property: Declaration): Node | undefined {
  const user = soleScratchUserOf(property.owner);
  return user && scratchPropertiesOf(user.tree).get(user)?.includes(property) ? user : undefined;
}
