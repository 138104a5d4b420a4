import { perTree } from "#syntax/memo";
import { attributesOf } from "./attributes";
import { storeInto } from "./bindings";
import { isTestFile } from "./files";
import { classOwning, isMethod, parametersOf } from "./functions";
import { isDynamic, plainVariablesOf, scopesOf, type Variable } from "./scopes";
import { statementOf } from "./structure";

// Variables that are set and never read, and the two slips that often explain them.

/** The variables that only plain assignments set, and that nothing in the file can read. */
export const unreadVariablesOf = perTree((tree): readonly Variable[] =>
  plainVariablesOf(tree).filter(
    ({ name, reads, bindings, scope }) =>
      reads.length === 0 &&
      !name.startsWith("_") &&
      bindings.length > 0 &&
      bindings.every(
        ({ kind, isUnpacked }) => kind === "walrus" || (kind === "assignment" && !isUnpacked),
      ) &&
      !isDynamic(scope),
  ),
);

/** For an unread local of a method, the `self.name` that was probably meant. */
export function attributeMeantBy({
  name,
  scope,
  bindings,
  isCaptured,
}: Variable): string | undefined {
  if (isTestFile(scope.node.tree)) return undefined;
  const owner = isMethod(scope.node) && !isCaptured ? classOwning(scope.node) : undefined;
  const uses = (owner && attributesOf(owner).get(name)) ?? [];
  const self = owner && parametersOf(scope.node)[0]?.name.text;
  if (!self || self === "cls" || !uses.some((use) => storeInto(use))) return undefined;
  const isCopy = bindings.some(
    ({ kind, owner: assignment, value }) =>
      kind !== "assignment" ||
      assignment.parent?.is("assignment") ||
      assignment.get("right") !== value ||
      (value?.is("attribute") && uses.includes(value)),
  );
  const isSetHere = scope.node.within(uses).some((use) => storeInto(use));
  return isCopy || isSetHere ? undefined : `${self}.${name}`;
}

/** The module variable, assigned at the top level, that a function's local hides. */
export function moduleVariableHiddenBy({ name, scope }: Variable): Variable | undefined {
  if (scope.kind !== "function" || scope.parent?.kind === "function") return undefined;
  const outer = scopesOf(scope.node.tree)[0]?.variables.get(name);
  const isAssigned = outer?.bindings.some(
    ({ kind, owner }) => kind === "assignment" && statementOf(owner).parent?.is("module"),
  );
  return isAssigned ? outer : undefined;
}
