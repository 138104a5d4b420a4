import { callsByNameOf } from "#python/callers";
import { callTaking, definitionCalledBy, isCallTo, methodCallOf } from "#python/calls";
import { isOnlyTested } from "#python/conditions";
import { isHandled } from "#python/exception-handlers";
import { canFallThrough } from "#python/flow";
import {
  decoratorsOf,
  isGenerator,
  isPlaceholder,
  parametersOf,
  returnsOf,
} from "#python/functions";
import { ITERATIONS, STATEMENTS } from "#python/kinds";
import { isLibraryModule, isSettledCode } from "#python/program-shape";
import { soleValueOf, variablesIn } from "#python/scopes";
import { bodyOf, branchesOf, expressionOf, operatorOf, statementOf } from "#python/structure";
import {
  areComparable,
  haveSameSubject,
  MOST_TESTS,
  samplesFor,
  valueTestOf,
} from "#python/value-tests";
import { usesOfValue } from "#python/value-uses";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

/** Any other name could be an alias that allows `None`. */
const NEVER_NONE =
  /^(?:int|float|str|bool|bytes|(?:list|dict|set|tuple|List|Dict|Set|Tuple)(?:\[.*\])?)$/s;
const MAY_RAISE = /raise|fail|abort|error|die|exit|throw|never|fatal|panic|unsupported/i;

export default detect("function", {
  function_definition(definition, report) {
    const name = definition.get("name");
    const annotation = definition.get("return_type")?.text;
    if (!name || (annotation && (!NEVER_NONE.test(annotation) || annotation.includes("] |"))))
      return;
    const returns = returnsOf(definition);
    if (!annotation && !returns.some(({ children: [value] }) => value && !value.is("none"))) return;
    const body = bodyOf(definition);
    const last = body.at(-1);
    const fallsOff = canFallThrough(body) && !mayEndByRaising(last) && !coversEveryCase(last);
    if (!fallsOff && returns.every((it) => it.children.length > 0)) return;
    if (
      isGenerator(definition) ||
      isPlaceholder(definition) ||
      decoratorsOf(definition).some((it) => /abstract|overload/.test(it))
    )
      return;
    // A search that its author knows to succeed.
    if (!annotation && last?.is("for_statement") && isLibraryModule(name.tree)) return;
    const evidence = annotation
      ? `it is declared to return ${quote(annotation)}`
      : evidenceOfNeed(definition);
    if (evidence)
      report(
        name,
        `${quote(name)} can end without a value, though ${evidence}. Return one on every path, or raise.`,
      );
  },
});

function mayEndByRaising(last: Node | undefined): boolean {
  if (!last) return false;
  if (last.is("match_statement"))
    return bodyOf(last).every((clause) => !canFallThrough(bodyOf(clause)));
  if (last.is("with_statement"))
    return last.has(["return_statement", "raise_statement"]) && !canFallThrough(bodyOf(last));
  if (last.is(["if_statement", "try_statement"]))
    return last
      .findAll("block")
      .some(
        (block) =>
          block.children.at(-1)?.is("expression_statement") &&
          mayEndByRaising(block.children.at(-1)),
      );
  return MAY_RAISE.test(expressionOf(last)?.get("function")?.text ?? "");
}

/** A chain with no `else`, whose tests leave no value out or whose subject has only these values. */
function coversEveryCase(chain: Node | undefined): boolean {
  if (!chain?.is("if_statement") || chain.part("else_clause")) return false;
  const branches = branchesOf(chain);
  if (branches.length < 2 || branches.length > MOST_TESTS) return false;
  const tests = branches.flatMap(({ condition }) => valueTestOf(condition as Node) ?? []);
  const [first] = tests;
  if (!first || tests.length < branches.length) return false;
  if (!tests.every((test) => haveSameSubject(first, test))) return false;
  const isEnumerated = branches.every(({ condition }) => operatorOf(condition) === "==");
  if (isEnumerated && isRestricted(first.subject, chain))
    return branches.every(({ body }) => body.some((it) => it.has(EXITS)));
  return (
    branches.every(({ body }) => !canFallThrough(body)) &&
    areComparable(tests) &&
    samplesFor(tests).every((value) => tests.some((test) => test.holds(value)))
  );
}

const EXITS = ["return_statement", "raise_statement"];

/** Whether an annotation lists the subject's values, or a check above rejects unwanted ones. */
function isRestricted(subject: Node, chain: Node): boolean {
  const sources = [...variablesIn(subject), ...variablesIn(soleValueOf(subject) ?? subject)];
  return sources.some(
    ({ name, scope, bindings, reads }) =>
      scope.kind === "function" &&
      name !== "self" &&
      (/\bLiteral\[/.test(bindings[0]?.annotation?.text ?? "") ||
        reads.some((read) => read.start < chain.start && isValidated(read))),
  );
}

function isValidated(read: Node): boolean {
  const check = statementOf(read);
  if (check.is("assert_statement")) return true;
  return check.is("if_statement") && bodyOf(check).at(-1)?.is("raise_statement") === true;
}

/** Falling off the end is a common way to say "not found", so something must show that it is not meant. */
function evidenceOfNeed(definition: Node): string | undefined {
  const calls = callsByNameOf(definition).filter(
    (call) => !methodCallOf(call) || definitionCalledBy(call) === definition,
  );
  const dropped = calls.find(
    (call) =>
      definition.contains(call) &&
      call.parent?.is("expression_statement") &&
      endsFunction(call.parent),
  );
  if (dropped) return `line ${dropped.line + 1} computes one and drops it`;
  // Which cases can occur is known only to the author of settled code.
  if (endsInCases(definition) && isSettledCode(definition.tree)) return undefined;
  const uses = calls.flatMap(usesOfValue);
  if (uses.some(allowsForNone) || isGetterAndSetter(definition)) return undefined;
  const use = uses.find((it) => needsValue(it) && !isHandled(it, "TypeError"));
  return use && `line ${use.line + 1} needs one`;
}

function endsInCases(definition: Node): boolean {
  const last = bodyOf(definition).at(-1);
  if (!last?.is("if_statement") || last.part("else_clause")) return false;
  return last.part("elif_clause") !== undefined || last.previous?.is("if_statement") === true;
}

function needsValue(use: Node): boolean {
  const { parent, field } = use;
  if (
    field === "object" ||
    parent?.is("subscript") ||
    /^(?:[-+*/<>]|\/\/)=?$/.test(operatorOf(parent) ?? "")
  )
    return true;
  return field === "right" && (parent?.is(ITERATIONS) || use.previous?.is("pattern_list")) === true;
}

function endsFunction(statement: Node): boolean {
  if (statement.next) return false;
  const outer = statement.closest(STATEMENTS);
  return (
    outer?.is("function_definition") === true ||
    (outer?.is("if_statement") === true && endsFunction(outer))
  );
}

function allowsForNone(use: Node): boolean {
  return (
    isOnlyTested(use) ||
    use.parent?.is("boolean_operator") === true ||
    use.next?.is("none") === true ||
    isCallTo(callTaking(use), "isinstance")
  );
}

/** An optional argument decides whether there is a result, and each caller knows which it gave. */
function isGetterAndSetter(definition: Node): boolean {
  const tests = bodyOf(definition).map((statement) => statement.get("condition")?.text);
  return parametersOf(definition).some(
    (it) => it.default?.is("none") && tests.includes(`${it.name.text} is None`),
  );
}
