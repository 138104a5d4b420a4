import { branchesOf, guardOf, headOf, isElseIf } from "#kotlin/branches";
import { accessOf, callOf } from "#kotlin/calls";
import { hasComments } from "#kotlin/comments";
import { isPath, nullTestOf, operandsOf, operatorOf } from "#kotlin/expressions";
import { JUMPS } from "#kotlin/kinds";
import { asOperand } from "#kotlin/precedence";
import { declarationOf } from "#kotlin/scopes";
import { isStatement, isUsedAsValue, lineCountOf } from "#kotlin/structure";
import { typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { quote } from "#rules/message";
import { replaceExpression } from "#rules/rewrite";
import { replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { occurrencesOf, sameCode } from "#syntax/similarity";
import { spanOf } from "#syntax/source";

export default detect("function", {
  if_expression(test, report) {
    if (!test.get("condition")?.has("null_literal") || isElseIf(test) || hasComments(test)) return;
    const short = test.part("else") ? asExpression(test) : (asEarlyExit(test) ?? asSafeCalls(test));
    if (!short) return;
    report(headOf(test), short.advice ?? `Write ${quote(short.code)}.`, () =>
      fixSafeIf(
        short.isProved,
        "Use the null operators",
        "reading the value once gives the same result",
        short.edit(),
      ),
    );
  },
});

interface ShortForm {
  readonly code: string;
  /** Where the code would be too long to quote. */
  readonly advice?: string;
  readonly isProved: boolean;
  readonly edit: () => Edit | undefined;
}

function asExpression(test: Node): ShortForm | undefined {
  const [condition, branches] = [test.get("condition"), branchesOf(test)];
  const present = nullTestOf(condition, "!=");
  const value = present ?? nullTestOf(condition, "==");
  if (
    !value ||
    !isPath(value) ||
    branches.length > 2 ||
    branches.some(({ body, condition }, index) => body.length !== 1 || (index > 0 && condition)) ||
    !isUsedAsValue(test)
  )
    return undefined;
  const [found, fallback] = (present ? branches : branches.toReversed()).map(({ body }) => body[0]);
  if (
    !found ||
    !fallback ||
    fallback.is("assignment") ||
    lineCountOf(found) > 1 ||
    lineCountOf(fallback) > 1
  )
    return undefined;
  const isNullFallback = fallback.is("null_literal");
  const otherwise = isNullFallback
    ? ""
    : ` ?: ${fallback.is(JUMPS) ? fallback.text : asOperand(fallback, "?:", 0)}`;
  const access = accessOf(found);
  const isMember =
    operatorOf(access) === "." &&
    sameCode(access?.get("receiver"), value) &&
    occurrencesOf(value, found).length === 1;
  // A type parameter may stand for a nullable type.
  const isNeverNull =
    typeOf(found)?.isNullable === false && !/^[A-Z]$/.test(typeOf(found)?.name ?? "");
  if (isMember ? !isNullFallback && !isNeverNull : !sameCode(found, value) || isNullFallback)
    return undefined;
  const code =
    (isMember ? `${value.text}?${found.text.slice(value.text.length).trimStart()}` : value.text) +
    otherwise;
  const variable = value.is("identifier") ? declarationOf(value) : undefined;
  return {
    code,
    isProved:
      variable !== undefined && variable.kind !== "property" && !variable.owner.get("delegate"),
    edit: () => replaceExpression(test, code),
  };
}

function asEarlyExit(test: Node): ShortForm | undefined {
  const guard = guardOf(test);
  const variable = declarationOf(nullTestOf(guard?.condition, "=="));
  if (
    !guard?.action.is(JUMPS) ||
    !variable?.value ||
    variable.owner !== test.previous ||
    variable.isVar ||
    variable.annotatedType
  )
    return undefined;
  const { value, references, owner } = variable;
  if (
    guard.action.containsAny(references) ||
    lineCountOf(owner) > 1 ||
    lineCountOf(guard.action) > 1 ||
    hasComments(owner, test)
  )
    return undefined;
  const code = `${asOperand(value, "?:", 0)} ?: ${guard.action.text}`;
  const advice = `Put ${quote(`?: ${guard.action.text}`)} after the value of ${quote(variable.name)}, in place of this test.`;
  return { code, advice, isProved: true, edit: () => replace(spanOf(value, test), code) };
}

function asSafeCalls(test: Node): ShortForm | undefined {
  const conditions: Node[] = [];
  let action = test;
  for (let guard = guardOf(action); guard; guard = guardOf(action)) {
    conditions.push(...operandsOf(guard.condition, "&&"));
    action = guard.action;
  }
  const [call, steps] = [callOf(action), conditions.map((it) => nullTestOf(it, "!="))];
  const [root] = steps;
  if (
    !call ||
    !root ||
    steps.length < 2 ||
    !isPath(root) ||
    !isStatement(test) ||
    !sameCode(call.receiver, steps.at(-1))
  )
    return undefined;
  if (
    !steps.every(
      (step, index) => index === 0 || sameCode(step?.get("receiver"), steps[index - 1]),
    ) ||
    occurrencesOf(root, action).length > 1
  )
    return undefined;
  const code = [
    root.text,
    ...steps.slice(1).map((it) => it?.get("member")?.text),
    test.tree.textOf(spanOf(call.nameNode, action)),
  ].join("?.");
  return { code, isProved: false, edit: () => replace(test, code) };
}
