import { argumentsOf, calleeOf, callsTo, methodCallOf } from "#cpp/calls";
import { withCasts } from "#cpp/casts";
import { constantValueOf } from "#cpp/constants";
import { isInConstexpr } from "#cpp/constexpr-code";
import { include } from "#cpp/editing";
import { isTestFile } from "#cpp/files";
import { enclosingFunction } from "#cpp/functions";
import { receiverOfValue } from "#cpp/given-values";
import { operationOf, operationsWith, type Operation } from "#cpp/operations";
import { declarationOf } from "#cpp/scopes";
import { isInteger, isOneOf } from "#cpp/spelled-types";
import { steppingLoopOf } from "#cpp/stepping-loops";
import { conditionOf, expressionOf, loopsAround, operandsOf, statementOf } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { occurrencesOf, sameCode } from "#syntax/similarity";

const REPLACEMENTS = new Map([
  ["std::atoi", "std::stoi"],
  ["std::atol", "std::stol"],
  ["std::atoll", "std::stoll"],
  ["atoll", "std::stoll"],
  ["std::atof", "std::stod"],
]);
const PRINTS = /\b(?:strftime|sn?printf)$/;
const TESTS_DIGITS = /\b(?:is|all)_?(?:int|num|digit)/i;

export default detect("statement", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const call of callsTo(tree, ...REPLACEMENTS.keys())) {
      const [name, [text]] = [call.get("function"), argumentsOf(call)];
      const better = REPLACEMENTS.get(calleeOf(call) ?? "");
      if (!name || !text || !better || text.is("string_literal") || declarationOf(name)) continue;
      if (isKnownNumber(text) || rejectsZero(call)) continue;
      const method = methodCallOf(text);
      const string =
        method?.name === "c_str" && isOneOf(typeOf(method.receiver), "std::string")
          ? method.receiver
          : text;
      report(
        name,
        `${quote(name)} cannot tell bad text from zero. Use ${quote(better)} or \`std::from_chars\`.`,
        // Code that skips a prefix tends to try every entry, and counts on zero for the others.
        () =>
          operationOf(text, "+")
            ? undefined
            : unsafeFix(
                `Use ${quote(better)}`,
                "the exception for bad text is handled",
                replace(name, better),
                replace(text, string.text),
                include(tree, "string"),
              ),
      );
    }
    for (const { node } of operationsWith(tree, "*").filter(
      ({ left, right }) => left.text === "10" || right.text === "10",
    )) {
      const step = operationOf(node.closest("assignment_expression"), "=");
      if (step && isUnguardedDigitStep(step, node))
        report(
          step.node,
          `${quote(step.left)} overflows silently on a long number. Use \`std::from_chars\` or \`std::stoi\`.`,
        );
    }
  },
});

/** The function has just printed the text itself, or has tested it for digits. */
function isKnownNumber(text: Node): boolean {
  const source = methodCallOf(text)?.receiver ?? text;
  const isGiven = (call: Node | undefined, callee: RegExp): boolean =>
    callee.test(calleeOf(call) ?? "") && sameCode(argumentsOf(call)[0], source);
  const test = conditionOf(text.closest("if_statement"));
  return (
    isGiven(expressionOf(statementOf(text).previous), PRINTS) ||
    (test !== undefined && operandsOf(test, "&&").some((it) => isGiven(it, TESTS_DIGITS)))
  );
}

/** The next statement turns away values that are too small, and so the zero from bad text. */
function rejectsZero(call: Node): boolean {
  const { next } = statementOf(call);
  const result = receiverOfValue(withCasts(call));
  const test = next?.is("if_statement") ? conditionOf(next) : undefined;
  if (!test || !result) return false;
  return operandsOf(test, "||").some((operand) => {
    const bound = operationOf(operand, "<", "<=");
    if (bound?.left.text !== result.text) return false;
    return bound.operator === "<=" || (constantValueOf(bound.right) ?? 1) > 0;
  });
}

function isUnguardedDigitStep({ node, left, right }: Operation, product: Node): boolean {
  const [loop] = loopsAround(node);
  const owner = enclosingFunction(node);
  if (
    !loop ||
    !owner ||
    !/-\s*'0'/.test(right.text) ||
    !isInteger(typeOf(left)) ||
    right.text.includes("%")
  )
    return false;
  if (
    occurrencesOf(left, product).length === 0 ||
    constantValueOf(steppingLoopOf(loop)?.limit) !== undefined
  )
    return false;
  if (isInConstexpr(node) || /parse|lex|scan|token/i.test(owner.name.text)) return false;
  return occurrencesOf(left, loop).every((use) => node.contains(use));
}
