import { allocationOf, isRawPointer } from "#cpp/allocations";
import { isCallTo, methodCallOf, methodCallsNamed } from "#cpp/calls";
import { isRead } from "#cpp/changes";
import type { Declaration } from "#cpp/declarations";
import { functionDirectlyAround, isInMain } from "#cpp/functions";
import { receiverOfValue, typeOfTarget, valueGivenAt } from "#cpp/given-values";
import { CONTAINERS, STRINGS } from "#cpp/library";
import {
  callsOthersAfter,
  isAutomatic,
  isInPlainSight,
  localBehind,
  localPointedInto,
} from "#cpp/lifetimes";
import { followPaths } from "#cpp/paths";
import { dereferenceAt, lastNameOf, mentionsOf } from "#cpp/pointer-uses";
import { variableOf } from "#cpp/scopes";
import { isOneOf, isPointer, type Type } from "#cpp/spelled-types";
import { functionAround, operatorOf, rootNameOf, unparenthesized } from "#cpp/structure";
import { declaredTypeOf, typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const VIEW_TYPES = words("std::string_view std::wstring_view std::span");

export default detect("function", {
  return_statement(statement, report) {
    const [value] = statement.children;
    const owner = value && functionDirectlyAround(statement);
    const type = owner?.returnType;
    if (!value || !type) return;
    if (pointsIntoTemporary(value, type))
      report(
        value,
        "This refers to a temporary string, which is destroyed before the caller sees it. Return by value.",
      );
    const local = localReturnedBy(value, type);
    if (!local || !owner.node.contains(local.name)) return;
    report(
      value,
      `${quote(local.name)} is destroyed when the function returns, so the caller gets a dangling ${type.reference ? "reference" : "pointer"}. Return by value.`,
    );
  },
  field_initializer(initializer, report) {
    const [member, list] = initializer.children;
    const value = list?.children.length === 1 ? list.children[0] : undefined;
    const type = value && typeOfTarget(member);
    if (!member || !value || !type || !(type.reference || isPointer(type))) return;
    const local = localReturnedBy(value, type);
    if (local)
      report(
        value,
        `${quote(member)} outlives ${quote(local.name)}, which is destroyed when the constructor returns. Take a reference, or keep a copy.`,
      );
  },
  file({ tree }, report) {
    for (const { call } of methodCallsNamed(tree, "c_str")) {
      const pointer = variableOf(receiverOfValue(call));
      const type = pointer?.initializer === call ? declaredTypeOf(pointer) : undefined;
      if (pointer && type && pointsIntoTemporary(call, type))
        report(
          call,
          `The string is destroyed at the end of this statement, so ${quote(pointer.name)} dangles. Keep the string in a variable.`,
        );
    }
  },
  assignment_expression(assignment, report) {
    const [target, value] = assignment.children as [Node, Node];
    if (
      !value.is(["pointer_expression", "call_expression", "identifier"]) ||
      operatorOf(assignment) !== "="
    )
      return;
    const local = localPointedInto(value);
    if (
      !local ||
      !(isPointer(typeOf(target)) || (!typeOf(target) && operatorOf(value) === "&")) ||
      functionAround(local.name) !== functionAround(assignment)
    )
      return;
    const holder = variableOf(target);
    const dangles = isAutomatic(holder)
      ? isFollowedLater(holder, target, local)
      : isLeftBehind(target, local);
    if (dangles)
      report(
        value,
        `${quote(target)} outlives ${quote(local.name)}, which is destroyed at the end of its block. Give the object a longer life.`,
      );
  },
});

function pointsIntoTemporary(value: Node, type: Type): boolean {
  const method = isPointer(type) ? methodCallOf(value) : undefined;
  const isBorrowed = method
    ? ["c_str", "data"].includes(method.name)
    : isOneOf(type, "std::string_view") || (type.reference !== "" && isOneOf(type, STRINGS));
  const source = unparenthesized(method?.receiver ?? value);
  if (!isBorrowed || !source.is(["binary_expression", "call_expression"])) return false;
  const isMade =
    operatorOf(source) === "+" ||
    isCallTo(source, "std::string", "std::to_string") ||
    ["substr", "str"].includes(methodCallOf(source)?.name ?? "");
  return isMade && isOneOf(typeOf(source), STRINGS) && !typeOf(source)?.reference;
}

function localReturnedBy(value: Node, type: Type): Declaration | undefined {
  if (type.reference)
    return isOneOf(typeOf(value), "std::reference_wrapper") || !isSameKind(value, type)
      ? undefined
      : localBehind(value);
  if (isPointer(type)) return localPointedInto(value);
  if (!isOneOf(type, VIEW_TYPES)) return undefined;
  return isOneOf(typeOf(value), CONTAINERS) ? localBehind(value) : localPointedInto(value);
}

/** An object of another class may convert to a reference to something else. */
function isSameKind(value: Node, type: Type): boolean {
  return type.name === "auto" || typeOf(value)?.name === type.name;
}

function isFollowedLater(pointer: Declaration, target: Node, local: Declaration): boolean {
  if (local.scope.contains(pointer.name) || !isInPlainSight(pointer)) return false;
  const { holdsAt } = followPaths({
    area: pointer.scope,
    mentions: mentionsOf(pointer),
    effectOf: (it) =>
      it === target ? "begins" : it !== pointer.name && isRead(it) ? undefined : "ends",
  });
  return [...holdsAt.keys()].some((it) => it.start >= local.scope.end && dereferenceAt(it));
}

/** Whether the pointer is stored outside the function, and nothing uses or resets it before the local ends. */
function isLeftBehind(target: Node, local: Declaration): boolean {
  if (
    isInMain(target) ||
    localBehind(target) ||
    callsOthersAfter(target.parent as Node, local.scope)
  )
    return false;
  const root = variableOf(rootNameOf(target));
  if (root?.kind === "local") {
    const isOwn =
      !isRawPointer(root) ||
      mentionsOf(root).some(
        (it) => localPointedInto(valueGivenAt(it)) ?? allocationOf(valueGivenAt(it)),
      );
    if (isOwn) return false;
  }
  const name = lastNameOf(target) ?? rootNameOf(target)?.text;
  return (lastMentionsIn(functionAround(target) as Node).get(name) ?? 0) <= target.end;
}

const lastMentionsIn = perNode(
  (area) =>
    new Map<string | undefined, number>(
      area.findAll(["identifier", "field_identifier"]).map(({ text, start }) => [text, start]),
    ),
);
