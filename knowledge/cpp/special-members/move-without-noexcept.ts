import { ancestorsOf, classInfoOf, hasUnknownBase } from "#cpp/classes";
import { hasCommentNear } from "#cpp/comments";
import { isTestFile } from "#cpp/files";
import { definitionOf, isInClassBody, type FunctionInfo } from "#cpp/functions";
import { hasAnonymousMembers } from "#cpp/hierarchies";
import { isConditional } from "#cpp/preprocessor";
import { allDeclarationsOf } from "#cpp/signatures";
import { specialMemberIn, specialMembersIn } from "#cpp/special-members";
import { isTemplateParameter, type Type } from "#cpp/spelled-types";
import { candidatesOf, declaredTypeOf } from "#cpp/types";
import { hasTrailingMacro } from "#cpp/unseen-code";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { insertAfter } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const HOLDS_IN_PLACE = words("std::optional std::variant std::pair std::tuple std::array");
const ALLOCATING =
  /\b(?:make_unique|make_shared|allocate|malloc|push_back|emplace_back|resize|reserve|insert)\b/;

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const method of specialMembersIn(tree, "move-constructor", "move-assignment")) {
      const { node, name, declarator } = method;
      // The advice belongs to the declaration in the class, also where that is in another file.
      if (!isInClassBody(method) || method.ending || method.isTemplate || method.isVirtual)
        continue;
      if (declarator.part(["noexcept", "throw_specifier"]) || hasTrailingMacro(method)) continue;
      // A branch for one compiler may be there because it lacks `noexcept`.
      if (isConditional(tree, node)) continue;
      if (isOnlyHandedOut(method) || movesUsersType(method)) continue;
      const definition = definitionOf(method)?.node;
      if (
        definition &&
        (definition.has(["new_expression", "throw_statement"]) || ALLOCATING.test(definition.text))
      )
        continue;
      if (
        definition?.findAll("call_expression").some(mayThrow) ||
        hasCommentNear(node, /noexcept|throw/)
      )
        continue;
      const cost =
        method.role === "constructor" && !isMoveOnly(method)
          ? "a growing vector copies instead of moving"
          : "swaps and containers must assume that it throws";
      report(name, `Mark this move \`noexcept\`; without it, ${cost}.`, () =>
        unsafeFix(
          "Add `noexcept`",
          "nothing in it can throw",
          allDeclarationsOf(method)?.map((it) =>
            insertAfter(
              it.declarator.part("ref_qualifier") ?? (it.declarator.get("parameters") as Node),
              " noexcept",
            ),
          ),
        ),
      );
    }
  },
});

function mayThrow(call: Node): boolean {
  return candidatesOf(call).some(
    (it) => !it.isNoexcept && (definitionOf(it)?.node.has("throw_statement") ?? true),
  );
}

function isMoveOnly({ classNode }: FunctionInfo): boolean {
  const copy = classNode && specialMemberIn(classInfoOf(classNode), "copy-constructor");
  return !copy || copy.ending === "delete";
}

/** A class that forbids both copying and assignment moves only to leave the function that made it. */
function isOnlyHandedOut(method: FunctionInfo): boolean {
  const info = method.classNode && classInfoOf(method.classNode);
  const assignment = info && specialMemberIn(info, "move-assignment");
  return assignment?.ending === "delete" && isMoveOnly(method);
}

/** A template that holds its argument by value throws if that type does, so a plain `noexcept` would lie. */
function movesUsersType({ classNode }: FunctionInfo): boolean {
  const info = classNode && classInfoOf(classNode);
  if (!info?.isTemplate) return false;
  return (
    hasUnknownBase(info) ||
    [info, ...ancestorsOf(info)].some(
      (it) =>
        hasAnonymousMembers(it) ||
        it.fields.some((field) => isHeldParameter(declaredTypeOf(field))),
    )
  );
}

/** Later parameters are mostly allocators and policies, which move without throwing. */
function isHeldParameter(type: Type | undefined): boolean {
  if (!type || type.pointers > 0 || type.reference) return false;
  if (isTemplateParameter(type)) return type.definition?.index === 0;
  return HOLDS_IN_PLACE.has(type.name) && type.args.some(isHeldParameter);
}
