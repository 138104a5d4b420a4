import { classInfoOf } from "#cpp/classes";
import type { Declaration } from "#cpp/declarations";
import { includeFor } from "#cpp/editing";
import { HEADERS } from "#cpp/library";
import { isConditional } from "#cpp/preprocessor";
import { declarationsOf } from "#cpp/scopes";
import { specialMemberOf } from "#cpp/special-members";
import { detect, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const FIXED_WIDTH = /^(u|s|i|uint|sint|int)_?(8|16|32|64)(?:_t)?$/i;

export default detect("statement", {
  file({ tree }, report) {
    for (const declaration of declarationsOf(tree)) {
      const { kind, name, owner } = declaration;
      if (kind === "alias") checkAlias(declaration, report);
      else if (
        kind === "class" &&
        HEADERS.get(name.text) === "stdexcept" &&
        !owner.part("base_class_clause")
      ) {
        report(
          name,
          `The library has ${quote(`std::${name.text}`)}, and handlers for that will not catch this. Use it instead.`,
        );
      } else if (
        kind === "field" &&
        /unique_ptr<.*\[\s*\]\s*>/.test(owner.get("type")?.text ?? "") &&
        isCopiedByHand(declaration) &&
        // The author has weighed it already.
        !tree.comments.some(({ text }) => text.includes("std::vector"))
      ) {
        report(
          name,
          `${quote(name)} is an array that the class sizes and copies by hand. A \`std::vector\` does both.`,
        );
      }
    }
  },
});

function checkAlias({ name, owner, declarator }: Declaration, report: Report): void {
  const [, sign, bits] = FIXED_WIDTH.exec(name.text) ?? [];
  const type = owner.get("type");
  if ((!bits && name.text !== "size_t") || !type || (declarator && declarator !== name)) return;
  if (
    !/^(?:(?:unsigned|signed|char|short|int|long)\b\s*)+$/.test(type.text) ||
    isConditional(name.tree, owner)
  )
    return;
  const standard = bits ? `std::${/^u/i.test(sign ?? "") ? "u" : ""}int${bits}_t` : "std::size_t";
  report(
    type,
    `${quote(type)} does not have the same size everywhere. Use ${quote(standard)} for ${quote(name)}.`,
    () =>
      unsafeFix(
        `Use ${quote(standard)}`,
        "no overload or format relies on the old type",
        replace(type, standard),
        includeFor(name.tree, standard),
      ),
  );
}

function isCopiedByHand({ scope }: Declaration): boolean {
  const { methods } = classInfoOf(scope.parent as Node);
  return methods.some((it) => specialMemberOf(it)?.startsWith("copy") && !it.ending);
}
