import { bitsOf } from "#cpp/arithmetic";
import { argumentsOf, calleeOf, callsTo } from "#cpp/calls";
import { isNeverChanged } from "#cpp/changes";
import { isTestedBefore } from "#cpp/checks";
import { constantValueOf } from "#cpp/constants";
import { destinationOf, explicitCastOf, numberTypeText, staticCast } from "#cpp/conversions";
import { isPlainC } from "#cpp/files";
import { functionsOf } from "#cpp/functions";
import { FLOATS } from "#cpp/library";
import { operationUsing } from "#cpp/operations";
import { variableOf } from "#cpp/scopes";
import { isInteger, isOneOf } from "#cpp/spelled-types";
import { operatorOf } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";

export default detect("statement", {
  init_declarator: (declarator, report) => check(declarator.get("value"), report),
  return_statement: (statement, report) => check(statement.children[0], report),
  assignment_expression: (assignment, report) => check(assignment.get("right"), report),
  file({ tree }, report) {
    const takesIntegers = functionsOf(tree).filter(({ parameters }) =>
      parameters.some(({ type }) => isInteger(type)),
    );
    for (const call of callsTo(tree, ...new Set(takesIntegers.map(({ name }) => name.text)))) {
      for (const argument of argumentsOf(call)) check(argument, report);
    }
  },
});

function check(value: Node | undefined, report: Report): void {
  const source = typeOf(value);
  const isFloating = isOneOf(source, FLOATS);
  if (!value || !source || !(isFloating || (value.is("identifier") && bitsOf(source) >= 32)))
    return;
  const sum = isFloating ? operationUsing(value, "+=", "-=") : undefined;
  const target = sum ? typeOf(sum.left) : destinationOf(value);
  if (
    !target ||
    !isInteger(target) ||
    (target.reference && !sum) ||
    Number.isInteger(constantValueOf(value))
  )
    return;
  if (isFloating ? isRoundedOrPower(value) : bitsOf(target) > 16 || mayBeSmall(value)) return;
  const loss = isFloating ? "its fraction" : "its high bits";
  // Quoting `a ? b : c` from its start would show the condition, which loses nothing.
  const subject = value.is("conditional_expression") ? "The value chosen here" : quote(value);
  report(
    value,
    `${subject} silently loses ${loss} on the way from ${quote(source.name)} to ${quote(target.name)}. Widen the target, or cast to show that it is meant.`,
    () =>
      isPlainC(value.tree) || explicitCastOf(value)
        ? undefined
        : unsafeFix(
            "Make the conversion explicit",
            "the loss is intended",
            staticCast(value, numberTypeText(target)),
          ),
  );
}

/** Powers are left to the rule about integer mathematics in floating point. */
function isRoundedOrPower(value: Node): boolean {
  const variable = variableOf(value);
  const origin = variable?.initializer && isNeverChanged(variable) ? variable.initializer : value;
  return origin
    .findAll("call_expression")
    .some((call) => /^std::(?:round|floor|ceil|trunc|pow)$/.test(calleeOf(call) ?? ""));
}

function mayBeSmall(name: Node): boolean {
  const variable = variableOf(name);
  return (
    isTestedBefore(name, name) ||
    (variable?.owner.parent?.is("for_statement") ?? false) ||
    /[&%]|>>/.test(variable?.initializer?.text ?? "") ||
    (variable !== undefined && isTakenApart(variable.name))
  );
}

/** Code that shifts the high bits down to store them means to store the low ones alone. */
const isTakenApart = perNode(
  (name) =>
    variableOf(name)?.references.some(
      (use) => use.field === "left" && operatorOf(use.parent) === ">>",
    ) ?? false,
);
