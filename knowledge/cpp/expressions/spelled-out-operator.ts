import { isInAssertion } from "#cpp/checks";
import { hasSpecifier } from "#cpp/declarations";
import { negationOf } from "#cpp/precedence";
import { macroCallAround, mayBeMacro } from "#cpp/preprocessor";
import { isPure } from "#cpp/purity";
import { variableOf } from "#cpp/scopes";
import { isArithmetic, isPointer } from "#cpp/spelled-types";
import { operatorOf, rootNameOf, unparenthesized } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { safeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replaceExpression } from "#rules/rewrite";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { sameCode } from "#syntax/similarity";

const COMPOUND = words("+ - * / % & | ^ << >>");

export default detect("statement", {
  assignment_expression(assignment, report) {
    const [target, value] = assignment.children;
    if (!target || !value?.is("binary_expression") || operatorOf(assignment) !== "=") return;
    const [left, right] = value.children;
    const operator = operatorOf(value) ?? "";
    if (
      !right ||
      !COMPOUND.has(operator) ||
      !sameCode(target, left) ||
      !isBuiltIn(target) ||
      !isArithmetic(typeOf(right))
    )
      return;
    if (
      !isPure(value) ||
      macroCallAround(assignment) ||
      right.findAll("identifier").some((it) => mayBeMacro(it))
    )
      return;
    const shorter = `${target.text} ${operator}= ${right.text}`;
    report(assignment, `Write ${quote(shorter)}.`, () =>
      safeFix(`Use \`${operator}=\``, replace(assignment, shorter)),
    );
  },
  unary_expression(negation, report) {
    const test = unparenthesized(negation.get("argument"));
    if (operatorOf(negation) !== "!" || !test || !/^[=!]=$/.test(operatorOf(test) ?? "")) return;
    if (
      !test.children.every((it) => isBuiltIn(it) || it.is("null")) ||
      macroCallAround(negation) ||
      isInAssertion(negation)
    )
      return;
    const direct = negationOf(test);
    report(negation, `Write ${quote(direct)}.`, () =>
      safeFix("Compare directly", replaceExpression(negation, direct)),
    );
  },
});

function isBuiltIn(operand: Node): boolean {
  const type = typeOf(operand);
  const variable = variableOf(rootNameOf(operand));
  return (
    (isArithmetic(type) || isPointer(type)) &&
    type?.name !== "bool" &&
    !(variable && hasSpecifier(variable.owner, "volatile"))
  );
}
