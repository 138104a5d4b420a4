import {
  allocationsOf,
  releasedNamesOf,
  releasesOf,
  type Allocation,
  type AllocationKind,
} from "#cpp/allocations";
import { argumentsOf, callTaking, methodCallOf, methodCallsNamed } from "#cpp/calls";
import { classInfoOf } from "#cpp/classes";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { elementTypeOf } from "#cpp/element-types";
import { expectedTypeAt } from "#cpp/expected-types";
import { isTestFile, usesQt } from "#cpp/files";
import { enclosingFunction } from "#cpp/functions";
import { receiverOfValue, typeOfTarget } from "#cpp/given-values";
import { isInExternC } from "#cpp/namespace-scope";
import { isNeedlesslyOnHeap, mayOwnItself } from "#cpp/ownership";
import { lastNameOf } from "#cpp/pointer-uses";
import { classAround, variableOf } from "#cpp/scopes";
import { isPointer } from "#cpp/spelled-types";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

const MANAGER_NAME = /(?:ptr|pointer|handle|guard|holder|allocator|arena)$/i;

const STORES = /^(?:push|emplace)(?:_back|_front)?$|^insert$/;

export default detect("statement", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    const seen = new Set<Declaration | string>();
    const flag = (place: Node, holder: Node, kind: AllocationKind): void => {
      const name = nameOf(holder);
      const variable = variableOf(holder);
      if (!name || seen.has(variable ?? name)) return;
      seen.add(variable ?? name);
      if (isInExternC(place) || isInManager(place) || (variable && hasOtherAdvice(variable)))
        return;
      const owner = kind === "new[]" ? "std::vector" : "std::unique_ptr";
      report(
        place,
        `${quote(name)} owns this memory, so it must be freed by hand on every path. Let a ${quote(owner)} own it.`,
      );
    };
    for (const allocation of allocationsOf(tree)) {
      const { node, kind } = allocation;
      if (kind === "malloc") continue;
      const holder = rawHolderOf(allocation);
      if (holder && (releasedNamesOf(tree).has(nameOf(holder) ?? "") || !mayHaveParent(allocation)))
        flag(node, holder, kind);
      else if (isReturnedRaw(node) && !mayHaveParent(allocation))
        report(
          node,
          "The caller must remember to delete this. Return a `std::unique_ptr` or a container.",
        );
    }
    for (const { call } of methodCallsNamed(tree, "allocate")) {
      const holder = receiverOfValue(call);
      if (holder && isPointer(typeOfTarget(holder))) flag(call, holder, "new");
    }
    for (const { node, kind, pointer } of releasesOf(tree)) {
      if (kind !== "malloc" && variableOf(pointer)?.kind !== "parameter") flag(node, pointer, kind);
    }
  },
});

function nameOf(holder: Node): string | undefined {
  return holder.is("subscript_expression")
    ? nameOf(holder.get("argument") as Node)
    : lastNameOf(holder);
}

/** The raw pointer, or the container of them, that receives an allocation. */
function rawHolderOf({ node, target, kind }: Allocation): Node | undefined {
  const method = methodCallOf(callTaking(node));
  if (method)
    return STORES.test(method.name) && isPointer(elementTypeOf(typeOf(method.receiver)))
      ? method.receiver
      : undefined;
  const type = typeOfTarget(target);
  if (type || !target) return isPointer(type) ? target : undefined;
  // A smart pointer can be constructed from `new`, but not assigned from it.
  const isRaw =
    node.field === "right" ||
    kind === "new[]" ||
    releasedNamesOf(node.tree).has(nameOf(target) ?? "");
  return isRaw ? target : undefined;
}

function isReturnedRaw(node: Node): boolean {
  return (
    node.parent?.is("return_statement") === true &&
    isPointer(expectedTypeAt(node)) &&
    !isInExternC(node)
  );
}

/** Frameworks hand a new object to the parent that it is constructed with. */
function mayHaveParent(allocation: Allocation): boolean {
  const { node } = allocation;
  const isParent = (it: Node): boolean => it.is("this") || /parent/i.test(it.text);
  return mayOwnItself(allocation) && (usesQt(node.tree) || argumentsOf(node).some(isParent));
}

function isInManager(node: Node): boolean {
  const definition = classAround(node);
  return MANAGER_NAME.test(
    definition ? classInfoOf(definition).name : (enclosingFunction(node)?.className ?? ""),
  );
}

function hasOtherAdvice(variable: Declaration): boolean {
  return hasSpecifier(variable.owner, "static") || isNeedlesslyOnHeap(variable);
}
