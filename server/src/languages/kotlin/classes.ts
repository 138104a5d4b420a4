// Classes, their members and who may see them.
import type { Node } from "#syntax/node";
import { CLASS_BODIES, CLASSES } from "./kinds";
import { annotationsOf, hasModifier } from "./modifiers";
import { memberUsesNamed, type Declaration } from "./scopes";
import { spelledType } from "./types";

/** The simple names of what a class extends or implements. */
export function supertypesOf(classNode: Node | undefined): string[] {
  const specifiers = classNode?.part("delegation_specifiers")?.children ?? [];
  return specifiers.map((it) => spelledType(it.findAll("user_type")[0])?.name ?? "");
}

/** Whether a class extends a class, or delegates an interface. */
export function inheritsImplementation(classNode: Node): boolean {
  return (
    classNode
      .part("delegation_specifiers")
      ?.has(["constructor_invocation", "explicit_delegation"]) ?? false
  );
}

export function membersOf(classNode: Node): readonly Node[] {
  return classNode.get("body")?.children ?? [];
}

export function constructorParametersOf(classNode: Node): Node[] {
  return (
    classNode
      .part("primary_constructor")
      ?.part("class_parameters")
      ?.childrenOfKind("class_parameter") ?? []
  );
}

export function parametersOf(owner: Node): Node[] {
  return owner.is(CLASSES)
    ? constructorParametersOf(owner)
    : (owner.get("parameters")?.childrenOfKind("parameter") ?? []);
}

export function isVararg({ previous }: Node): boolean {
  return previous?.is("parameter_modifiers") === true && previous.text.includes("vararg");
}

export function hasVararg(owner: Node): boolean {
  return /\bvararg\b/.test(
    (owner.get("parameters") ?? owner.part("primary_constructor"))?.text ?? "",
  );
}

/** The class or object that declares a member directly. */
export function classOwning(member: Node): Node | undefined {
  return member.is("class_parameter") || member.parent?.is(CLASS_BODIES)
    ? member.closest(CLASSES)
    : undefined;
}

/** Whether a declaration lives as long as the program: at the top level, or in a named object. */
export function isStatic(member: Node): boolean {
  return (
    member.parent?.is("source_file") ||
    (classOwning(member)?.is(["object_declaration", "companion_object"]) ?? false)
  );
}

/** Whether other modules can name a declaration. */
export function isPublic(declaration: Node): boolean {
  if (["private", "internal", "protected"].some((it) => hasModifier(declaration, it))) return false;
  const owner = classOwning(declaration);
  return owner
    ? !owner.is("object_literal") && isPublic(owner)
    : declaration.parent?.is("source_file") === true;
}

/** Whether a property is private, and no use of its name may be missing from its `references`. */
export function hasOnlyKnownUses({ owner, name }: Declaration): boolean {
  return hasModifier(owner, "private") && memberUsesNamed(name.tree, name.text).length === 0;
}

/** Whether another declaration dictates this one's name and signature. */
export function isDictated(member: Node): boolean {
  return (
    ["override", "actual", "operator"].some((it) => hasModifier(member, it)) ||
    isImplementedElsewhere(member)
  );
}

/** `external` and `expect` on a class hold for all that is in it. */
function isImplementedElsewhere(declaration: Node): boolean {
  const owner = classOwning(declaration);
  return (
    hasModifier(declaration, "external") ||
    hasModifier(declaration, "expect") ||
    (owner !== undefined && isImplementedElsewhere(owner))
  );
}

export function isOverridable(member: Node): boolean {
  return (
    hasModifier(member, "open") ||
    hasModifier(member, "abstract") ||
    classOwning(member)?.part("interface") !== undefined
  );
}

/** Whether a class is likely to mirror a table or a wire format, whose names and types it must keep. */
export function mirrorsOutsideFormat(classNode: Node | undefined): boolean {
  return (
    classNode !== undefined &&
    (hasModifier(classNode, "data") ||
      annotationsOf(classNode).some((it) =>
        /Entity|Serializable|Json|Xml|Parcelize|Table|Document|Keep/.test(it),
      ))
  );
}

/** A property that only stores: no annotation, delegate, accessor or receiver. */
export function isPlainProperty(property: Node): boolean {
  return (
    !property.part(["getter", "setter", "property_delegate"]) &&
    !property.next?.is(["getter", "setter"]) &&
    !property.get("receiver") &&
    annotationsOf(property).length === 0
  );
}
