import { isUpperCaseName } from "#languages/naming";
import { assignmentsToAttribute } from "#python/attributes";
import {
  calleeOf,
  callsTo,
  callTaking,
  isCallTo,
  methodCalledOn,
  methodCallOf,
  methodCallsNamed,
  plainArgumentsOf,
} from "#python/calls";
import { isTestFile } from "#python/files";
import { SCALAR_LITERALS } from "#python/kinds";
import { numberOf, stringOf } from "#python/literals";
import { isLibraryModule, isSettledCode } from "#python/program-shape";
import { isPure } from "#python/purity";
import { soleValueOf, variableOf } from "#python/scopes";
import { operatorOf, unparenthesized, withParentheses } from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { fixSafeIf, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";
import { remove, replace } from "#syntax/edits";
import { mentionOf } from "#syntax/line-searches";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

const DEEPEST = 4;

export default detect("function", {
  file({ tree }, report) {
    for (const call of callsTo(tree, "int", "float", "str", "bool", "abs", "math.fabs")) {
      const [value, extra] = plainArgumentsOf(call) ?? [];
      const callee = calleeOf(call) ?? "";
      // Alone on its line, what is left could become a docstring.
      if (!value || extra || withParentheses(call).parent?.is("expression_statement")) continue;
      // In a sum, `bool` tells the reader that a truth value counts as 0 or 1.
      if (callee === "bool" && call.parent?.is("binary_operator")) continue;
      if (callee.endsWith("abs")) {
        if (isNeverNegative(unparenthesized(value)))
          report(call, `${quote(value)} is never negative. Leave out ${quote(callee)}.`, () =>
            unwrap(call, value, false),
          );
      } else if (typeOf(value) === callee && isExact(value, 0) && !isTestFile(tree)) {
        const isProved =
          !/round|floor|ceil/.test(value.text) &&
          value
            .findAll("identifier")
            .every(
              (it) => !variableOf(it) || (callTaking(it) !== call && it.closest("call") !== call),
            );
        report(
          call,
          `${quote(value)} is already ${callee === "int" ? "an" : "a"} ${quote(callee)}. Leave out the conversion.`,
          () => unwrap(call, value, isProved),
        );
      }
    }
    // Stripping first is harmless, and news only to someone who is learning.
    if (isLibraryModule(tree)) return;
    for (const { call, receiver, args } of methodCallsNamed(tree, "strip", "rstrip", "lstrip")) {
      if (!args.every((it) => stringOf(it)?.trim() === "")) continue;
      const next = methodCalledOn(call);
      const user =
        next?.name === "split" && next.args.length === 0 ? "split" : calleeOf(callTaking(call));
      if (user !== "split" && user !== "int" && user !== "float") continue;
      report(
        call,
        `\`${user}()\` ignores white space at the ends by itself. There is no need to strip ${quote(receiver)} first.`,
        () =>
          fixSafeIf(
            typeOf(receiver) === "str" && user === "split",
            "Leave out the stripping",
            "the value is a string",
            remove({ start: receiver.end, end: call.end }),
          ),
      );
    }
  },
});

const mayUseComplexNumbers = mentionOf(/complex|cmath|\dj\b/);

function isNeverNegative(value: Node): boolean {
  const [left, right] = value.children;
  const operator = operatorOf(value);
  if (mayUseComplexNumbers(value.tree)) return isCallTo(value, "len");
  return (
    isCallTo(value, "len", "abs", "math.sqrt") ||
    (operator === "*" && sameCode(left, right) && isPure(value)) ||
    (operator === "**" && numberOf(right) === 2)
  );
}

/** Whether the type follows from the code. An annotation also admits subclasses, and is not enforced. */
function isExact(value: Node | undefined, depth: number): boolean {
  if (!value || depth > DEEPEST) return false;
  if (value.is(SCALAR_LITERALS)) return true;
  if (operatorOf(value) === "%" && value.get("left")?.is("string")) return true;
  if (value.is("call")) {
    const callee = calleeOf(value);
    if (callee) return !["min", "max", "abs"].includes(callee);
    return isExact(methodCallOf(value)?.receiver, depth + 1);
  }
  if (value.is("attribute")) {
    // Other modules may set a public attribute to anything.
    if (isSettledCode(value.tree) && !value.get("attribute")?.text.startsWith("_")) return false;
    const [only, ...others] = assignmentsToAttribute(value);
    return (
      others.length === 0 &&
      only?.get("right")?.is("call") === true &&
      isExact(only.get("right"), depth + 1)
    );
  }
  // A constant at the top of a file is there to be edited.
  if (value.is("identifier"))
    return (
      !isUpperCaseName(value.text) &&
      variableOf(value)?.scope.kind !== "class" &&
      isExact(soleValueOf(value), depth + 1)
    );
  return (
    value.is([
      "binary_operator",
      "unary_operator",
      "parenthesized_expression",
      "comparison_operator",
    ]) && value.children.every((it) => isExact(it, depth + 1))
  );
}

function unwrap(call: Node, value: Node, isProved: boolean): Fix | undefined {
  const edit =
    value.line === value.endLine
      ? rewrite(call, "$X", { X: value })
      : replace(call, `(${value.text})`);
  return fixSafeIf(isProved, "Leave out the call", "the value is a plain built-in one", edit);
}
