import {
  accessOf,
  ancestorsOf,
  classInfoOf,
  hasHiddenMembers,
  hasUnknownBase,
  type ClassInfo,
} from "#cpp/classes";
import { hasSpecifier, layersOf, type Declaration } from "#cpp/declarations";
import { isTestFile } from "#cpp/files";
import type { FunctionInfo } from "#cpp/functions";
import { CLASSES, LOOPS } from "#cpp/kinds";
import { CONTAINERS } from "#cpp/library";
import { ownedMembersOf } from "#cpp/member-releases";
import { assignmentIn } from "#cpp/operations";
import { ownNameOf } from "#cpp/own-members";
import { variableOf } from "#cpp/scopes";
import {
  initializerArgumentsOf,
  specialMemberIn,
  specialMemberOf,
  specialMembersIn,
  type SpecialMember,
} from "#cpp/special-members";
import { isPointer, isScalar, type Type } from "#cpp/spelled-types";
import { bodyOf, expressionOf, indexOf, soleStatementOf } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect, type Report } from "#rules/detector";
import { quote } from "#rules/message";
import type { Tree } from "#syntax/tree";

export default detect("statement", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    checkLoneCopyConstructors(tree, report);
    for (const destructor of specialMembersIn(tree, "destructor")) {
      const info = destructor.body && destructor.classNode && classInfoOf(destructor.classNode);
      const owned =
        info &&
        [...ownedMembersOf(destructor), ...emptiedContainersOf(destructor)].find((member) =>
          info.fields.some(({ name }) => name.text === member),
        );
      const name = info?.node.get("name");
      if (!info || !owned || !name || !isCopyableByDefault(info)) continue;
      const isShallow = (kind: SpecialMember): boolean => {
        const declared = specialMemberIn(info, kind);
        return !declared || declared.ending === "default";
      };
      const missing = [
        ...(isShallow("copy-constructor") ? ["copy constructor"] : []),
        ...(isShallow("copy-assignment") && !info.fields.some(cannotBeAssigned)
          ? ["copy assignment"]
          : []),
      ];
      if (missing.length === 0) continue;
      report(
        name,
        `The destructor releases ${quote(owned)}, which a copy of ${quote(name)} would share. Write or delete the ${missing.join(" and ")}.`,
      );
    }
  },
});

function isCopyableByDefault(info: ClassInfo, depth = 0): boolean {
  if (depth > 3 || hasUnknownBase(info) || hasHiddenMembers(info)) return false;
  const forbidsCopies = (method: FunctionInfo): boolean => {
    const kind = specialMemberOf(method) ?? "";
    return (
      kind.startsWith("move") ||
      (kind.startsWith("copy") &&
        (method.ending === "delete" || accessOf(method.node) === "private"))
    );
  };
  return [info, ...ancestorsOf(info)].every(
    ({ methods, fields }) =>
      !methods.some(forbidsCopies) && fields.every((it) => isCopyable(declaredTypeOf(it), depth)),
  );
}

function isCopyable(type: Type | undefined, depth: number): boolean {
  if (!type) return false;
  if (
    type.pointers > 0 ||
    type.reference ||
    isScalar({ ...type, dimensions: [] }) ||
    /^\d/.test(type.name)
  )
    return true;
  if (type.definition)
    return (
      !type.definition.is(CLASSES) || isCopyableByDefault(classInfoOf(type.definition), depth + 1)
    );
  return (
    type.name === "std::shared_ptr" ||
    (CONTAINERS.has(type.name) && type.args.every((it) => isCopyable(it, depth)))
  );
}

function cannotBeAssigned(field: Declaration): boolean {
  const type = declaredTypeOf(field);
  const isConstPointer = layersOf(field.declarator).some((layer) => hasSpecifier(layer, "const"));
  return (
    Boolean(type?.reference) || (type?.isConst === true && type.pointers === 0) || isConstPointer
  );
}

/** The members whose elements the destructor deletes, in a loop with no condition. */
function emptiedContainersOf({ node }: FunctionInfo): string[] {
  return bodyOf(node).flatMap((loop) => {
    const deletion = loop.is(LOOPS) ? expressionOf(soleStatementOf(loop)) : undefined;
    const operand = deletion?.is("delete_expression") ? deletion.children[0] : undefined;
    const isElement = operand && variableOf(operand)?.owner === loop;
    return (
      ownNameOf(isElement ? loop.get("right") : indexOf(operand) && operand?.get("argument")) ?? []
    );
  });
}

/** The copy constructor allocates for a raw pointer, yet assignment copies just the pointer. */
function checkLoneCopyConstructors(tree: Tree, report: Report): void {
  for (const { node, classNode, initializers } of specialMembersIn(tree, "copy-constructor")) {
    const info = classNode && node.has("new_expression") ? classInfoOf(classNode) : undefined;
    const name = classNode?.get("name");
    if (!info || !name || specialMemberIn(info, "copy-assignment")) continue;
    const given = [
      ...initializers.map((it) => [it.children[0], initializerArgumentsOf(it)[0]]),
      ...bodyOf(node).map((it) => assignmentIn(it) ?? []),
    ];
    const [member] =
      given.find(
        ([left, value]) =>
          value?.is("new_expression") && isPointer(declaredTypeOf(variableOf(left))),
      ) ?? [];
    if (
      !member ||
      specialMemberIn(info, "destructor") ||
      !isCopyableByDefault(info) ||
      info.fields.some(cannotBeAssigned)
    )
      continue;
    report(
      name,
      `The copy constructor allocates ${quote(member)}, but assignment would share it. Write the copy assignment and the destructor.`,
    );
  }
}
