import { headOf } from "#kotlin/branches";
import { callsNamed } from "#kotlin/calls";
import { nullTestOf, numberOf, operationOf } from "#kotlin/expressions";
import { hasModifier } from "#kotlin/modifiers";
import { bodyOf, statementsOf, withoutReturn } from "#kotlin/structure";
import { detect, type Report } from "#rules/detector";
import type { Node } from "#syntax/node";

const NULL_MESSAGE =
  "This makes a null equal to every other item. Order it with `nullsFirst` or `nullsLast`.";

export default detect("function", {
  function_declaration(method, report) {
    if (hasModifier(method, "override") && /^compare(?:To)?$/.test(method.get("name")?.text ?? ""))
      check(bodyOf(method), report);
  },
  file({ tree }, report) {
    for (const { lambda } of callsNamed(tree, "Comparator", "sortedWith", "sortWith"))
      check(statementsOf(lambda), report);
  },
});

function check(body: readonly Node[], report: Report): void {
  const [first, second] = body.filter((it) => !it.is("property_declaration"));
  const choice = withoutReturn(first);
  if (choice?.is("if_expression")) {
    const [taken, other] = [
      bodyOf(choice),
      choice.part("else") ? statementsOf(choice.get("alternative")) : [second],
    ].map(([only]) => numberOf(withoutReturn(only)));
    const condition = choice.get("condition");
    if (taken && other && taken * other < 0 && operationOf(condition, "<", ">", "<=", ">=")) {
      report(
        headOf(choice),
        "This comparator never gives 0, so equal items each come before the other. Use `compareBy` or `compareTo`.",
      );
    }
    const either = operationOf(condition, "||");
    if (taken === 0 && nullTestOf(either?.left, "==") && nullTestOf(either?.right, "=="))
      report(headOf(choice), NULL_MESSAGE);
  }
  const exit = body
    .map((it) => operationOf(it.get("value"), "?:")?.right)
    .find((it) => it?.is("return_expression"));
  if (exit && numberOf(exit.get("value")) === 0) report(exit, NULL_MESSAGE);
}
