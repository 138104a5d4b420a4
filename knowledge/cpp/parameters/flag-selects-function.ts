import { methodCallOf } from "#cpp/calls";
import type { Declaration } from "#cpp/declarations";
import { definedFunctionsOf, type FunctionInfo, type Parameter } from "#cpp/functions";
import { STATEMENTS } from "#cpp/kinds";
import { STRINGS } from "#cpp/library";
import { variableOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import { bodyOf, branchesOf, expressionOf, operatorOf, soleStatementOf } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { seemsVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

const FEWEST_A_SIDE = 2;
const FEWEST_IN_ALL = 6;

export default detect("function", {
  file({ tree }, report) {
    for (const info of definedFunctionsOf(tree)) {
      const flag = selectorOf(info) ?? info.parameters.find(onlyDecidesLocking);
      if (!flag?.declaration || seemsVirtual(info)) continue;
      report(
        flag.node,
        `${quote(flag.declaration.name)} switches ${quote(info.name)} between two jobs. Make it two functions.`,
      );
    }
  },
});

function selectorOf({ node, parameters, name }: FunctionInfo): Parameter | undefined {
  const statements = bodyOf(node);
  const test = statements.at(-1);
  if (!test?.is("if_statement") || !statements.slice(0, -1).every((it) => it.is("declaration")))
    return undefined;
  const [one, other, third] = branchesOf(test);
  if (!one?.condition || !other || other.condition || third) return undefined;
  const subject = subjectOf(one.condition);
  const selector = subject && parameters.find(({ declaration }) => declaration === subject);
  if (!selector) return undefined;
  const sizes = [test.get("consequence") as Node, other.clause].map(
    (side) => side.findAll(STATEMENTS).length,
  );
  if (Math.min(...sizes) < FEWEST_A_SIDE || (sizes[0] ?? 0) + (sizes[1] ?? 0) < FEWEST_IN_ALL)
    return undefined;
  const isLopsided = [one, other].some(
    ({ body }) =>
      body.length < 3 && body.some((it) => /\b(?:throw|cerr|stderr|exit|error)\b/i.test(it.text)),
  );
  if (isLopsided || test.findAll("identifier").some(({ text }) => text === name.text))
    return undefined;
  return selector;
}

/** The parameter that a condition tests for being set or empty. */
function subjectOf(condition: Node): Declaration | undefined {
  const [left, right] = condition.children;
  if (left && operatorOf(condition) === "!") return subjectOf(left);
  if (right && /^[=!]=$/.test(operatorOf(condition) ?? ""))
    return /^(?:""|true|false)$/.test(right.text) ? variableOf(left) : undefined;
  const method = methodCallOf(condition);
  if (method)
    return method.name === "empty" && isOneOf(typeOf(method.receiver), STRINGS)
      ? variableOf(method.receiver)
      : undefined;
  return isOneOf(typeOf(condition), "bool") ? variableOf(condition) : undefined;
}

function onlyDecidesLocking({ type, declaration }: Parameter): boolean {
  if (!isOneOf(type, "bool") || !declaration?.references.length) return false;
  return declaration.references.every(({ parent }) => {
    const call = parent?.is("condition_clause")
      ? expressionOf(soleStatementOf(parent.parent))
      : undefined;
    return /(?:\b|_)(?:un)?lock$/i.test(call?.get("function")?.text ?? "");
  });
}
