// Who holds memory between its allocation and its release.
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { allocationOf, isRawPointer, releaseAt, type Allocation } from "./allocations";
import { calleeOf, callTaking, isCallTo } from "./calls";
import { withCasts } from "./casts";
import { usageOf } from "./changes";
import { ancestorsOf, classInfoOf, hasUnknownBase } from "./classes";
import type { Declaration } from "./declarations";
import { hasUnknownIncludes } from "./files";
import { definitionOf, type FunctionInfo } from "./functions";
import { valueGivenAt } from "./given-values";
import { CLASSES } from "./kinds";
import { isFromC, OUTPUT_STREAMS } from "./library";
import { callsOthersAfter, isAutomatic, isInPlainSight } from "./lifetimes";
import { followPaths, type Effect, type Paths } from "./paths";
import {
  dereferenceAt,
  isAddressTaken,
  isCompared,
  isUnevaluated,
  mentionsOf,
  showsNull,
} from "./pointer-uses";
import { macroCallAround } from "./preprocessor";
import { variableOf } from "./scopes";
import { isOneOf, isScalar, spelledType } from "./spelled-types";
import { operatorOf, wholeMention, withParentheses } from "./structure";
import { candidatesOf, declaredTypeOf, typeOf } from "./types";

const TRANSFERS = words("read write recv send");

/** Whether the new object might hand itself to an owner, as a widget with a parent does. */
export function mayOwnItself({ node, kind }: Allocation): boolean {
  const type = kind === "new" ? spelledType(node) : undefined;
  if (!type || isScalar(type) || type.name.startsWith("std::")) return false;
  return !type.definition?.is(CLASSES) || mayPassItself(type.definition);
}

const mayPassItself = perNode((definition): boolean => {
  const info = classInfoOf(definition);
  const passesThis = (method: FunctionInfo): boolean => {
    const defined = definitionOf(method)?.node;
    if (!defined) return !method.ending;
    return defined.findAll("this").some((it) => !dereferenceAt(it) && !isCompared(it));
  };
  return (
    hasUnknownBase(info) ||
    [info, ...ancestorsOf(info)].some(({ methods }) => methods.some(passesThis))
  );
});

/** Whether a mention uses the memory and neither frees it nor lets another pointer to it out. */
export function onlyBorrows(mention: Node): boolean {
  if (isUnevaluated(mention) || isCompared(mention)) return true;
  if (macroCallAround(mention)) return false;
  let part = dereferenceAt(mention);
  if (!part) {
    const node = withCasts(mention);
    const call = callTaking(node);
    const name = calleeOf(call)?.replace(/^std::/, "") ?? "";
    if (!call)
      return operatorOf(node.parent) === "<<" && isOneOf(typeOf(node.parent), OUTPUT_STREAMS);
    if (TRANSFERS.has(name)) return true;
    const parameters = candidatesOf(call).map(
      (it) => definitionOf(it)?.parameters[node.index]?.declaration,
    );
    if (parameters.length > 0) return parameters.every((it) => it && isOnlyBorrowed(it.name));
    const mayReturnIt =
      /^(?:mem|str)(?!len|n?cmp)|gets/.test(name) && !call.parent?.is("expression_statement");
    return calleeOf(call) !== name && isFromC(name) && !/free|realloc/.test(name) && !mayReturnIt;
  }
  while (
    withParentheses(part).field === "argument" &&
    withParentheses(part).parent?.is(["field_expression", "subscript_expression"])
  )
    part = withParentheses(part).parent as Node;
  if (part.field === "function" || part.field === "left") return true;
  if (isAddressTaken(part)) return isCallTo(callTaking(part.parent as Node), "std::scanf");
  const isStreamed = ["<<", ">>"].includes(operatorOf(withParentheses(part).parent) ?? "");
  return isStreamed || (isScalar(typeOf(part)) && usageOf(part) !== "escapes");
}

const isOnlyBorrowed: (name: Node) => boolean = perNode((name): boolean => {
  const parameter = variableOf(name);
  if (!parameter || declaredTypeOf(parameter)?.reference || parameter.scope.isBroken) return false;
  return isInPlainSight(parameter) && parameter.references.every(onlyBorrows);
}, false);

/** Where a local pointer is the only way to memory that it was given; undefined if that cannot be told. */
export function soleOwnershipOf(variable: Declaration): Paths | undefined {
  return ownershipByName(variable.name);
}

const ownershipByName = perNode((name): Paths | undefined => {
  const variable = variableOf(name);
  if (!isAutomatic(variable) || !isRawPointer(variable) || !isInPlainSight(variable))
    return undefined;
  return followPaths({
    area: variable.scope,
    mentions: mentionsOf(variable),
    wantsExits: true,
    effectOf: ownershipEffectOf,
    effectOfTest: (test, outcome) => (showsNull(test, outcome, variable) ? "ends" : undefined),
  });
});

/** What a mention of a raw pointer does to its being the only way to fresh memory. */
export function ownershipEffectOf(mention: Node): Effect {
  const value = valueGivenAt(mention);
  if (!value) return onlyBorrows(mention) ? undefined : "ends";
  const allocation = allocationOf(value);
  const assignment = wholeMention(mention).parent as Node;
  const isPassedOn =
    assignment.is("assignment_expression") &&
    !assignment.parent?.is("expression_statement") &&
    !isCompared(assignment);
  const isResized = isCallTo(allocation?.node, "std::realloc");
  return allocation && !mayOwnItself(allocation) && !isPassedOn && !isResized ? "begins" : "ends";
}

/** Whether a local object is made, used and deleted within one block, so that it need not be on the heap. */
export function isNeedlesslyOnHeap(variable: Declaration): boolean {
  const allocation = allocationOf(variable.initializer);
  const last = variable.references.at(-1);
  const release = last && releaseAt(last);
  if (allocation?.kind !== "new" || release?.kind !== "new" || !isAutomatic(variable)) return false;
  const [made, declared] = [spelledType(allocation.node), declaredTypeOf(variable)];
  if (
    !made ||
    made.name !== declared?.name ||
    declared.pointers !== 1 ||
    allocation.node.get("placement")
  )
    return false;
  if (release.node.parent?.parent !== variable.scope || !isInPlainSight(variable)) return false;
  const isKnown =
    isScalar(made) ||
    made.name.startsWith("std::") ||
    made.definition?.is(CLASSES) ||
    !hasUnknownIncludes(variable.name.tree);
  const isLarge =
    made.name === "std::array" ||
    /\[|\barray</.test(
      made.definition
        ?.childrenOfKind("field_declaration_list")[0]
        ?.childrenOfKind("field_declaration")
        .map((it) => it.text)
        .join() ?? "",
    );
  const uses = variable.references.slice(0, -1);
  const isUsedInPlace =
    uses.length > 0 &&
    uses.every(
      (it) => dereferenceAt(it) && !it.parent?.is(["subscript_expression", "binary_expression"]),
    );
  return (
    Boolean(isKnown) && !isLarge && isUsedInPlace && !callsOthersAfter(release.node, variable.scope)
  );
}
