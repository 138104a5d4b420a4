import { argumentsOf, calleeOf, isCallTo, methodCallOf } from "#cpp/calls";
import { hasSpecifier } from "#cpp/declarations";
import { isTestFile } from "#cpp/files";
import { definitionOf, enclosingFunction, functionInfoOf } from "#cpp/functions";
import { ADAPTORS, CONTAINERS, PURE_FUNCTIONS, STRINGS } from "#cpp/library";
import { directivesIn, macroCallAround } from "#cpp/preprocessor";
import { isPure } from "#cpp/purity";
import { declaredBy, variableOf } from "#cpp/scopes";
import { isArithmetic, isOneOf, isScalar } from "#cpp/spelled-types";
import { rangeBetween } from "#cpp/stepping-loops";
import { operatorOf } from "#cpp/structure";
import { candidatesOf, declaredTypeOf, typeOf } from "#cpp/types";
import { mayBeVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const COMPUTATIONS = words("== != < > <= >= + - * / %");
const QUERIES = words("empty size length substr find count contains compare c_str");
const COMPACTORS = words("std::remove std::remove_if std::unique");

export default detect("statement", {
  expression_statement(statement, report) {
    const value = statement.children[0];
    if (!value?.is(["call_expression", "binary_expression"]) || !onlyComputes(value)) return;
    if (
      statement.parent?.parent?.is("parenthesized_expression") ||
      macroCallAround(statement) ||
      statement.previous?.isBroken ||
      statement.next?.isBroken ||
      isTestFile(statement.tree)
    )
      return;
    const advice = COMPACTORS.has(calleeOf(value) ?? "")
      ? "nothing is erased. Pass it to `erase`."
      : "this statement does nothing.";
    report(value, `The result of ${quote(value)} is thrown away, so ${advice}`, () =>
      likelyIntent(value),
    );
  },
});

function onlyComputes(value: Node): boolean {
  if (value.is("binary_expression")) {
    return (
      COMPUTATIONS.has(operatorOf(value) ?? "") &&
      value.children.every((it) => isScalar(typeOf(it)) || isOneOf(typeOf(it), STRINGS))
    );
  }
  const method = methodCallOf(value);
  if (method && QUERIES.has(method.name) && isOneOf(typeOf(method.receiver), CONTAINERS))
    return true;
  const callee = calleeOf(value) ?? "";
  if (COMPACTORS.has(callee)) return argumentsOf(value).length > 1;
  if (PURE_FUNCTIONS.has(callee)) return !/^std::sto|_cast$/.test(callee);
  const candidates = candidatesOf(value);
  return (
    candidates.length > 0 &&
    candidates.every((it) => isOnlyForResult(definitionOf(it)?.node ?? it.node))
  );
}

const isOnlyForResult = perNode((node): boolean => {
  const info = functionInfoOf(node);
  const body = info?.body;
  if (
    !info ||
    !body ||
    !isArithmetic(info.returnType) ||
    mayBeVirtual(info) ||
    directivesIn(body).length > 0 ||
    body.isBroken
  )
    return false;
  // A body that only returns a constant is a placeholder.
  if (
    !body.has("identifier") ||
    body.has(["throw_statement", "new_expression", "delete_expression", "gnu_asm_expression"])
  )
    return false;
  return (
    body
      .findAll("call_expression")
      .every((call) => PURE_FUNCTIONS.has(calleeOf(call) ?? "") || isCallTo(call, "std::rand")) &&
    body
      .findAll("declaration")
      .flatMap(declaredBy)
      .every((it) => isArithmetic(declaredTypeOf(it)) && !hasSpecifier(it.owner, "static")) &&
    body
      .findAll(["assignment_expression", "update_expression"])
      .every((change) => isOwnNumber(change.children[0])) &&
    body
      .findAll(["binary_expression", "subscript_expression"])
      .every((it) => isArithmetic(typeOf(it)))
  );
});

function isOwnNumber(target: Node | undefined): boolean {
  const variable = variableOf(target);
  if (variable?.kind !== "local" && variable?.kind !== "parameter") return false;
  return !declaredTypeOf(variable)?.reference && !hasSpecifier(variable.owner, "static");
}

function likelyIntent(value: Node): Fix | undefined {
  const [operator, method] = [value.get("operator"), methodCallOf(value)];
  const isChangeable = (node: Node | undefined): boolean =>
    variableOf(node) !== undefined && !typeOf(node)?.isConst && !enclosingFunction(value)?.isConst;
  if (operator?.kind === "==" && isChangeable(value.children[0]))
    return unsafeFix("Assign with `=`", "an assignment was meant", replace(operator, "="));
  const type = typeOf(method?.receiver);
  if (
    method?.name === "empty" &&
    isChangeable(method.receiver) &&
    !isOneOf(type, ADAPTORS) &&
    !isOneOf(type, "std::array")
  ) {
    return unsafeFix(
      "Call `clear`",
      "emptying it was meant",
      replace(value, `${method.receiver.text}.clear()`),
    );
  }
  const [first, last] = argumentsOf(value);
  const items = COMPACTORS.has(calleeOf(value) ?? "") ? rangeBetween(first, last) : undefined;
  if (
    !items ||
    !/^std::(?:vector|string|deque|list)$/.test(typeOf(items)?.name ?? "") ||
    !isPure(items)
  )
    return undefined;
  return unsafeFix(
    "Erase the rest",
    "the container should shrink",
    replace(value, `${items.text}.erase(${value.text}, ${items.text}.end())`),
  );
}
