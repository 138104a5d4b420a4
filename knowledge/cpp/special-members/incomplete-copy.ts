import { isInAssertion } from "#cpp/checks";
import { classInfoOf } from "#cpp/classes";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { hasUnion } from "#cpp/hierarchies";
import { CONTAINERS } from "#cpp/library";
import { memberReadFrom, objectUsesIn } from "#cpp/own-members";
import { isConditional } from "#cpp/preprocessor";
import { declarationOf } from "#cpp/scopes";
import { delegates, specialMembersIn } from "#cpp/special-members";
import { isArithmetic, isOneOf, isPlain } from "#cpp/spelled-types";
import { operatorOf } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { hasHiddenCode } from "#cpp/unseen-code";
import { wordsOf } from "#languages/naming";
import { detect } from "#rules/detector";
import { quote, quoteAll } from "#rules/message";
import { words } from "#syntax/search";

const NOT_PART_OF_THE_VALUE = words(
  "cache cached id uid refs ref refcount count counter mutex lock parent owner alloc allocator scratch tmp temp dirty",
);

export default detect("function", {
  file({ tree }, report) {
    for (const method of specialMembersIn(
      tree,
      "copy-constructor",
      "copy-assignment",
      "move-constructor",
      "move-assignment",
    )) {
      const { node, name, body, classNode, parameters } = method;
      const source = parameters[0]?.declaration;
      if (!body || !classNode || !source || method.isTemplate || source.references.length === 0)
        continue;
      const info = classInfoOf(classNode);
      const isHandedOn = source.references.some(
        (use) =>
          !memberReadFrom(use) &&
          operatorOf(use.parent) !== "&" &&
          !use.closest("field_initializer"),
      );
      const callsHelper = objectUsesIn(node).some((use) => declarationOf(use)?.kind === "function");
      if (
        isHandedOn ||
        callsHelper ||
        delegates(method) ||
        hasUnion(info) ||
        hasHiddenCode(node) ||
        tree.commentsIn(body).length > 0
      )
        continue;
      const mentioned = new Set(
        node.findAll(["identifier", "field_identifier"]).map(({ text }) => text),
      );
      const missing = info.fields.filter((it) => !mentioned.has(it.name.text) && isPartOfValue(it));
      const copiesSomething = source.references.some(
        (use) => memberReadFrom(use) && !isInAssertion(use),
      );
      if (missing.length === 0 || !copiesSomething) continue;
      report(
        name,
        `This leaves out ${quoteAll(missing.slice(0, 4).map((it) => it.name))}, so the result differs from ${quote(source.name)}.`,
      );
    }
  },
});

function isPartOfValue(field: Declaration): boolean {
  const type = declaredTypeOf(field);
  if (field.owner.isBroken || field.owner.has("enumerator_list")) return false;
  if (
    !type ||
    type.isConst ||
    type.reference ||
    hasSpecifier(field.owner, "mutable") ||
    isConditional(field.owner.tree, field.owner)
  )
    return false;
  const isValue =
    isArithmetic(type) ||
    isOneOf(type, CONTAINERS) ||
    (isPlain(type) && type.definition?.is("enum_specifier") === true);
  return isValue && !wordsOf(field.name.text).some((word) => NOT_PART_OF_THE_VALUE.has(word));
}
