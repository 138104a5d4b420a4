import { memberOn } from "#kotlin/calls";
import { classOwning, isDictated, isOverridable, mirrorsOutsideFormat } from "#kotlin/classes";
import { familyOf, isChangingUse, isReadingUse } from "#kotlin/collections";
import { isRedefined } from "#kotlin/imports";
import { declarationOf } from "#kotlin/scopes";
import { functionAround } from "#kotlin/structure";
import { spelledType } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { words } from "#syntax/search";

const IMPLEMENTATIONS = words("ArrayList LinkedList HashSet LinkedHashSet HashMap LinkedHashMap");

export default detect("function", {
  type_arguments({ parent: type }, report) {
    const name = type?.field === "type" ? type.children[0] : undefined;
    if (!type || !name || !IMPLEMENTATIONS.has(name.text) || isRedefined(name.tree, name.text))
      return;
    const declaration = declarationOf(type.parent?.get("name"));
    if (!declaration) return;
    const { kind, owner, references } = declaration;
    const member = kind === "parameter" ? (functionAround(owner) ?? owner) : owner;
    if (isDictated(member) || isOverridable(member) || mirrorsOutsideFormat(classOwning(owner)))
      return;
    const uses = kind === "function" ? [] : references;
    if (
      !uses.every(
        (it) => isReadingUse(it) || (isChangingUse(it) && !/First|Last/.test(memberOn(it) ?? "")),
      )
    )
      return;
    const wanted = `${uses.some(isChangingUse) ? "Mutable" : ""}${familyOf(spelledType(type))}`;
    report(
      name,
      `Declare ${quote(declaration.name)} as a ${quote(wanted)}, so that it is not tied to ${quote(name)}.`,
      () =>
        kind === "parameter" || kind === "local"
          ? unsafeFix(`Use ${quote(wanted)}`, "nothing else needs the class", replace(name, wanted))
          : undefined,
    );
  },
});
