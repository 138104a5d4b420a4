import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { hasSpecifier } from "./declarations";
import { functionsOfClass } from "./functions";
import { declarationOf } from "./scopes";
import { unparenthesized } from "./structure";

// What a member function does with its own object. Members go by name, so that a source file
// whose class is in a header can be read too.

/** The `size` of `size` or `this->size`, unless that is a local, a parameter or a global. */
export function ownNameOf(expression: Node | undefined): string | undefined {
  const node = unparenthesized(expression);
  if (node?.is("field_expression"))
    return node.get("argument")?.is("this") ? node.get("field")?.text : undefined;
  if (!node?.is("identifier")) return undefined;
  const declaration = declarationOf(node);
  return !declaration || declaration.scope.is("field_declaration_list") ? node.text : undefined;
}

/** The names in a piece of code that mean a non-static member, and each `this` that stands alone. */
export const objectUsesIn = perNode((area): readonly Node[] =>
  area.findAll(["identifier", "field_identifier", "this"]).filter((name) => {
    if (name.is("this")) return !name.parent?.is("field_expression") || !declarationOf(name.parent);
    const member = declarationOf(name);
    if (!member) return isCalledThroughAlias(name);
    if (!member.scope.is("field_declaration_list") || member.name === name) return false;
    return member.kind === "function"
      ? functionsOfClass(name.tree, member.scope.parent, name.text).some(
          (it) => it.node.closest("field_declaration_list") === member.scope && !it.isStatic,
        )
      : member.kind === "field" && !hasSpecifier(member.owner, "static");
  }),
);

/** `super::draw()`, where the class has its own name for a base. */
function isCalledThroughAlias({ field, parent }: Node): boolean {
  const alias =
    field === "name" && parent?.field === "function"
      ? declarationOf(parent.get("scope"))
      : undefined;
  return alias?.kind === "alias" && alias.scope.is("field_declaration_list");
}

/** Whether code lets other code at the object: it calls a member function or hands out `this`. */
export function sharesObject(area: Node): boolean {
  return objectUsesIn(area).some((use) => declarationOf(use)?.kind !== "field");
}

/** The `size` of `other.size`, given the mention of `other`. */
export function memberReadFrom(mention: Node): string | undefined {
  const access = mention.parent as Node;
  return access.is("field_expression") && access.field !== "function"
    ? access.get("field")?.text
    : undefined;
}
