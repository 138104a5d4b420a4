import { callOf, callOn, callsNamed } from "#kotlin/calls";
import { numberOf, operationOf, withParentheses } from "#kotlin/expressions";
import { importFor, isImported } from "#kotlin/imports";
import { asOperand } from "#kotlin/precedence";
import { isPure } from "#kotlin/purity";
import { initializerOrSelf } from "#kotlin/scopes";
import { hasType, typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("statement", {
  file({ tree }, report) {
    for (const {
      node,
      receiver,
      args: [span, more],
    } of callsNamed(tree, "nextInt")) {
      const shift = shiftOf(node);
      const inclusive = operationOf(span, "+");
      const width = operationOf(inclusive?.right.text === "1" ? inclusive.left : span, "-");
      if (
        !receiver ||
        more ||
        !shift ||
        !width ||
        !sameCode(width.right, shift.offset) ||
        !isPure(width.right)
      )
        continue;
      if ((callOf(initializerOrSelf(receiver))?.args.length ?? 0) > 0) continue;
      const range = `(${asOperand(width.right, "range_expression")}${inclusive ? ".." : " until "}${asOperand(width.left, "range_expression")})`;
      report(shift.sum, `Ask for the range itself: ${quote(`${range}.random()`)}.`, () => {
        if (/^Random(?:\.Default)?$/.test(receiver.text))
          return drawWith(shift.sum, `${range}.random()`, []);
        const type = typeOf(receiver)?.name;
        const isJava =
          type === "SecureRandom" || (type === "Random" && isImported(tree, "java.util.Random"));
        return isJava
          ? drawWith(
              shift.sum,
              `${range}.random(${receiver.text}.asKotlinRandom())`,
              importFor(tree, "kotlin.random.asKotlinRandom"),
            )
          : undefined;
      });
    }
    for (const { node, receiver } of callsNamed(tree, "random")) {
      const product = receiver?.text === "Math" ? operationOf(node.parent, "*") : undefined;
      const conversion = product && callOn(withParentheses(node.parent as Node));
      if (!product || conversion?.name !== "toInt") continue;
      const [count, shift] = [
        product.left === node ? product.right : product.left,
        shiftOf(conversion.node),
      ];
      const [size, from] = [numberOf(count), shift ? numberOf(shift.offset) : 0];
      const known = size !== undefined && from !== undefined;
      const code = known
        ? `(${from}..${from + size - 1}).random()`
        : `(0 until ${asOperand(count, "infix_expression")}).random()`;
      const place = (known && shift?.sum) || conversion.node;
      report(place, `Ask for the range itself: ${quote(code)}.`, () =>
        hasType(count, "Int") ? drawWith(place, code, []) : undefined,
      );
    }
  },
});

function shiftOf(draw: Node): { sum: Node; offset: Node } | undefined {
  const sum = withParentheses(draw).parent as Node;
  const sides = operationOf(sum, "+");
  return sides && { sum, offset: sides.left === draw ? sides.right : sides.left };
}

function drawWith(place: Node, code: string, imports: Edit[] | undefined): Fix | undefined {
  return unsafeFix("Draw from a range", "the range is never empty", replace(place, code), imports);
}
