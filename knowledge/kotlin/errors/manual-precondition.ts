import { guardOf, headOf } from "#kotlin/branches";
import { callOf } from "#kotlin/calls";
import { hasComments } from "#kotlin/comments";
import { nullTestOf, operandsOf, operationOf } from "#kotlin/expressions";
import { isRedefined } from "#kotlin/imports";
import { JUMPS } from "#kotlin/kinds";
import { oppositeOf } from "#kotlin/negation";
import { asStatement } from "#kotlin/precedence";
import { isStatement, isUsedAsValue } from "#kotlin/structure";
import { hasType } from "#kotlin/types";
import { detect } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { linesAt } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { occurrencesOf } from "#syntax/similarity";

const CHECKS = new Map([
  ["IllegalArgumentException", "require"],
  ["IllegalStateException", "check"],
]);

export default detect("statement", {
  throw_expression(thrown, report) {
    const call = callOf(thrown.get("value"));
    const check =
      call &&
      ["java.lang", "kotlin"].includes(call.receiver?.text ?? "kotlin") &&
      CHECKS.get(call.name);
    const test = check ? thrown.closest("if_expression") : undefined;
    const guard = guardOf(test);
    if (
      !call ||
      !check ||
      !test ||
      guard?.action !== thrown ||
      !isStatement(test) ||
      hasComments(test)
    )
      return;
    const [message, cause] = call.args;
    if (
      cause ||
      call.node.has(JUMPS) ||
      guard.condition.has(JUMPS) ||
      (message && !hasType(message, "String")) ||
      isRedefined(test.tree, check) ||
      isRedefined(test.tree, call.name)
    )
      return;
    const { condition } = guard;
    const faults = operandsOf(condition, "||");
    if (faults.length > 2 || faults.some((it) => operationOf(it, "&&"))) return;
    // `require(!(a > b))` is harder to read than the test that it would replace.
    if (faults.some((it) => oppositeOf(it).startsWith("!("))) return;
    const absent = nullTestOf(condition, "==");
    // The last statement of a lambda is its value, which `requireNotNull` would change.
    const code =
      absent && !isUsedAsValue(test)
        ? `${check}NotNull(${absent.text})`
        : `${check}(${faults.map(oppositeOf).join(" && ")})`;
    report(headOf(test), `Say what must hold: ${quote(code)}.`, () =>
      message && needsSmartCast(message, condition)
        ? undefined
        : fixSafeIf(
            message !== undefined && !operationOf(condition, "is") && !nullTestOf(condition, "!="),
            `Use ${quote(check)}`,
            "nothing relies on the exception's message",
            replace(test, message ? withMessage(test, code, message) : code),
          ),
    );
  },
});

/** A message that needed a line of its own keeps one. */
function withMessage(test: Node, code: string, message: Node): string {
  const text = asStatement(message.text);
  return message.line === message.endLine && test.tree.lines.startsLine(message.start)
    ? linesAt(test, [`${code} {`, `\t${text}`, "}"])
    : `${code} { ${text} }`;
}

/** In the lambda, the message would no longer have what the condition proved. */
function needsSmartCast(message: Node, condition: Node): boolean {
  const proved =
    nullTestOf(condition, "!=") ??
    operationOf(condition, "is")?.left ??
    (/^!.*isNullOr/.test(condition.text) ? callOf(condition.get("argument"))?.receiver : undefined);
  return (
    proved !== undefined &&
    (proved.is("this_expression") ||
      occurrencesOf(proved, message).some((it) => !it.parent?.is("interpolation")))
  );
}
