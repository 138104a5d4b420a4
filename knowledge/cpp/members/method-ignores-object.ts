import { classesOf, hasHiddenMembers } from "#cpp/classes";
import { definitionOf, functionsNamed } from "#cpp/functions";
import { hasAnonymousMembers } from "#cpp/hierarchies";
import { objectUsesIn } from "#cpp/own-members";
import { declarationOf } from "#cpp/scopes";
import { allDeclarationsOf, isNamedAsValue } from "#cpp/signatures";
import { soleStatementOf } from "#cpp/structure";
import { hasHiddenCode } from "#cpp/unseen-code";
import { mayBeVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore, remove } from "#syntax/edits";
import type { Node } from "#syntax/node";

const PROTOCOL =
  /^await_|_suspend$|^(?:on_|visit)|^(?:get_return_object|return_\w+|yield_value|unhandled_exception|(?:de)?allocate|construct|destroy|max_size|c?begin|c?end|size|lock|unlock|parse|format)$/;

export default detect("function", {
  file({ tree }, report) {
    for (const info of classesOf(tree)) {
      for (const method of info.methods) {
        const { name, node, role } = method;
        const definition = role === "plain" && !method.isStatic ? definitionOf(method) : undefined;
        if (!definition?.body?.children.length || objectUsesIn(definition.node).length > 0)
          continue;
        if (
          PROTOCOL.test(name.text) ||
          mayBeVirtual(method) ||
          isNamedAsValue(method) ||
          hasHiddenMembers(info) ||
          hasAnonymousMembers(info)
        )
          continue;
        if (
          hasHiddenCode(definition.node) ||
          usesUnknownVariable(definition.body) ||
          soleStatementOf(definition.node)?.is("throw_statement")
        )
          continue;
        // A namesake suggests an overload set, or an interface that several classes meet.
        if (
          functionsNamed(tree, name.text).some((it) => it !== method && it.node !== definition.node)
        )
          continue;
        report(
          name,
          `${quote(name)} uses nothing of its object. Make it \`static\`, or a free function.`,
          () => {
            if (method.declarator.part("ref_qualifier") || node.part("attribute_declaration"))
              return undefined;
            const qualifiers = allDeclarationsOf(method)?.flatMap(({ declarator }) =>
              declarator.childrenOfKind("type_qualifier"),
            );
            return unsafeFix(
              "Make it `static`",
              "no code takes its address",
              insertBefore(node, "static "),
              qualifiers?.map(({ previous, end }) =>
                remove({ start: (previous as Node).end, end }),
              ),
            );
          },
        );
      }
    }
  },
});

/** A name such as `m_size` that is not declared here is a member that we cannot see. */
function usesUnknownVariable(body: Node): boolean {
  return body
    .findAll("identifier")
    .some((name) => /^m_|_$/.test(name.text) && !declarationOf(name));
}
