import { callsNamed } from "#kotlin/calls";
import { operationOf, operatorOf } from "#kotlin/expressions";
import { isRedefined } from "#kotlin/imports";
import { LITERALS } from "#kotlin/kinds";
import { ARRAYS } from "#kotlin/library";
import { asReceiver } from "#kotlin/precedence";
import { typeOf } from "#kotlin/types";
import { detect, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replaceExpression } from "#rules/rewrite";
import type { Node } from "#syntax/node";

function check(test: Node, left: Node | undefined, right: Node | undefined, report: Report): void {
  if (!left || !right || right.is(LITERALS)) return;
  const type = typeOf(left);
  if (
    !type ||
    !ARRAYS.has(type.name) ||
    typeOf(right)?.name !== type.name ||
    isRedefined(test.tree, type.name)
  )
    return;
  const method = ARRAYS.has(type.args[0]?.name ?? "") ? "contentDeepEquals" : "contentEquals";
  const code = `${operatorOf(test) === "!=" ? "!" : ""}${asReceiver(left)}.${method}(${right.text})`;
  report(
    test,
    `This asks whether ${quote(left)} and ${quote(right)} are the same array. Use ${quote(method)}.`,
    () =>
      unsafeFix(
        `Use ${quote(method)}`,
        "the elements are what matters",
        replaceExpression(test, code),
      ),
  );
}

export default detect("statement", {
  binary_expression(test, report) {
    const sides = operationOf(test, "==", "!=");
    check(test, sides?.left, sides?.right, report);
  },
  file({ tree }, report) {
    for (const { node, receiver, args, isSafe } of callsNamed(tree, "equals"))
      if (!isSafe) check(node, receiver, args[0], report);
  },
});
