import { argumentOf, callsTo, methodCallOf, methodCallsNamed } from "#python/calls";
import { isHandled } from "#python/exception-handlers";
import { numberOf } from "#python/literals";
import { isSettledCode } from "#python/program-shape";
import { soleValueOf, variableOf } from "#python/scopes";
import { operatorOf } from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { mentionOf } from "#syntax/line-searches";
import type { Node } from "#syntax/node";

const mentionsDates = mentionOf(/month|year|\.day\b/i);

const LONGEST_MONTHS = [1, 3, 5, 7, 8, 10, 12];
const FIELD = /(?:^|[._])(?:day|month)$/i;
const CARRIES = /(?:month|year)\w*\s*(?:[-+]=|[-+]\s*1\b)/i;
const knowsCalendar = mentionOf(/monthrange|is_?leap|days_in_month/i);

export default detect("function", {
  file({ tree }, report) {
    if (!mentionsDates(tree) || knowsCalendar(tree)) return;
    const replacements = methodCallsNamed(tree, "replace").map(({ call }) => call);
    for (const call of [...callsTo(tree, "datetime.date", "datetime.datetime"), ...replacements]) {
      if (mayNotExist(call) && !isHandled(call, "ValueError"))
        report(
          call,
          "This date does not always exist, and then `ValueError` is raised. Add a `timedelta` or a `relativedelta` instead.",
        );
    }
    for (const test of tree.ofKind("comparison_operator")) {
      const [value, limit] = test.children;
      if (
        test.field !== "condition" ||
        !value ||
        !limit ||
        !/^(?:[<>]=?|==)$/.test(operatorOf(test) ?? "")
      )
        continue;
      const field = value.is("binary_operator") ? value.children[0] : value;
      if (!FIELD.test(field?.text ?? "")) continue;
      // The standard library cannot add a month, and a package may not want a dependency for it.
      if (/month$/i.test(field?.text ?? "") && isSettledCode(tree)) continue;
      const isEdge =
        [0, 1, 12, 13, 28, 29, 30, 31, 32].includes(numberOf(limit) ?? -1) ||
        /days/i.test(limit.text);
      const carry = test.parent?.part("block");
      if (
        !isEdge ||
        !carry ||
        carry.children.length > 6 ||
        !CARRIES.test(carry.text) ||
        test.parent?.is("elif_clause")
      )
        continue;
      report(
        test,
        `${quote(value)} is carried over by hand. Add a \`timedelta\` or a \`relativedelta\` to a date instead.`,
      );
    }
  },
});

function mayNotExist(call: Node): boolean {
  const isReplace = methodCallOf(call)?.name === "replace";
  const [year, month, day] = ["year", "month", "day"].map((name, position) =>
    argumentOf(call, isReplace ? -1 : position, name),
  );
  if (day && isShifted(day) && /\.day\b/.test(day.text)) return true;
  if (LONGEST_MONTHS.includes(numberOf(month) ?? 0)) return false;
  if (isReplace && isFirstOfMonth(methodCallOf(call)?.receiver)) return false;
  const keepsDay = day ? day.text.endsWith(".day") : isReplace;
  return (
    keepsDay &&
    [year, month].some(
      (it) => it && (isShifted(it) || (!isReplace && variableOf(it)?.bindings[0]?.kind === "for")),
    )
  );
}

function isFirstOfMonth(date: Node | undefined): boolean {
  const origin = soleValueOf(date) ?? date;
  return origin?.is("call") === true && numberOf(argumentOf(origin, 2, "day")) === 1;
}

function isShifted(field: Node): boolean {
  return /^[-+]$/.test(operatorOf(soleValueOf(field) ?? field) ?? "");
}
