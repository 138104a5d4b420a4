import { bitsOf } from "#cpp/arithmetic";
import { calleeOf } from "#cpp/calls";
import { constantValueOf } from "#cpp/constants";
import { hasAttribute } from "#cpp/declarations";
import { breaksOutOf, callsUnseenFunction, canFallThrough, jumpsOf, mayNotReturn } from "#cpp/flow";
import { functionInfoOf, isCoroutine, type FunctionInfo } from "#cpp/functions";
import { CLASSES, LOOPS } from "#cpp/kinds";
import { CONTAINERS, SMART_POINTERS } from "#cpp/library";
import { OPPOSITES } from "#cpp/operations";
import { directivesIn } from "#cpp/preprocessor";
import { variableOf } from "#cpp/scopes";
import { isArithmetic, isScalar } from "#cpp/spelled-types";
import {
  bodyOf,
  branchesOf,
  conditionOf,
  expressionOf,
  findOwn,
  isInTemplate,
  operatorOf,
} from "#cpp/structure";
import { declaredTypeOf, typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore } from "#syntax/edits";
import { insertLinesAfter } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

/** An alias of `void` says so, or is in capitals. */
const CLASS_NAME = /^(?!.*(?:Void|Task|Return|Result))[A-Z][a-z]\w*$/;
const TYPE_TEST = />::value\b|_v\s*</;

export default detect("function", {
  function_definition(definition, report) {
    const body = definition.get("body");
    if (!body || body.children.at(-1)?.is("return_statement")) return;
    const info = functionInfoOf(definition);
    if (!info || !promisesValue(info) || !reachesEnd(body.children)) return;
    if (directivesIn(body).length > 0 || isCoroutine(body) || body.has("gnu_asm_expression"))
      return;
    if (
      /\b[A-Z][A-Z_]{2,}\b/.test(
        body.tree.text
          .slice(body.children.at(-1)?.end ?? body.start, body.end)
          .replace(/\/\/.*|\/\*[^]*?\*\//g, ""),
      )
    )
      return;
    report(
      info.name,
      `${quote(info.name)} can reach its end without returning a value. Add the missing \`return\`.`,
      () => addReturn(info, body),
    );
  },
});

function promisesValue({ returnType: type, name, role, node }: FunctionInfo): boolean {
  if (
    !type ||
    /^(?:w|_t|Win)?main$/i.test(name.text) ||
    (role !== "plain" && role !== "operator") ||
    hasAttribute(node, "noreturn")
  )
    return false;
  if (type.pointers > 0 || type.reference || isScalar(type) || type.definition?.is(CLASSES))
    return type.name !== "auto";
  const returnsElsewhere = findOwn(node, "return_statement").some((it) => it.children.length > 0);
  if (["void", "auto", "decltype"].includes(type.name)) return false;
  return (
    CONTAINERS.has(type.name) ||
    SMART_POINTERS.has(type.name) ||
    ((returnsElsewhere || CLASS_NAME.test(type.name)) && !isInTemplate(node))
  );
}

/** Unlike `canFallThrough`, errs toward no. */
function reachesEnd(statements: readonly Node[]): boolean {
  const [previous, last] = [statements.at(-2), statements.at(-1)];
  if (!last) return true;
  // A function that ends so is there to refuse its callers, and never compiles.
  if (last.is("static_assert_declaration")) return false;
  if (!canFallThrough(statements) || mayNotReturn(last) || callsUnseenFunction(last)) return false;
  if (last.is("compound_statement")) return reachesEnd(last.children);
  if (last.is("try_statement"))
    return [last, ...last.childrenOfKind("catch_clause")].some((it) => reachesEnd(bodyOf(it)));
  if (last.is("switch_statement"))
    return (
      missesNumbers(last) || jumpsOf(last).some((it) => it.previous && reachesEnd([it.previous]))
    );
  if (last.is(LOOPS)) return breaksOutOf(last) || constantValueOf(conditionOf(last)) === undefined;
  if (!last.is("if_statement"))
    return (
      !last.is("expression_statement") ||
      last.children.length > 0 ||
      reachesEnd(statements.slice(0, -1))
    );
  const branches = branchesOf(last);
  if (last.part("constexpr") || TYPE_TEST.test(conditionOf(last)?.text ?? "")) return false;
  if (branches.some(({ body }) => reachesEnd(body))) return true;
  const tests = [...(previous?.is("if_statement") ? branchesOf(previous) : []), ...branches].map(
    ({ condition }) => condition,
  );
  return tests.at(-1) !== undefined && !mayBeExhaustive(tests.filter((it) => it !== undefined));
}

/** Whether the tests cover both outcomes of one comparison, or go through named cases. */
function mayBeExhaustive(tests: readonly Node[]): boolean {
  const [first, ...others] = tests;
  if (!first || others.length === 0) return false;
  const comparesSame = (it: Node): boolean => sameCode(it.get("left"), first.get("left"));
  if (
    others.some(
      (it) =>
        (operatorOf(it) === "!" && sameCode(it.get("argument"), first)) ||
        (comparesSame(it) && operatorOf(it) === OPPOSITES.get(operatorOf(first) ?? "")),
    )
  )
    return true;
  const isThreeWay = ["<", ">", "=="].every((operator) =>
    tests.some((it) => operatorOf(it) === operator),
  );
  return (
    isThreeWay ||
    tests.every(
      (it) => operatorOf(it) === "==" && comparesSame(it) && !isArithmetic(typeOf(it.get("left"))),
    )
  );
}

function addReturn({ name, className, returnType }: FunctionInfo, body: Node): Fix | undefined {
  const last = body.children.at(-1);
  const ends = last?.is("if_statement") ? branchesOf(last).map((it) => it.body.at(-1)) : [last];
  const calls = ends.filter((it): it is Node => calleeOf(expressionOf(it)) === name.text);
  if (calls.length > 0)
    return unsafeFix(
      "Return the result of the call",
      "that result is the answer",
      calls.map((it) => insertBefore(it, "return ")),
    );
  const returnsSelf =
    /^operator\s*(?:[-+*/%&|^]?=|\+\+|--)$/.test(name.text) &&
    returnType?.reference &&
    className &&
    returnType.name === className;
  return returnsSelf && last
    ? unsafeFix(
        "Return `*this`",
        "the operator is meant to chain",
        insertLinesAfter(last, ["return *this;"]),
      )
    : undefined;
}

/** Without `default`, the cases cannot cover a parameter that is a number or a character. */
function missesNumbers(choice: Node): boolean {
  const subject = variableOf(conditionOf(choice));
  return (
    subject?.kind === "parameter" &&
    bitsOf(declaredTypeOf(subject)) > 0 &&
    subject.references.length === 1 &&
    !bodyOf(choice).some((it) => it.part("default"))
  );
}
