import { memberOn } from "#kotlin/calls";
import {
  classOwning,
  isDictated,
  isOverridable,
  isPlainProperty,
  isPublic,
  membersOf,
  mirrorsOutsideFormat,
} from "#kotlin/classes";
import { familyOf, isChangingUse, isMutableCollection } from "#kotlin/collections";
import { isKdoc } from "#kotlin/comments";
import { typeArgumentsWrittenFor } from "#kotlin/editing";
import { wholeMention } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { importFor } from "#kotlin/imports";
import { COLLECTIONS } from "#kotlin/library";
import { hasModifier } from "#kotlin/modifiers";
import {
  declarationOf,
  declarationsNamed,
  declaredBy,
  memberUsesNamed,
  writeTo,
  type Declaration,
} from "#kotlin/scopes";
import { functionAround, resultOf } from "#kotlin/structure";
import { declaredTypeOf, spelledType, type Type } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore, replace } from "#syntax/edits";
import { insertLinesAfter } from "#syntax/indentation";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const OBSERVABLE = /^Mutable(StateFlow|SharedFlow|LiveData)$/;
/** What a class only takes from is an inbox, which others are meant to fill. */
const TAKING_OUT = /^(?:remove|clear)/;
const PUBLISHING = words("update emit tryEmit postValue setValue");

export default detect("file", {
  property_declaration(owner, report) {
    const holder = classOwning(owner);
    if (
      !holder ||
      !isPublic(owner) ||
      isDictated(owner) ||
      !isPlainProperty(owner) ||
      isOverridable(owner) ||
      isExempt(holder) ||
      isPublicByChoice(owner, holder)
    )
      return;
    const property = declaredBy(owner);
    const view = readOnlyViewOf(declaredTypeOf(property));
    if (
      !property ||
      !view ||
      !property.references.some(
        (it) =>
          functionAround(it)?.is("function_declaration") &&
          !writeTo(it) &&
          !TAKING_OUT.test(memberOn(wholeMention(it)) ?? "") &&
          isChanging(wholeMention(it)),
      )
    )
      return;
    report(
      property.name,
      `Any caller can change ${quote(property.name)}. Keep it private, and publish it as a ${quote(view)}.`,
      () => addBackingProperty(property, view),
    );
  },
  function_declaration(owner, report) {
    const [result, name, holder] = [resultOf(owner), owner.get("name"), classOwning(owner)];
    const property = result?.is("identifier") ? declarationOf(result) : undefined;
    if (
      !name ||
      !holder ||
      property?.kind !== "property" ||
      !hasModifier(property.owner, "private") ||
      !isPublic(owner) ||
      isDictated(owner) ||
      isExempt(holder)
    )
      return;
    const view = readOnlyViewOf(spelledType(owner.get("type")) ?? declaredTypeOf(property));
    if (view)
      report(
        name,
        `${quote(name)} hands out the private ${quote(property.name)} for anyone to change. Return it as a ${quote(view)}.`,
      );
  },
});

function isExempt(holder: Node): boolean {
  return (
    isTestFile(holder.tree) ||
    mirrorsOutsideFormat(holder) ||
    /Builder|Dsl|Scope$|Config|^(?:Fake|Test|Mock|Recording)/.test(holder.get("name")?.text ?? "")
  );
}

/** It is documented for callers, or its class keeps other members to the module. */
function isPublicByChoice(property: Node, holder: Node): boolean {
  return property.tree.commentsNear(property).some(isKdoc) || hasInternalMember(holder);
}

const hasInternalMember = perNode((holder): boolean =>
  membersOf(holder).some((member) => hasModifier(member, "internal")),
);

function readOnlyViewOf(type: Type | undefined): string | undefined {
  return isMutableCollection(type) ? familyOf(type) : OBSERVABLE.exec(type?.name ?? "")?.[1];
}

function isChanging(use: Node): boolean {
  return (
    isChangingUse(use) ||
    PUBLISHING.has(memberOn(use) ?? "") ||
    (memberOn(use) === "value" && writeTo(use.parent as Node) !== undefined)
  );
}

function addBackingProperty(property: Declaration, view: string): Fix | undefined {
  const { owner, name, references, isVar } = property;
  const { tree } = owner;
  const typeArguments = typeArgumentsWrittenFor(property);
  const backing = `_${name.text}`;
  // The parts of a tree or a graph are usually put together from outside.
  if (
    !typeArguments ||
    typeArguments.includes(classOwning(owner)?.get("name")?.text ?? "") ||
    isVar ||
    owner.part("modifiers") ||
    declarationsNamed(tree, backing).length > 0 ||
    memberUsesNamed(tree, name.text).length > 0
  )
    return undefined;
  const imports = COLLECTIONS.has(view)
    ? []
    : importFor(
        tree,
        `${view === "LiveData" ? "androidx.lifecycle" : "kotlinx.coroutines.flow"}.${view}`,
      );
  return unsafeFix(
    "Add a private backing property",
    "no other file changes it",
    insertBefore(owner, "private "),
    [name, ...references].map((it) => replace(it, backing)),
    insertLinesAfter(owner, [`val ${name.text}: ${view}${typeArguments} get() = ${backing}`]),
    imports,
  );
}
