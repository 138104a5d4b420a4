import { hasFloatingType } from "#cpp/arithmetic";
import { calleeOf } from "#cpp/calls";
import { constantValueOf } from "#cpp/constants";
import { isTestFile } from "#cpp/files";
import { enclosingFunction } from "#cpp/functions";
import { initialValueOf } from "#cpp/given-values";
import { EQUALITIES, mirrored, operationOf, operationsWith, type Operation } from "#cpp/operations";
import { macroCallAround } from "#cpp/preprocessor";
import { variableOf } from "#cpp/scopes";
import { numberOf } from "#cpp/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { occurrencesOf, sameCode } from "#syntax/similarity";

export default detect("statement", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const test of operationsWith(tree, ...EQUALITIES)) {
      const { node, left, right } = test;
      if (
        !hasFloatingType(left) ||
        !hasFloatingType(right) ||
        [test, mirrored(test)].some(isExactTest)
      )
        continue;
      if (!isRounded(left) && !isRounded(right)) continue;
      if (enclosingFunction(node)?.role === "operator" || macroCallAround(node)) continue;
      report(
        node,
        `Rounding can make ${quote(left)} and ${quote(right)} differ where they should be equal. Compare within a tolerance.`,
      );
    }
  },
});

/** Whole numbers, sentinels, and tests for a change or for NaN. */
function isExactTest({ left, right }: Operation): boolean {
  if (Number.isInteger(constantValueOf(right)) || occurrencesOf(left, right).length > 0)
    return true;
  const variable = variableOf(left);
  return (
    variable !== undefined && valuesGivenTo(variable.name).some((value) => sameCode(value, right))
  );
}

function isRounded(value: Node): boolean {
  const literal = numberOf(value);
  if (literal !== undefined) return !Number.isInteger(literal * 1024);
  const variable = variableOf(value);
  return (
    isComputed(value) ||
    (variable?.kind === "local" && valuesGivenTo(variable.name).some(isComputed))
  );
}

function isComputed(value: Node): boolean {
  return (
    operationOf(value, "+", "-", "*", "/", "+=", "-=", "*=", "/=") !== undefined ||
    /^std::(?:sqrt|pow|exp|log|sin|cos|tan|hypot|stod|stof|atof)$/.test(calleeOf(value) ?? "")
  );
}

const valuesGivenTo = perNode((name): Node[] => {
  const variable = variableOf(name);
  const assigned = (variable?.references ?? []).flatMap((use) => {
    const assignment =
      use.field === "left" && use.parent?.is("assignment_expression")
        ? operationOf(use.parent)
        : undefined;
    return assignment ? [assignment.operator === "=" ? assignment.right : assignment.node] : [];
  });
  const initial = initialValueOf(variable);
  return initial ? [initial, ...assigned] : assigned;
});
