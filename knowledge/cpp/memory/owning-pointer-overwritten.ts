import {
  allocatedVariablesOf,
  allocationsOf,
  isRawPointer,
  releasedNamesOf,
  releasesOf,
  type Allocation,
} from "#cpp/allocations";
import { argumentsOf, calleeOf, callsTo, isCallTo } from "#cpp/calls";
import { withoutCasts } from "#cpp/casts";
import { ancestorsOf, classInfoOf } from "#cpp/classes";
import { mayNotReturn, neverReturns } from "#cpp/flow";
import { enclosingFunction, functionsOf, type FunctionInfo } from "#cpp/functions";
import { receiverOfValue, typeOfTarget, valueGivenAt } from "#cpp/given-values";
import { ownedMembersOf } from "#cpp/member-releases";
import { ownershipEffectOf, soleOwnershipOf } from "#cpp/ownership";
import { followPaths } from "#cpp/paths";
import { isCompared, lastNameOf } from "#cpp/pointer-uses";
import { isPureCall } from "#cpp/purity";
import { variableOf } from "#cpp/scopes";
import { specialMemberIn, specialMemberOf } from "#cpp/special-members";
import { isPointer } from "#cpp/spelled-types";
import { statementOf } from "#cpp/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { occurrencesOf, sameCode } from "#syntax/similarity";
import type { Tree } from "#syntax/tree";

export default detect("function", {
  file({ tree }, report) {
    const lose = (name: Node): void =>
      report(
        name,
        `${quote(name)} still holds the only pointer to its memory, which this assignment loses. Free it first, or use a smart pointer.`,
      );
    for (const variable of allocatedVariablesOf(tree)) {
      for (const mention of soleOwnershipOf(variable)?.holdsAt.keys() ?? [])
        if (mention !== variable.name && valueGivenAt(mention) && !isResized(mention))
          lose(mention);
    }
    overwrittenMembers(tree).forEach(lose);
    for (const allocation of allocationsOf(tree)) {
      const name = replacedAtOnce(allocation);
      if (name) lose(name);
    }
    for (const call of callsTo(tree, "std::realloc")) {
      const target = receiverOfValue(call);
      if (
        !target ||
        !sameCode(target, withoutCasts(argumentsOf(call)[0])) ||
        isProvidedFor(call, target)
      )
        continue;
      report(
        target,
        `If \`realloc\` fails, ${quote(target)} becomes null and the old block is lost. Keep the result in another pointer until you have tested it.`,
      );
    }
  },
});

function isResized(mention: Node): boolean {
  return isCallTo(withoutCasts(valueGivenAt(mention)), "std::realloc");
}

/** Whether the old pointer was saved, or failure ends the program. */
function isProvidedFor(call: Node, target: Node): boolean {
  const statement = statementOf(call);
  const isSaved = occurrencesOf(target, statement.parent as Node).some(
    (it) => it.end <= statement.start && receiverOfValue(it),
  );
  const isFatal = (it: Node): boolean =>
    neverReturns(it) || calleeOf(it) === "std::assert" || mayNotReturn(it.parent);
  return (
    isSaved ||
    [statement, statement.next].some((it) => it?.findAll("call_expression").some(isFatal))
  );
}

function overwrittenMembers(tree: Tree): Node[] {
  return functionsOf(tree).flatMap((method) => {
    if (!method.body || !method.className) return [];
    const isAssignment = specialMemberOf(method)?.endsWith("assignment") ?? false;
    if (!isAssignment && !method.node.has("new_expression")) return [];
    const names = method.node.findAll(["identifier", "field_identifier"]).filter(isOwnRawMember);
    if (!names.some(valueGivenAt)) return [];
    return [...groupBy(names, ({ text }) => text).values()].flatMap((mentions) => {
      const [first] = mentions as [Node];
      const isDropped = isAssignment && valueGivenAt(first) && isOwnedByClass(first, method);
      const end = statementOf(first).end;
      if (
        isDropped &&
        ![
          ...impureCallsIn(method.node),
          ...mentions.slice(1),
          ...method.node.findAll("delete_expression"),
        ].some((it) => it.start < end)
      )
        return [first];
      if (mentions.filter(valueGivenAt).length < 2) return [];
      const { holdsAt } = followPaths({
        area: method.node,
        mentions: [...mentions, ...impureCallsIn(method.node)].sort(
          (left, right) => left.order - right.order,
        ),
        effectOf: (it) =>
          it.is("call_expression") || isCompared(it) ? "ends" : ownershipEffectOf(it),
      });
      return mentions.filter((it) => holdsAt.get(it) === "certain" && valueGivenAt(it));
    });
  });
}

const impureCallsIn = perNode((area) =>
  area.findAll("call_expression").filter((it) => !isPureCall(it)),
);

function isOwnRawMember(name: Node): boolean {
  if (name.field === "field" && !name.previous?.is("this")) return false;
  const variable = variableOf(name);
  return variable
    ? variable.kind === "field" && isRawPointer(variable)
    : releasedNamesOf(name.tree).has(name.text);
}

/** Whether the destructor frees the member, or another method does where the destructor is out of sight. */
function isOwnedByClass(name: Node, { className, classNode }: FunctionInfo): boolean {
  if (classNode && destroyedMembersOf(classNode).includes(name.text)) return true;
  return releasesOf(name.tree).some(({ node, pointer }) => {
    if (lastNameOf(pointer) !== name.text) return false;
    const owner = enclosingFunction(node);
    return owner?.className === className && (owner?.role === "destructor" || !classNode);
  });
}

/** What the destructors of a class and its bases release, also through a helper or an allocator. */
const destroyedMembersOf = perNode((classNode) => {
  const info = classInfoOf(classNode);
  return [info, ...ancestorsOf(info)].flatMap((it) => {
    const destructor = specialMemberIn(it, "destructor");
    return destructor ? ownedMembersOf(destructor) : [];
  });
});

/** Whatever the class, an object made from no arguments has been handed to no owner yet. */
function replacedAtOnce({ node, target }: Allocation): Node | undefined {
  if (!target || !node.is("new_expression") || argumentsOf(node).length > 0) return undefined;
  const initializer = node.closest("field_initializer", "compound_statement");
  const next = initializer
    ? initializer.closest("function_definition")?.get("body")
    : statementOf(node).next;
  const name = target.is(["identifier", "field_identifier"]) ? target.text : undefined;
  const [first, second] =
    next
      ?.findAll(["identifier", "field_identifier"])
      .filter((it) => it.text === name && it.field !== "field") ?? [];
  const statement = first?.parent?.parent;
  if (
    !first ||
    !statement?.is("expression_statement") ||
    (statement !== next && statement.parent !== next)
  )
    return undefined;
  const isRaw = typeOfTarget(target) ? isPointer(typeOfTarget(target)) : isCopiedFromPeer(first);
  const isUntouched = !next
    ?.findAll("call_expression")
    .some((it) => it.start < statement.end && !isCallTo(it, "std::move"));
  return isRaw && isUntouched && valueGivenAt(first) && !(second && statement.contains(second))
    ? first
    : undefined;
}

/** `count = other.count`, which a `std::unique_ptr` would refuse. */
function isCopiedFromPeer(name: Node): boolean {
  return (
    lastNameOf(valueGivenAt(name)) === name.text && !name.tree.text.includes("std::shared_ptr")
  );
}
