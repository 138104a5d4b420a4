import { argumentsOf, calleeOf } from "#cpp/calls";
import { isInConstexpr } from "#cpp/constexpr-code";
import { enclosingFunction } from "#cpp/functions";
import { initialValueOf } from "#cpp/given-values";
import { LOOPS } from "#cpp/kinds";
import { operationOf, ORDERINGS } from "#cpp/operations";
import { declaredBy } from "#cpp/scopes";
import { bodyOf, conditionOf, expressionOf, headerOf, soleStatementOf } from "#cpp/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { occurrencesOf, sameCode } from "#syntax/similarity";

export default detect("statement", {
  for_statement(inner, report) {
    const test = soleStatementOf(inner);
    const comparison = test?.is("if_statement")
      ? operationOf(conditionOf(test), ...ORDERINGS)
      : undefined;
    const outer = comparison && inner.closest(LOOPS);
    if (!test || !comparison || !outer || !bodyOf(outer).includes(inner)) return;
    const [one, other] = swappedBy(
      bodyOf(test).filter((it) => !operationOf(expressionOf(it), "=")?.right.is(["true", "false"])),
    );
    const items = one?.is("subscript_expression") ? one.get("argument") : undefined;
    if (!one || !other || !items || !sameCode(items, other.get("argument"))) return;
    if (![one, other].every((it) => occurrencesOf(it, comparison.node).length > 0)) return;
    const name = enclosingFunction(inner)?.name.text ?? "";
    if (/bubble|selection|insertion|exchange|cocktail/i.test(name) || isInConstexpr(inner)) return;
    report(
      outer.is("do_statement") ? headerOf(inner) : headerOf(outer),
      `These loops sort ${quote(items)} in quadratic time. Use \`std::sort\`.`,
    );
  },
});

function swappedBy(statements: readonly Node[]): readonly (Node | undefined)[] {
  const [first, second, third] = statements;
  if (statements.length === 1)
    return /swap$/i.test(calleeOf(expressionOf(first)) ?? "")
      ? argumentsOf(expressionOf(first))
      : [];
  const [there, back] = [second, third].map((it) => operationOf(expressionOf(it), "="));
  const held = initialValueOf(declaredBy(first)[0]) ?? operationOf(expressionOf(first), "=")?.right;
  return statements.length === 3 &&
    sameCode(held, there?.left) &&
    sameCode(there?.right, back?.left)
    ? [there?.left, there?.right]
    : [];
}
