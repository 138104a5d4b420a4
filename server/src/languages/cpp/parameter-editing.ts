import { insertAfter, insertBefore, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { hasSpecifier } from "./declarations";
import { fellowsNamed, signatureOf, type FunctionInfo, type Parameter } from "./functions";
import { allDeclarationsOf, isNamedAsValue } from "./signatures";

/** Edits one parameter in every declaration; undefined if some are out of reach or the type is relied on. */
export function editParameter(
  info: FunctionInfo,
  index: number,
  edit: (parameter: Node) => Edit[],
): Edit[] | undefined {
  const isOverloaded = fellowsNamed(info, info.name.text).some(
    (it) =>
      it.parameters.length === info.parameters.length &&
      it.parameters[index]?.type?.name === info.parameters[index]?.type?.name &&
      signatureOf(it) !== signatureOf(info),
  );
  if (isNamedAsValue(info) || isOverloaded) return undefined;
  return allDeclarationsOf(info)?.flatMap(({ parameters }) =>
    edit((parameters[index] as Parameter).node),
  );
}

/** For a parameter, a loop or a declaration of one name. */
export function addConst(owner: Node): Edit[] {
  return hasSpecifier(owner, "const") ? [] : [insertBefore(owner.get("type") as Node, "const ")];
}

export function addReference(owner: Node): Edit[] {
  const type = owner.get("type") as Node;
  return [insertAfter(type.next?.is("type_qualifier") ? type.next : type, "&")];
}

/** Makes a by-value parameter or loop variable a const reference. */
export function asConstReference(owner: Node): Edit[] {
  return [...addConst(owner), ...addReference(owner)];
}
