import { classInfoOf, hasUnknownBase, type ClassInfo } from "#cpp/classes";
import type { FunctionInfo } from "#cpp/functions";
import { descendantsOf } from "#cpp/hierarchies";
import { ownNameOf } from "#cpp/own-members";
import { constructorsOf, specialMembersIn } from "#cpp/special-members";
import { findOwn } from "#cpp/structure";
import { candidatesOf } from "#cpp/types";
import { isPolymorphic, isVirtualMethod, overriddenBy } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    for (const { node, classNode, role } of [
      ...constructorsOf(tree),
      ...specialMembersIn(tree, "destructor"),
    ]) {
      const info = classNode && classInfoOf(classNode);
      if (!info || info.isFinal || !isPolymorphic(info)) continue;
      for (const call of findOwn(node, "call_expression")) {
        const target = call.get("function") as Node;
        const name = ownNameOf(target);
        const methods = name
          ? candidatesOf(call).filter((it) => it.node.parent?.is("field_declaration_list"))
          : [];
        if (!name || methods.length === 0 || !methods.every((it) => mayBeOverridden(it, info)))
          continue;
        if (methods.some(({ ending }) => ending === "pure")) {
          report(
            target,
            `${quote(name)} is pure here: in a ${role} the call cannot reach a derived class, and is undefined.`,
          );
          continue;
        }
        report(
          target,
          `In a ${role}, ${quote(name)} never reaches the override of a class derived from ${quote(info.name)}.`,
          () =>
            unsafeFix(
              "Name the version that is called",
              "no override was meant to run",
              replace(target, `${info.name}::${name}`),
            ),
        );
      }
    }
  },
});

function mayBeOverridden(method: FunctionInfo, info: ClassInfo): boolean {
  if (!isVirtualMethod(method)) return false;
  const isRedeclared = descendantsOf(info.node).some(({ methods }) =>
    methods.some(({ name }) => name.text === method.name.text),
  );
  const isFirst =
    !method.isOverride &&
    !overriddenBy(method) &&
    !hasUnknownBase(info) &&
    method.classNode === info.node;
  return isRedeclared || isFirst || method.ending === "pure";
}
