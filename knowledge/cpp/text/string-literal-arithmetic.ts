import { bitsOf } from "#cpp/arithmetic";
import { constantValueOf } from "#cpp/constants";
import { destinationOf } from "#cpp/conversions";
import { include } from "#cpp/editing";
import { STRINGS } from "#cpp/library";
import { mirrored, operationsWith, operationUsing } from "#cpp/operations";
import { isOneOf } from "#cpp/spelled-types";
import { withParentheses } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    for (const sum of operationsWith(tree, "+")) {
      const {
        left: literal,
        right: offset,
        node,
      } = sum.right.is("string_literal") ? mirrored(sum) : sum;
      if (!literal.is("string_literal") || bitsOf(typeOf(offset)) === 0) continue;
      const isWithin = (constantValueOf(offset) ?? Infinity) <= literal.text.length - 2;
      const isPadding = /^"(.)\1{3,}"$/.test(literal.text);
      if (isWithin || isPadding) continue;
      report(
        node,
        `This moves a pointer by ${quote(offset)} and appends nothing. Build a \`std::string\` instead.`,
        () => concatenate(node, literal, offset),
      );
    }
  },
});

function concatenate(sum: Node, literal: Node, offset: Node): Fix | undefined {
  const user = operationUsing(sum, "+", "+=", "<<");
  const takesString = user
    ? user.operator === "<<" || isOneOf(typeOf(user.node), STRINGS)
    : isOneOf(destinationOf(sum), STRINGS);
  if (!takesString || !literal.text.startsWith('"')) return undefined;
  const edit = isOneOf(typeOf(offset), "char")
    ? replace(literal, `std::string(${literal.text})`)
    : replace(withParentheses(offset), `std::to_string(${offset.text})`);
  return unsafeFix("Join them as text", "appending was meant", edit, include(sum.tree, "string"));
}
