import { calleeOf, callTaking } from "#cpp/calls";
import { constantValueOf } from "#cpp/constants";
import { conversionOf, staticCast } from "#cpp/conversions";
import { isPlainC } from "#cpp/files";
import { FLOATS } from "#cpp/library";
import {
  operationOf,
  operationsWith,
  operationUsing,
  otherOperand,
  type Operation,
} from "#cpp/operations";
import { isInteger, isOneOf } from "#cpp/spelled-types";
import { numberOf, withParentheses } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { codeHash, sameCode } from "#syntax/similarity";

export default detect("statement", {
  file({ tree }, report) {
    for (const division of operationsWith(tree, "/")) {
      const { node, left, right } = division;
      const type = isInteger(typeOf(node))
        ? (floatingUseOf(node) ?? vanishingFactorOf(division))
        : undefined;
      if (!type || isMeant(division)) continue;
      report(
        node,
        `${quote(node)} divides integers, so the fraction is lost before it becomes a ${quote(type)}. Convert one operand first.`,
        () => {
          const literal = [left, right].find(({ text }) => /^[1-9]\d*$/.test(text));
          const edit = literal
            ? insertAfter(literal, type === "float" ? ".0f" : ".0")
            : isPlainC(tree)
              ? undefined
              : staticCast(withParentheses(left), type);
          return unsafeFix("Divide in floating point", "the fraction is wanted", edit);
        },
      );
    }
  },
});

function floatingUseOf(value: Node): string | undefined {
  const operation = operationUsing(value, "*", "+", "-", "/", "+=", "-=", "*=");
  if (operation?.operator === "*" && isInteger(typeOf(operation.node))) {
    // Multiplying by the divisor again rounds to a multiple of it.
    return sameCode(operationOf(value)?.right, otherOperand(operation, value))
      ? undefined
      : floatingUseOf(operation.node);
  }
  // Dividing by a whole number of steps is no slip.
  if (
    operation?.operator === "/" &&
    operation.right === value &&
    constantValueOf(operationOf(value)?.left) === undefined
  )
    return undefined;
  const callee = calleeOf(callTaking(withParentheses(value))) ?? "";
  if (/^std::(?:ceil|round|pow|sqrt|exp|sin|cos|tan|atan|asin|acos|log)$/.test(callee))
    return "double";
  const type = operation ? typeOf(operation.node) : conversionOf(value);
  return isOneOf(type, FLOATS) ? type?.name : undefined;
}

function isMeant({ node, left, right }: Operation): boolean {
  const [dividend, divisor] = [constantValueOf(left), constantValueOf(right)];
  if (dividend !== undefined && divisor !== undefined) return dividend % divisor === 0;
  if (left.is("sizeof_expression") || (divisor === 2 && /width|height|size|[wh]$/i.test(left.text)))
    return true;
  return remaindersOf(node.tree).has(`${codeHash(left)} ${codeHash(right)}`);
}

const remaindersOf = perTree(
  (tree) =>
    new Set(
      operationsWith(tree, "%", "%=").map(
        ({ left, right }) => `${codeHash(left)} ${codeHash(right)}`,
      ),
    ),
);

/** `5 / 9 * x` is zero whatever `x` may be. */
function vanishingFactorOf({ node, left, right }: Operation): string | undefined {
  const [dividend = 0, divisor = 0] = [numberOf(left), numberOf(right)];
  return dividend > 0 && dividend < divisor && operationUsing(node, "*") ? "double" : undefined;
}
