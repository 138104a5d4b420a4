import { accessOf, classesOf, hasHiddenMembers, hasUnknownBase } from "#cpp/classes";
import { definitionOf, type FunctionInfo } from "#cpp/functions";
import { specialMemberOf } from "#cpp/special-members";
import { isPlain } from "#cpp/spelled-types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    for (const info of classesOf(tree)) {
      const { methods, name } = info;
      const greedy = methods.filter(takesAnything);
      // A macro or an unseen base may forbid copies, or the base may be what is being copied.
      if (greedy.length === 0 || hasHiddenMembers(info) || hasUnknownBase(info)) continue;
      const copies = methods.filter((it) => specialMemberOf(it) === "copy-constructor");
      const isMoveOnly =
        copies.length === 0 && methods.some((it) => specialMemberOf(it) === "move-constructor");
      if (
        isMoveOnly ||
        copies.some(
          (it) =>
            it.ending === "delete" ||
            !it.parameters[0]?.type?.isConst ||
            accessOf(it.node) === "private",
        )
      )
        continue;
      for (const method of greedy.filter((it) => copies.length > 0 || mayForward(it))) {
        report(
          method.name,
          `Copying a non-const ${quote(name)} calls this template, not the copy constructor. Constrain it to exclude ${quote(name)}.`,
        );
      }
    }
  },
});

function takesAnything({ role, isTemplate, parameters, node, ending }: FunctionInfo): boolean {
  if (role !== "constructor" || !isTemplate || ending === "delete" || accessOf(node) !== "public")
    return false;
  const [first, ...rest] = parameters;
  const template = node.parent as Node;
  const list = template.get("parameters") as Node;
  const type = first?.node.is("parameter_declaration") ? first.type : undefined;
  if (
    type?.reference !== "&&" ||
    type.isConst ||
    !isPlain(type) ||
    type.definition?.parent !== list
  )
    return false;
  const head = node.tree.textOf({
    start: template.start,
    end: node.get("body")?.start ?? node.end,
  });
  return (
    rest.every((it) => it.default || it.node.is("variadic_parameter_declaration")) &&
    list.children.every((it) =>
      it.is(["type_parameter_declaration", "variadic_type_parameter_declaration"]),
    ) &&
    !/requires|enable_?if/i.test(head)
  );
}

/** One that only looks at its argument uses `T&&` to learn the type, as wrappers of any value do. */
function mayForward(method: FunctionInfo): boolean {
  const definition = definitionOf(method)?.node;
  return !definition || /forward|move|FWD/i.test(definition.text);
}
