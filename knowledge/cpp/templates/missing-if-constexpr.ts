import { hasUnknownIncludes } from "#cpp/files";
import { isBroughtFromStd } from "#cpp/scopes";
import { mayTargetOlderStandards } from "#cpp/standards";
import { conditionOf, isInTemplate } from "#cpp/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter } from "#syntax/edits";
import type { Node } from "#syntax/node";

const TRAIT = /^(?:std::)?is_\w+(?:_v\s*<.*>|\s*<.*>::value)$/s;

export default detect("statement", {
  if_statement(statement, report) {
    const condition = conditionOf(statement);
    if (!condition || !isCompileTime(condition) || statement.part("constexpr")) return;
    if (!/sizeof|is_/.test(condition.text) || mayTargetOlderStandards(statement.tree)) return;
    // Outside a template little is gained, so a file that may be shared with older builds is left alone.
    if (!isInTemplate(statement) && hasUnknownIncludes(statement.tree)) return;
    report(condition, `${quote(condition)} is known at compile time. Use \`if constexpr\`.`, () =>
      unsafeFix(
        "Use `if constexpr`",
        "the project builds as C++17",
        insertAfter(statement.parts[0] as Node, " constexpr"),
      ),
    );
  },
});

function isCompileTime(test: Node): boolean {
  if (test.is(["binary_expression", "unary_expression", "parenthesized_expression"]))
    return test.children.every(isCompileTime);
  if (test.is(["number_literal", "sizeof_expression"])) return true;
  if (!test.is(["qualified_identifier", "template_function"]) || !TRAIT.test(test.text))
    return false;
  return test.text.startsWith("std::") || isBroughtFromStd(test.text.replace(/\W.*/s, ""), test);
}
