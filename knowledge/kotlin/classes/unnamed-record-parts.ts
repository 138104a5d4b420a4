import { callOf, callsNamed, memberOn } from "#kotlin/calls";
import { isDictated, isPublic } from "#kotlin/classes";
import { lookupOf } from "#kotlin/collections";
import { numberOf } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { declarationOf, declaredBy, memberUsesNamed, type Declaration } from "#kotlin/scopes";
import { statementOf } from "#kotlin/structure";
import { detect } from "#rules/detector";
import { quote, quoteAll } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const POSITIONS = words("first second third");

export default detect("file", {
  type_arguments(list, report) {
    const type = list.parent as Node;
    const name = type.is("user_type") ? type.children[0]?.text : undefined;
    if (
      name !== "Triple" &&
      !(name === "Pair" && list.children.some(({ text }) => text.startsWith("Pair<")))
    )
      return;
    const owner = type.closest(
      ["function_declaration", "property_declaration", "class_parameter"],
      ["function_body", "value_arguments"],
    );
    if (
      !owner ||
      !isPublic(owner) ||
      isDictated(owner) ||
      owner.part("type_parameters") ||
      isTestFile(type.tree)
    )
      return;
    report(type, `Only their position tells the parts of ${quote(type)} apart. Use a data class.`);
  },
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const member of [...POSITIONS].flatMap((it) => memberUsesNamed(tree, it))) {
      const outer = member.field === "member" ? member.parent?.parent : undefined;
      if (
        !outer ||
        outer.field === "function" ||
        !POSITIONS.has(memberOn(member.parent as Node) ?? "")
      )
        continue;
      report(outer, `${quote(outer)} does not say what it is. Use a data class.`);
    }
    for (const { node } of callsNamed(tree, "split")) {
      const fields = declaredBy(node.parent);
      const reads =
        fields?.references.filter((it) => numberOf(lookupOf(it.parent)?.key) !== undefined) ?? [];
      if (
        !fields ||
        new Set(reads.map(({ parent }) => parent?.text)).size < 3 ||
        reads.every(isGivenName)
      )
        continue;
      report(
        fields.name,
        `The parts of ${quote(fields.name)} are known only by number. Destructure them, or parse them into a data class.`,
      );
    }
    for (const { node, receiver } of callsNamed(tree, "add")) {
      const [one, other] = [declarationOf(receiver), declarationOf(callOf(node.next)?.receiver)];
      if (
        !receiver ||
        !one ||
        !other ||
        one === other ||
        one.references.find(isAddedTo) !== receiver ||
        !areParallel(one, other)
      )
        continue;
      report(
        receiver,
        `${quoteAll([one.name, other.name])} are kept in step by position. Use one list of a data class.`,
      );
    }
  },
});

function isGivenName(read: Node): boolean {
  return (
    statementOf(read).is("property_declaration") ||
    read.closest("value_argument")?.get("name") !== undefined
  );
}

function isAddedTo(mention: Node): boolean {
  return memberOn(mention) === "add";
}

function areParallel(one: Declaration, other: Declaration): boolean {
  const indices = (list: Declaration): string[] =>
    list.references.flatMap((it) => lookupOf(it.parent)?.key.text ?? []);
  const additions = one.references.filter(isAddedTo);
  if (one.scope !== other.scope || additions.length !== other.references.filter(isAddedTo).length)
    return false;
  const shared = new Set(indices(other));
  return (
    additions.every((it) => statementOf(it).next?.containsAny(other.references)) &&
    indices(one).some((it) => shared.has(it))
  );
}
