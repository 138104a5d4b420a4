import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { valueGivenAt } from "#cpp/given-values";
import { isAutomatic, isInPlainSight } from "#cpp/lifetimes";
import { followPaths } from "#cpp/paths";
import {
  dereferenceAt,
  isAddressTaken,
  isCompared,
  isNullConstant,
  isUnevaluated,
  mentionsOf,
  showsNull,
} from "#cpp/pointer-uses";
import { macroCallAround } from "#cpp/preprocessor";
import { declarationsOf } from "#cpp/scopes";
import { isOneOf, isPointer } from "#cpp/spelled-types";
import { declaredTypeOf, memberAccessedBy } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const OWNING_POINTERS = words("std::unique_ptr std::shared_ptr");

export default detect("function", {
  file({ tree }, report) {
    for (const variable of declarationsOf(tree)) {
      if (variable.kind !== "local" && variable.kind !== "parameter") continue;
      if (!variable.references.some(dereferenceAt) || !mayBeNull(variable)) continue;
      const use = firstNullUse(variable);
      if (use)
        report(use, `${quote(use)} is null here. Point it at an object before going through it.`);
    }
  },
});

/** Asked before the type, which costs more. */
function mayBeNull({ kind, initializer, name, references }: Declaration): boolean {
  const startsNull = kind === "local" && (!initializer || isNullConstant(valueGivenAt(name)));
  return (
    startsNull ||
    references.some(
      (it) => it.field !== "argument" && (isCompared(it) || isNullConstant(valueGivenAt(it))),
    )
  );
}

function firstNullUse(variable: Declaration): Node | undefined {
  const type = declaredTypeOf(variable);
  const isSmart = isOneOf(type, OWNING_POINTERS);
  if (!isSmart && !isPointer(type)) return undefined;
  const startsEmpty = isSmart && variable.owner.is("declaration") && !variable.initializer;
  const makesNull = (it: Node): boolean =>
    (startsEmpty && it === variable.name) || isNullConstant(valueGivenAt(it));
  const mentions = mentionsOf(variable);
  if (
    !mentions.some((it) => isCompared(it) || makesNull(it)) ||
    !isAutomatic(variable) ||
    !isInPlainSight(variable)
  )
    return undefined;
  const { holdsAt } = followPaths({
    area: variable.scope,
    mentions,
    effectOf: (it) =>
      makesNull(it) ? "begins" : dereferenceAt(it) || isUnevaluated(it) ? undefined : "ends",
    effectOfTest: (test, outcome) => (showsNull(test, outcome, variable) ? "begins" : undefined),
  });
  return variable.references.find((it) => {
    const access = holdsAt.get(it) === "certain" ? dereferenceAt(it) : undefined;
    const isStatic = (member: Declaration | undefined): boolean =>
      member !== undefined && hasSpecifier(member.owner, "static");
    return (
      access &&
      !isAddressTaken(access) &&
      !macroCallAround(it) &&
      !isStatic(memberAccessedBy(access))
    );
  });
}
