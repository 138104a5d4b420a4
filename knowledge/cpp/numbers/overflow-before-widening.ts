import { bitsOf } from "#cpp/arithmetic";
import { isTestedBefore } from "#cpp/checks";
import { constantValueOf } from "#cpp/constants";
import { conversionOf, numberTypeText, staticCast } from "#cpp/conversions";
import { isPlainC } from "#cpp/files";
import { operationsWith, operationUsing } from "#cpp/operations";
import { variableOf } from "#cpp/scopes";
import { steppingLoopOf } from "#cpp/stepping-loops";
import { operatorOf, withParentheses } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    for (const { node, operator, left, right } of operationsWith(tree, "*", "<<")) {
      if (operator === "<<" ? left.text !== "1" : !is32BitVariable(left)) continue;
      const target = conversionOf(node) ?? typeOf(operationUsing(node, "+=", "|=")?.left);
      if (!target || bitsOf(target) !== 64 || !mayBeLarge(right, node)) continue;
      // A product of two dimensions that is kept as a size is rarely anywhere near the limit.
      if (operator === "*" && target.name === "size_t") continue;
      if (operator === "*" && !mayBeLarge(left, node)) continue;
      report(
        node,
        `${quote(node)} is worked out in 32 bits, and overflows before it becomes ${quote(target.name)}. Widen ${quote(left)} first.`,
        () =>
          isPlainC(tree)
            ? undefined
            : unsafeFix(
                "Widen the first operand",
                "wrapping round was not intended",
                staticCast(withParentheses(left), numberTypeText(target)),
              ),
      );
    }
  },
});

function is32BitVariable(operand: Node): boolean {
  return (
    operand.is(["identifier", "field_expression", "subscript_expression"]) &&
    bitsOf(typeOf(operand)) === 32
  );
}

function mayBeLarge(operand: Node, place: Node): boolean {
  if (!is32BitVariable(operand)) return false;
  const variable = variableOf(operand);
  const loop = variable?.owner.parent && steppingLoopOf(variable.owner.parent);
  const highest = loop ? constantValueOf(loop.step > 0 ? loop.limit : loop.start) : undefined;
  if (highest !== undefined) return highest > (operatorOf(place) === "<<" ? 32 : 2 ** 15);
  return (
    constantValueOf(operand) === undefined &&
    !isTestedBefore(operand, place) &&
    !/[&%]/.test(variable?.initializer?.text ?? "")
  );
}
