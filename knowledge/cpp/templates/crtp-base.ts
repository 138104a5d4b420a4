import { classesOf } from "#cpp/classes";
import { unqualified } from "#cpp/structure";
import { templateParameterNamesOf } from "#cpp/templates";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    for (const { node, name, bases } of classesOf(tree)) {
      for (const base of bases) {
        if (base.name === "enable_shared_from_this" || base.node.text.startsWith("std::")) continue;
        const args = unqualified(base.node).parent?.get("arguments")?.children ?? [];
        if (!args.some((argument) => namesItself(argument, node))) continue;
        report(
          base.node,
          `${quote(name)} passes itself to ${quote(base.name)}, which can then use its members without virtual functions.`,
        );
      }
    }
  },
});

function namesItself(argument: Node, definition: Node): boolean {
  const name = definition.get("name");
  const type = argument.get("type");
  if (!name || !type || argument.get("declarator")) return false;
  if (squeezed(type.text) === squeezed(name.text)) return true;
  const own = templateParameterNamesOf(definition).join(",");
  return squeezed(type.text) === `${name.text}<${own}>`;
}

function squeezed(text: string): string {
  return text.replace(/\s+|\.\.\./g, "");
}
