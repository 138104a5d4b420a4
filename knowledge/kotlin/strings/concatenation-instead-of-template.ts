import { templateOf } from "#kotlin/editing";
import { operatorOf } from "#kotlin/expressions";
import { LITERALS, STRINGS } from "#kotlin/kinds";
import { lineCountOf } from "#kotlin/structure";
import { detect } from "#rules/detector";
import { safeFix } from "#rules/fix";
import { quoteAll } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const LONGEST_VALUE = 30;

export default detect("statement", {
  string_literal(first, report) {
    let sum = first;
    const operands = [first];
    while (
      sum.field === "left" &&
      sum.parent?.is("binary_expression") &&
      operatorOf(sum.parent) === "+"
    ) {
      sum = sum.parent;
      operands.push(sum.get("right") as Node);
    }
    const values = operands.filter((it) => !it.is("string_literal"));
    if (operands.length < 3 || lineCountOf(sum) > 1 || values.every((it) => it.is(LITERALS)))
      return;
    if (
      values.some(
        (it) =>
          it.text.length > LONGEST_VALUE ||
          it.has([...STRINGS, "lambda_literal", "character_literal", "if_expression"]),
      )
    )
      return;
    const named = [...new Set(values.map(({ text }) => text))].slice(0, 3);
    report(sum, `Put ${quoteAll(named)} into a string template.`, () =>
      sum.tree.text[first.start - 1] === "$"
        ? undefined
        : safeFix(
            "Use a string template",
            replace(
              sum,
              `"${operands.flatMap((it) => (it.is("string_literal") ? it.children : it)).reduceRight(prepend, "")}"`,
            ),
          ),
    );
  },
});

/** Builds the template from its end, as what follows a name decides whether it needs braces. */
function prepend(rest: string, piece: Node): string {
  if (piece.is("string_content")) return piece.text.replace(/\$$/, () => "\\$") + rest;
  if (piece.is("escape_sequence")) return piece.text + rest;
  return templateOf(piece.is("interpolation") ? (piece.children[0] as Node) : piece, rest) + rest;
}
