import { isBlankValue } from "#kotlin/assignments";
import { classOwning, isDictated, isPlainProperty } from "#kotlin/classes";
import { operatorOf } from "#kotlin/expressions";
import { isSharedWithJavaScript } from "#kotlin/javascript";
import { CLASSES } from "#kotlin/kinds";
import { annotationsOf, hasModifier, isSuppressed } from "#kotlin/modifiers";
import {
  declarationOf,
  declaredBy,
  unquoted,
  writesOf,
  writeTo,
  type Declaration,
} from "#kotlin/scopes";
import { detect, type Report } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { spanOf } from "#syntax/source";

export default detect("function", {
  property_declaration: check,
  class_parameter: check,
});

function check(owner: Node, report: Report): void {
  const keyword = owner.part("var");
  if (!keyword || annotationsOf(owner).length > 0) return;
  if (!owner.get("value") && !owner.is("class_parameter")) return;
  const holder = owner.part("multi_variable_declaration");
  const variables = (holder?.children ?? [owner]).flatMap((it) => declaredBy(it) ?? []);
  const [first] = variables;
  if (!first || variables.some(mayBeSet) || isSuppressed(owner, /CanBeVal|VarCouldBeVal/)) return;
  // A local that nothing uses yet may be half written.
  if (variables.every((it) => it.kind === "local" && it.references.length === 0)) return;
  const name = holder ?? first.name;
  // A flag or counter that never moves has more often lost its assignment, which `val` would hide.
  const isStored = first.kind === "property" && isPlainProperty(owner);
  if (isStored && !owner.is("class_parameter") && isBlankValue(first.value)) {
    report(
      spanOf(keyword, name),
      `${quote(name)} is never reassigned, so it is always ${quote(first.value ?? "")}. Set it where it should change, or declare it with \`val\`.`,
    );
    return;
  }
  report(
    spanOf(keyword, name),
    `${quote(name)} is never reassigned. Declare it with \`val\`.`,
    () =>
      fixSafeIf(
        first.kind === "local",
        "Change to `val`",
        "nothing sets it by reflection",
        replace(keyword, "val"),
      ),
  );
}

function mayBeSet(variable: Declaration): boolean {
  const { kind, owner, name } = variable;
  if (writesOf(variable).length > 0) return true;
  if (kind === "local") return isSharedWithJavaScript(variable);
  const { tree } = owner;
  const classNode = classOwning(owner);
  // No other file can name the type of an object expression.
  const isAnonymous = classNode?.is("object_literal") === true && !isDictated(owner);
  if ((!isAnonymous && !hasModifier(owner, "private")) || tree.errors.length > 0) return true;
  if (owner.part("setter") || owner.next?.is("setter")) return true;
  if (
    classNode &&
    annotationsOf(classNode).some((it) => /Entity|Serializable|Json|Xml|Parcelize/.test(it))
  )
    return true;
  const reach = isAnonymous ? undefined : owner.ancestors().findLast((it) => it.is(CLASSES));
  return (reach ?? tree.root).containsAny(propertyWritesOf(tree).get(unquoted(name)) ?? []);
}

/** By name, since which object a write goes to is often unknown. */
const propertyWritesOf = perTree((tree) =>
  groupBy(
    tree
      .ofKind("identifier")
      .filter(
        (it) =>
          (writeTo(it) || isBoundByReference(it)) &&
          (declarationOf(it)?.kind ?? "property") === "property",
      ),
    unquoted,
  ),
);

function isBoundByReference({ parent }: Node): boolean {
  return parent?.is("callable_reference") || operatorOf(parent) === "::";
}
