import { CONTAINERS, INPUT_STREAMS, OUTPUT_STREAMS, STRINGS } from "#cpp/library";
import { macroCallAround } from "#cpp/preprocessor";
import { isPure } from "#cpp/purity";
import { isArithmetic, isArray, isOneOf, isPointer, isScalar, type Type } from "#cpp/spelled-types";
import { functionAround, operatorOf, withParentheses } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("statement", {
  comma_expression(expression, report) {
    if (expression.parent?.is("comma_expression") || macroCallAround(expression)) return;
    if (
      expression.closest([
        "decltype",
        "sizeof_expression",
        "noexcept",
        "fold_expression",
        "requires_expression",
      ])
    )
      return;
    // A second pair of parentheses round arguments is the syntax of attributes and macros.
    if (!functionAround(expression) || withParentheses(expression).parent?.is("argument_list"))
      return;
    const operands = operandsIn(expression);
    const [first, second] = operands as [Node, Node];
    if (expression.parent?.is("expression_statement")) {
      const rest = { start: first.end, end: expression.end };
      const operator = operatorOf(first) ?? "";
      if (
        isStream(typeOf(first)) &&
        operands.slice(1).every((it) => isPure(it) && !it.has("binary_expression"))
      ) {
        const joined = operands
          .slice(1)
          .map(({ text }) => ` ${operator} ${text}`)
          .join("");
        report(
          rest,
          `The comma keeps ${quote(second)} from the stream. Write ${quote(operator)} instead.`,
          () =>
            unsafeFix(
              `Use ${quote(operator)}`,
              "all the values are meant for the stream",
              replace(rest, joined),
            ),
        );
      } else if (operator === "=" && isArithmetic(typeOf(first)) && second.is("number_literal")) {
        report(rest, `The comma ends the number, so ${quote(second)} is thrown away.`);
      }
      return;
    }
    const lost = operands.slice(0, -1).find(isPlainValue);
    if (!lost || (expression.parent?.is("for_statement") && expression.field !== "condition"))
      return;
    report(
      lost,
      `The comma throws ${quote(lost)} away; only ${quote(operands.at(-1) as Node)} counts.`,
    );
  },
  subscript_argument_list(list, report) {
    const [first, second] = list.children;
    const type = second && typeOf(list.previous);
    if (
      !first ||
      !second ||
      !isPlainValue(first) ||
      !(isArray(type) || isPointer(type) || isOneOf(type, CONTAINERS))
    )
      return;
    report(first, `The comma throws ${quote(first)} away. Give each index its own brackets.`);
  },
});

function operandsIn(expression: Node): Node[] {
  return expression.is("comma_expression") ? expression.children.flatMap(operandsIn) : [expression];
}

function isStream(type: Type | undefined): boolean {
  return isOneOf(type, INPUT_STREAMS) || isOneOf(type, OUTPUT_STREAMS);
}

function isPlainValue(operand: Node): boolean {
  const type = typeOf(operand);
  return (
    (isScalar(type) || isOneOf(type, STRINGS)) && isPure(operand) && !operand.has("call_expression")
  );
}
