import { callTaking, isCallTo, methodCalledOn, methodCallOf } from "#cpp/calls";
import { isRead } from "#cpp/changes";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { isInMain } from "#cpp/functions";
import { receiverOfValue, valueGivenAt } from "#cpp/given-values";
import { STRINGS } from "#cpp/library";
import { callsOthersAfter, isAutomatic } from "#cpp/lifetimes";
import { isUnevaluated } from "#cpp/pointer-uses";
import { variableOf } from "#cpp/scopes";
import { isOneOf, isScalar } from "#cpp/spelled-types";
import { functionAround, numberOf, statementOf, withParentheses } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote, quoteAll } from "#rules/message";
import { insertAt, remove } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  lambda_expression(lambda, report) {
    const captures = lambda.get("captures");
    const fate = captures?.text.includes("&") ? fateOf(lambda) : undefined;
    const locals = captures && fate ? localsBorrowedBy(lambda, captures) : [];
    if (!captures || locals.length === 0) return;
    const names = quoteAll(locals.map(({ name }) => name));
    report(
      captures,
      `This lambda is ${fate}, so it outlives ${names}, which it captures by reference. Capture by value.`,
      () => copyIn(lambda, captures, locals),
    );
  },
});

function ampersandBefore(name: Node): Node | undefined {
  const before = name.tree.nodes.at(name.order - 1);
  return before?.is("&") ? before : undefined;
}

function localsBorrowedBy(lambda: Node, captures: Node): Declaration[] {
  const used = new Set(
    lambda
      .get("body")
      ?.findAll("identifier")
      .filter((it) => !isUnevaluated(it))
      .map((it) => variableOf(it)),
  );
  return [...used].filter(isAutomatic).filter((variable) => {
    if (functionAround(variable.name) !== functionAround(lambda)) return false;
    const isConstant =
      declaredTypeOf(variable)?.isConst && numberOf(variable.initializer) !== undefined;
    if (isConstant || hasSpecifier(variable.owner, "constexpr")) return false;
    const named = captures.children.find(({ text }) => text === variable.name.text);
    return named
      ? ampersandBefore(named) !== undefined
      : captures.part("lambda_default_capture")?.text === "&";
  });
}

function fateOf(value: Node): string | undefined {
  const node = withParentheses(value);
  if (node.parent?.is("return_statement")) return "returned";
  const receiver =
    receiverOfValue(node) ??
    (node.parent?.parent?.is("init_declarator") ? node.parent.previous : undefined);
  const variable = variableOf(receiver);
  const call = callTaking(node);
  if (isCallTo(call, "std::thread") || isOneOf(declaredTypeOf(variable), "std::thread")) {
    const uses = call ? [call] : (variable?.references ?? []);
    const detach = uses.map(methodCalledOn).find((it) => it?.name === "detach");
    return detach && !statementOf(detach.call).next && !isInMain(node)
      ? "run by a detached thread"
      : undefined;
  }
  if (isAutomatic(variable)) {
    const isHolder =
      value.is("lambda_expression") &&
      variable.name === receiver &&
      !variable.references.some(valueGivenAt);
    return isHolder ? variable.references.map(fateOf).find(Boolean) : undefined;
  }
  const method = methodCallOf(call);
  const holder =
    method && /^(?:push|emplace)(?:_back)?$/.test(method.name)
      ? variableOf(method.receiver)
      : variable;
  const area = functionAround(node);
  if ((holder?.kind !== "field" && holder?.kind !== "global") || !area || isInMain(node))
    return undefined;
  const statement = statementOf(node);
  const isUsedAgain = area.within(holder.references).some(({ start }) => start > statement.end);
  return isUsedAgain || callsOthersAfter(statement, area)
    ? undefined
    : `stored in ${quote(holder.name)}`;
}

function copyIn(lambda: Node, captures: Node, locals: readonly Declaration[]): Fix | undefined {
  const isCopyable = (it: Declaration): boolean =>
    isScalar(declaredTypeOf(it)) || isOneOf(declaredTypeOf(it), STRINGS);
  const body = lambda.get("body") as Node;
  if (!locals.every((it) => isCopyable(it) && body.within(it.references).every(isRead)))
    return undefined;
  const edits = locals.map((local) => {
    const [named] = captures.within(local.references);
    const ampersand = named && ampersandBefore(named);
    return ampersand ? remove(ampersand) : insertAt(captures.end - 1, `, ${local.name.text}`);
  });
  return unsafeFix("Capture by value", "the lambda need not see later changes", edits);
}
