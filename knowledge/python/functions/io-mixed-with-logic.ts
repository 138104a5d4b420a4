import { wordsOf } from "#languages/naming";
import { isCallTo } from "#python/calls";
import { isTestFile } from "#python/files";
import {
  decoratorsOf,
  isDunder,
  isMethod,
  nameOf,
  parametersOf,
  returnsComputedValue,
  returnsOf,
} from "#python/functions";
import { LOOPS } from "#python/kinds";
import { isConstant } from "#python/literals";
import { isNamedAsPresenter, isUnderVerboseFlag, printedBy, printsOf } from "#python/printing";
import { isParameter, variableOf, variablesIn } from "#python/scopes";
import { assignmentOf, bodyOf, functionAround, operatorOf, statementOf } from "#python/structure";
import { promptsOf } from "#python/typed-text";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";

const PROMISES_A_VALUE =
  /^(?:get|find|calc|calculate|compute|count|is|has|sum|convert|solve|search)$/;

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    const talk = [...printsOf(tree), ...promptsOf(tree)].filter(
      (node) => !node.closest("except_clause") && !isUnderVerboseFlag(node),
    );
    for (const [definition, nodes] of groupBy(talk, functionAround)) {
      const name = definition?.get("name");
      if (!definition || !name || isNamedAsPresenter(definition) || isDunder(name.text)) continue;
      if (functionAround(definition)) continue;
      if (decoratorsOf(definition).some((it) => /command|route|task/.test(it))) continue;
      const fault = faultOf(definition, nodes);
      if (fault) report(name, `${quote(name)} ${fault}`);
    }
  },
});

function faultOf(definition: Node, talk: readonly Node[]): string | undefined {
  const prompts = talk.filter((node) => isCallTo(node, "input", "raw_input"));
  if (prompts.some((prompt) => feedsLogic(prompt, definition))) {
    return "both asks for its input and works on it. Take the input as a parameter.";
  }
  if (prompts.length > 0) return undefined;
  const printed = talk.flatMap(printedBy).filter((value) => !isConstant(value));
  const shown = printed.flatMap(variablesIn).filter(({ scope }) => scope.node === definition);
  const showsResult = shown.some(({ bindings }) =>
    bindings.some(
      ({ kind, value }) =>
        kind === "augmented" || (kind === "assignment" && !(value && isConstant(value))),
    ),
  );
  const returnsValue = returnsComputedValue(definition);
  if (returnsValue || talk.some(announcesVerdict))
    return showsResult || !returnsValue
      ? "prints its results as well as returning a value. Leave the printing to the caller."
      : undefined;
  if (returnsOf(definition).some(({ children }) => children.length > 0)) return undefined;
  const promisesValue =
    printed.length > 0 && PROMISES_A_VALUE.test(wordsOf(nameOf(definition))[0] ?? "");
  const computes =
    definition.has([...LOOPS, "if_statement"]) || definition.findAll("assignment").length > 1;
  const worksOnArguments =
    parametersOf(definition).length > 0 &&
    !isMethod(definition) &&
    (talk.filter(isWholeBranch).length >= 2 || printed.some(isFormula) || talk.some(printsMatches));
  return promisesValue || worksOnArguments || (showsResult && computes)
    ? "delivers its result only by printing it. Return it, and let the caller print."
    : undefined;
}

/** Whether the reply goes into arithmetic, or is weighed against one of the function's parameters. */
function feedsLogic(prompt: Node, definition: Node): boolean {
  const reads = variableOf(assignmentOf(statementOf(prompt))?.target)?.reads ?? [];
  return definition.within(reads).some(({ parent, next, previous }) => {
    if (parent?.is("binary_operator")) return !parent.has("string");
    const loop = parent?.is("for_statement") ? parent : parent?.closest("for_statement", "block");
    if (loop) return loop.has(["augmented_assignment", "if_statement"]);
    return (
      parent?.is("comparison_operator") &&
      operatorOf(parent) === "==" &&
      isParameter(next ?? previous)
    );
  });
}

function isWholeBranch(print: Node): boolean {
  const branch = statementOf(print).parent?.parent;
  return (
    branch?.is(["if_statement", "elif_clause", "else_clause"]) === true &&
    bodyOf(branch).length === 1
  );
}

function isFormula(value: Node): boolean {
  return value.is("binary_operator") && !value.has("string") && operatorOf(value) !== "+";
}

/** A search that prints each item that it finds. */
function printsMatches(print: Node): boolean {
  return (
    isWholeBranch(print) &&
    printedBy(print).some((value) => variableOf(value)?.bindings[0]?.kind === "for")
  );
}

function announcesVerdict(print: Node): boolean {
  const { next } = statementOf(print);
  return next?.is("return_statement") === true && next.children[0]?.is("true") === true;
}
