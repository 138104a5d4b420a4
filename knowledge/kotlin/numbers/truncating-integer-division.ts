import { callOn, callTaking } from "#kotlin/calls";
import { numberOf, operationOf, withParentheses } from "#kotlin/expressions";
import { INTEGERS } from "#kotlin/library";
import { asReceiver } from "#kotlin/precedence";
import { functionAround, statementOf } from "#kotlin/structure";
import { hasType, typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replaceExpression } from "#rules/rewrite";
import { replace } from "#syntax/edits";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy, words } from "#syntax/search";
import { codeHash, sameCode } from "#syntax/similarity";

const FLOATING = words("Double Float");

export default detect("function", {
  binary_expression(division, report) {
    const sides = division.parts[1]?.kind === "/" ? operationOf(division, "/") : undefined;
    const type = sides && floatingTypeAbove(division, sides.right);
    if (!sides || !type || !hasType(sides.left, INTEGERS) || !hasType(sides.right, INTEGERS))
      return;
    const [dividend, divisor] = [numberOf(sides.left), numberOf(sides.right)];
    // Half of a size in pixels is meant to be whole.
    if (
      (divisor === 2 && /width|height|size/i.test(sides.left.text)) ||
      (dividend !== undefined && divisor !== undefined && dividend % divisor === 0)
    )
      return;
    const area = functionAround(division) ?? statementOf(division);
    if (
      remainderDivisorsIn(area)
        .get(codeHash(sides.right))
        ?.some((it) => sameCode(it, sides.right))
    )
      return;
    report(
      division,
      `${quote(division)} drops its fraction before it becomes a ${type}. Convert ${quote(sides.left)} first.`,
      () => {
        const quotient = withParentheses(division);
        const code = `${asReceiver(sides.left)}.to${type}() / ${division.get("right")?.text}`;
        const conversion = callOn(quotient);
        return unsafeFix(
          "Convert before dividing",
          "the fraction is wanted",
          conversion ? replaceExpression(conversion.node, code) : replace(division, code),
        );
      },
    );
  },
});

/** The floating-point type that a quotient is turned into, through any whole arithmetic on it. */
function floatingTypeAbove(node: Node, divisor: Node): string | undefined {
  const operand = withParentheses(node);
  const conversion = /^to(Double|Float)$/.exec(callOn(operand)?.name ?? "")?.[1];
  const outer = operand.parent?.is("binary_expression")
    ? operationOf(operand.parent, "+", "-", "*")
    : undefined;
  if (conversion)
    return isMeantToBeWhole(callOn(operand)?.node ?? operand) ? undefined : conversion;
  if (!outer) return undefined;
  const other = outer.left === node ? outer.right : outer.left;
  if (outer.operator === "*" && sameCode(other, divisor)) return undefined;
  if (hasType(other, FLOATING)) return outer.operator === "*" ? typeOf(other)?.name : undefined;
  return floatingTypeAbove(operand.parent as Node, divisor);
}

/** It is rounded down anyway, or compared with the exact quotient to see whether that is whole. */
function isMeantToBeWhole(converted: Node): boolean {
  const value = withParentheses(converted);
  return (
    ["floor", "truncate"].includes(callTaking(value)?.name ?? "") ||
    operationOf(value.parent, "==", "!=") !== undefined
  );
}

const remainderDivisorsIn = perNode((area) =>
  groupBy(
    area.findAll("binary_expression").flatMap((it) => operationOf(it, "%")?.right ?? []),
    codeHash,
  ),
);
