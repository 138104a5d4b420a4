import {
  allocatedVariablesOf,
  allocationOf,
  allocationsOf,
  isRawPointer,
  releaseAt,
  releasesOf,
  type Allocation,
} from "#cpp/allocations";
import { accessesNamed } from "#cpp/calls";
import { accessOf } from "#cpp/classes";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { hasUnknownIncludes, isTestFile } from "#cpp/files";
import { definesMain, definitionOf, functionsOf, isInMain } from "#cpp/functions";
import { receiverOfValue, valueGivenAt } from "#cpp/given-values";
import { isAllInSight } from "#cpp/hierarchies";
import { isAutomatic, isInPlainSight } from "#cpp/lifetimes";
import { mayOwnItself, onlyBorrows, ownershipEffectOf, soleOwnershipOf } from "#cpp/ownership";
import { dereferenceAt, isNullConstant, mentionsOf } from "#cpp/pointer-uses";
import { isObscured, variableOf } from "#cpp/scopes";
import { functionAround, isInLoop, operatorOf, withParentheses } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import type { Tree } from "#syntax/tree";

export default detect("function", {
  file({ tree }, report) {
    const reported = new Set<Declaration | undefined>();
    for (const variable of allocatedVariablesOf(tree)) {
      const [exit] = soleOwnershipOf(variable)?.exits.keys() ?? [];
      // Leaving `main` early ends the program, which frees everything.
      if (!exit || (isInMain(variable.name) && variable.references.some(releaseAt))) continue;
      const place = mentionsOf(variable).find((it) => allocationOf(valueGivenAt(it))) as Node;
      const when =
        exit === variable.scope
          ? `its block ends on line ${exit.endLine + 1}`
          : `line ${exit.line + 1} leaves its block`;
      reported.add(variable);
      report(
        place,
        `${quote(place)} is not freed when ${when}. Let a container or \`std::unique_ptr\` own the memory.`,
      );
    }
    for (const allocation of allocationsOf(tree)) {
      if (isDropped(allocation))
        report(
          allocation.node,
          `No pointer to ${quote(allocation.node)} is kept, so it can never be freed. Create the object without \`new\`.`,
        );
    }
    for (const variable of allocatedVariablesOf(tree)) {
      const release = releaseWithoutRows(variable);
      if (release)
        report(
          release,
          `This frees the pointers in ${quote(variable.name)}, but not the rows that they point to. Use a \`std::vector\`.`,
        );
    }
    if (!freesNothing(tree)) {
      for (const member of allocatedVariablesOf(tree).filter(isNeverFreedMember)) {
        report(
          member.name,
          `Nothing frees the memory that ${quote(member.name)} is given. Let a container or \`std::unique_ptr\` own it.`,
        );
      }
      return;
    }
    const lost = allocationsOf(tree).filter(
      (it) =>
        !reported.has(variableOf(it.target)) &&
        !isDropped(it) &&
        !isMeantToLast(it) &&
        !mayOwnItself(it),
    );
    for (const [first] of groupBy(lost, ({ node }) => node.get("type")?.text).values()) {
      if (first)
        report(
          first.node,
          `Nothing in this program frees ${quote(first.node)}. Let a container or \`std::unique_ptr\` own it.`,
        );
    }
  },
});

/** Whether the file is a whole program that never gives memory back. */
function freesNothing(tree: Tree): boolean {
  if (allocationsOf(tree).length === 0 || releasesOf(tree).length > 0) return false;
  const isWhole = definesMain(tree) && !hasUnknownIncludes(tree);
  return (
    isWhole &&
    !/\b(?:delete|free|\w+_ptr)\b/.test(tree.text) &&
    functionsOf(tree).every((it) => it.ending ?? definitionOf(it))
  );
}

function isMeantToLast({ node, target }: Allocation): boolean {
  const variable = variableOf(target);
  if (!functionAround(node) || isInMain(node)) return true;
  return (
    variable !== undefined &&
    (hasSpecifier(variable.owner, "static") || (variable.kind === "global" && !isInLoop(node)))
  );
}

/** `new int[n];` on its own, or `T copy = *new T;`. */
function isDropped(allocation: Allocation): boolean {
  const user = withParentheses(allocation.node).parent as Node;
  if (user.is("expression_statement"))
    return allocation.kind !== "malloc" && !mayOwnItself(allocation) && !isTestFile(user.tree);
  if (!user.is("pointer_expression") || operatorOf(user) !== "*") return false;
  const copy = variableOf(receiverOfValue(user));
  const isReference = copy?.declarator?.has("reference_declarator") ?? true;
  return !isReference && !declaredTypeOf(copy)?.reference;
}

/** The `delete[]` of a local table whose rows are allocated, and then only ever indexed. */
function releaseWithoutRows(table: Declaration): Node | undefined {
  const release = table.references.map(releaseAt).find(Boolean);
  if (
    !release ||
    declaredTypeOf(table)?.pointers !== 2 ||
    !isAutomatic(table) ||
    !isInPlainSight(table)
  )
    return undefined;
  const rows = table.references.filter((it) => !releaseAt(it)).map(dereferenceAt);
  const isFilled = (row: Node | undefined): boolean =>
    row !== undefined && allocationOf(valueGivenAt(row))?.kind === "new[]";
  return rows.some(isFilled) && rows.every((row) => isFilled(row) || (row && onlyBorrows(row)))
    ? release.node
    : undefined;
}

/** A private pointer of a class that is all in sight, which is given memory and only ever uses it. */
function isNeverFreedMember(member: Declaration): boolean {
  const { kind, owner, scope, name } = member;
  if (
    kind !== "field" ||
    !isRawPointer(member) ||
    hasSpecifier(owner, "static") ||
    accessOf(owner) !== "private"
  )
    return false;
  const isKept = (it: Node): boolean =>
    ownershipEffectOf(it) !== "ends" || isNullConstant(valueGivenAt(it));
  if (
    !member.references.every(isKept) ||
    !mentionsOf(member).some((it) => ownershipEffectOf(it) === "begins")
  )
    return false;
  const isReachedOtherwise = accessesNamed(name.tree, name.text).some((it) => !variableOf(it));
  return (
    isAllInSight(scope.parent as Node) &&
    !isReachedOtherwise &&
    !scope.has("friend_declaration") &&
    !isObscured(member)
  );
}
