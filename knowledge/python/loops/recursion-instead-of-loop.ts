import { offsetOf } from "#python/accumulation";
import { recursiveCallsOf } from "#python/callers";
import { argumentsOf, valuePassedBy } from "#python/calls";
import { isDecorated, nameOf, parametersOf, returnsOf } from "#python/functions";
import { isConstant, numberOf } from "#python/literals";
import { endedBy } from "#python/passes";
import { isSettledCode } from "#python/program-shape";
import { readsOf, variableOf } from "#python/scopes";
import {
  functionAround,
  isInLoop,
  operatorOf,
  statementOf,
  unparenthesized,
} from "#python/structure";
import { hasPrompt } from "#python/typed-text";
import { detect, type Report } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

/** A count that is there to keep the recursion shallow. */
const BUDGET = /retry|tries|attempt|redirect|hops|budget/i;

export default detect("function", {
  function_definition(definition, report) {
    if (isDecorated(definition)) return;
    const calls = recursiveCallsOf(definition);
    const [first] = calls;
    if (!first) return checkRoundTrip(definition, report);
    if (calls.some((call) => isInLoop(call) || functionAround(call) !== definition)) return;
    const areTail = calls.every((call) => isTailCall(call, definition));
    if (!areTail && !areExclusive(calls)) return;
    if (calls.some((call) => argumentsOf(call).some((it) => descends(it, definition)))) return;
    const name = quote(nameOf(definition));
    if (calls.some((call) => advances(call, definition, areTail))) {
      report(
        first,
        `${name} calls itself once for each step, and Python stops at about 1,000. Use a loop.`,
      );
    } else if (asksAgain(definition, calls)) {
      report(
        first,
        `${name} calls itself to start over, keeping a frame each time. Use a \`while\` loop.`,
      );
    }
  },
});

/** A function that prompts, and that a function which it calls ends by calling again. */
function checkRoundTrip(menu: Node, report: Report): void {
  if (!hasPrompt(menu)) return;
  for (const { field, parent: call } of variableOf(menu.get("name"))?.reads ?? []) {
    const step = field === "function" && call ? functionAround(call) : undefined;
    if (!call || !step?.is("function_definition") || step === menu || !isTailCall(call, step))
      continue;
    if (!readsOf(step.get("name") as Node, menu).some((it) => it.field === "function")) continue;
    return report(
      call,
      `${quote(nameOf(menu))} and ${quote(nameOf(step))} call each other to start over, keeping frames each time. Return, and use a \`while\` loop.`,
    );
  }
}

function isTailCall(call: Node, definition: Node): boolean {
  const user = call.parent as Node;
  if (user.is("conditional_expression") && call.index !== 1) return isTailCall(user, definition);
  return (
    user.is("return_statement") || (user.is("expression_statement") && endedBy(user) === definition)
  );
}

/** Whether at most one of the calls can run. */
function areExclusive(calls: Node[]): boolean {
  const statements = new Set(calls.map(statementOf));
  return (
    calls.length === 1 ||
    (statements.size === calls.length && [...statements].every((it) => it.is("return_statement")))
  );
}

function isParameterOf(name: Node | undefined, definition: Node): boolean {
  return parametersOf(definition).some((it) => variableOf(it.name) === variableOf(name));
}

function valueOf(argument: Node): Node {
  return unparenthesized(valuePassedBy(argument));
}

/** A step into nested data, or one that halves or mirrors the problem: the depth stays small. */
function descends(argument: Node, definition: Node): boolean {
  const value = valueOf(argument);
  if (value.is("identifier")) return !isParameterOf(value, definition);
  // A negative case that is handed to the positive one recurses once.
  if (value.is("unary_operator") && isParameterOf(value.children[0], definition)) return true;
  if (value.is("attribute") || (value.is("subscript") && !value.part("slice"))) return true;
  return (
    ["//", "/", ">>"].includes(operatorOf(value) ?? "") && numberOf(value.children[1]) !== undefined
  );
}

function advances(call: Node, definition: Node, isTail: boolean): boolean {
  return argumentsOf(call)
    .map(valueOf)
    .some((value) => {
      const [parameter, change] = value.children;
      if (!parameter || !change || !isParameterOf(parameter, definition)) return false;
      if (value.is("subscript"))
        return (
          /^(?:1:|:-1|1:-1)$/.test(change.text.replaceAll(" ", "")) &&
          !stripsPrefix(call, definition)
        );
      // How high a count goes in settled code is known only to its author.
      if (BUDGET.test(parameter.text) || isSettledCode(call.tree)) return false;
      // What shrinks by a fraction is a measure, such as a length, and no count of steps to come.
      if (change.has("float")) return false;
      return (
        offsetOf(value).offset !== 0 ||
        (isTail && ["-", "/", "//"].includes(operatorOf(value) ?? ""))
      );
    });
}

/** One special first character is dealt with, and the rest takes the ordinary path. */
function stripsPrefix(call: Node, definition: Node): boolean {
  const guard = call.closest("if_statement")?.get("condition");
  const testsEnd =
    guard !== undefined && guard.has("string") && /with\(|\[(?:0|-1|:1)\]/.test(guard.text);
  return (
    testsEnd &&
    recursiveCallsOf(definition).length === 1 &&
    returnsOf(definition).every((it) => !isConstant(it.children[0] ?? it))
  );
}

function asksAgain(definition: Node, calls: Node[]): boolean {
  if (hasPrompt(definition)) return true;
  return (
    parametersOf(definition).length === 0 && calls.every((call) => isTailCall(call, definition))
  );
}
