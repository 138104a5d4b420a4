import { calleeOf, callTaking } from "#cpp/calls";
import { destinationOf } from "#cpp/conversions";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { elementTypeOf } from "#cpp/element-types";
import { declarationInitializedBy } from "#cpp/given-values";
import { operationUsing } from "#cpp/operations";
import { declaredBy } from "#cpp/scopes";
import { isArray } from "#cpp/spelled-types";
import { statementOf } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore } from "#syntax/edits";
import { mentionOf } from "#syntax/line-searches";
import type { Node } from "#syntax/node";

const mentionsCharPointer = mentionOf(/\bchar[ \t]*\*/);

export default detect("statement", {
  file({ tree }, report) {
    if (!mentionsCharPointer(tree)) return;
    for (const literal of tree.root.findAll(["string_literal", "concatenated_string"])) {
      if (literal.parent?.is("concatenated_string")) continue;
      const holder =
        literal.parent?.is("initializer_list") && literal.index === 0
          ? declarationInitializedBy(literal.parent)
          : undefined;
      const type = holder ? elementTypeOf(declaredTypeOf(holder)) : destinationOf(literal);
      if (
        type?.name !== "char" ||
        type.isConst ||
        type.pointers !== 1 ||
        isArray(type) ||
        isConstexpr(literal)
      )
        continue;
      report(
        literal,
        `${quote(literal)} is read-only, but a \`char*\` allows writing. Use \`const char*\`.`,
        () => addConst(declarationInitializedBy(literal)),
      );
    }
  },
});

function isConstexpr(literal: Node): boolean {
  return hasSpecifier(statementOf(literal), "constexpr");
}

function addConst(variable: Declaration | undefined): Fix | undefined {
  const type = variable?.owner.get("type");
  if (variable?.kind !== "local" || type?.text !== "char" || declaredBy(variable.owner).length > 1)
    return undefined;
  const isOnlyPrinted = variable.references.every(
    (use) =>
      operationUsing(use, "<<") ||
      /^std::(?:f?puts|f?printf|strlen|strcmp)$/.test(calleeOf(callTaking(use)) ?? ""),
  );
  return isOnlyPrinted
    ? unsafeFix("Add `const`", "nothing writes through it", insertBefore(type, "const "))
    : undefined;
}
