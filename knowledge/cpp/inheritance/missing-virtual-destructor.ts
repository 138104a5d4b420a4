import { callsTo } from "#cpp/calls";
import {
  accessOf,
  ancestorsOf,
  classesOf,
  hasHiddenMembers,
  hasUnknownBase,
  type ClassInfo,
} from "#cpp/classes";
import { pointeeOf } from "#cpp/element-types";
import { descendantsOf } from "#cpp/hierarchies";
import { STATEMENTS } from "#cpp/kinds";
import { declaredBy } from "#cpp/scopes";
import { specialMemberIn } from "#cpp/special-members";
import { isOneOf } from "#cpp/spelled-types";
import { hasStandard } from "#cpp/standards";
import { declaredTypeOf, typeOf } from "#cpp/types";
import { isPolymorphic } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore } from "#syntax/edits";
import { insertLinesBefore } from "#syntax/indentation";

export default detect("statement", {
  file({ tree }, report) {
    for (const info of classesOf(tree)) {
      const name = info.node.get("name");
      const hasVirtuals = info.methods.some(({ isVirtual }) => isVirtual);
      if (!name || info.isFinal || (!hasVirtuals && !isDeletedAsBase(info))) continue;
      if (hasUnknownBase(info) || ancestorsOf(info).some(isPolymorphic) || hasHiddenMembers(info))
        continue;
      if (info.methods.some((it) => /^release$/i.test(it.name.text) && it.isVirtual)) continue;
      const destructor = specialMemberIn(info, "destructor");
      if (destructor && (destructor.isVirtual || accessOf(destructor.node) !== "public")) continue;
      report(
        name,
        `Deleting a derived object through a pointer to ${quote(name)} is undefined. Make its destructor virtual, or protected.`,
        () => {
          const first = info.methods.find(
            ({ node, isVirtual }) => isVirtual && accessOf(node) === "public",
          )?.node;
          const hasNoComment =
            first && tree.commentsNear(first).every(({ start }) => start > first.start);
          const added = hasNoComment
            ? insertLinesBefore(first, [
                `virtual ~${info.name}() ${hasStandard(tree, 11) ? "= default;" : "{}"}`,
              ])
            : undefined;
          return unsafeFix(
            "Make the destructor virtual",
            "the class does not rely on implicit moves, which a declared destructor removes",
            destructor ? insertBefore(destructor.name, "virtual ") : added,
          );
        },
      );
    }
  },
});

function isDeletedAsBase({ node }: ClassInfo): boolean {
  const descendants = descendantsOf(node);
  if (descendants.length === 0) return false;
  const creations = [
    ...node.tree.ofKind("new_expression"),
    ...callsTo(node.tree, "std::make_unique"),
  ];
  return creations.some((creation) => {
    if (!descendants.some((it) => it.node === pointeeOf(typeOf(creation))?.definition))
      return false;
    const declarator = creation.closest("init_declarator", STATEMENTS);
    const owner = declaredBy(declarator?.parent).find((it) => it.declarator === declarator);
    const type = declaredTypeOf(owner);
    if (pointeeOf(type)?.definition !== node) return false;
    const isUnique = isOneOf(type, "std::unique_ptr") && type?.args.length === 1;
    return isUnique || owner?.references.some(({ parent }) => parent?.is("delete_expression"));
  });
}
