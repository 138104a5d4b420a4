import { builtTextOf } from "#python/built-text";
import { argumentsOf, callsTo, methodCallOf } from "#python/calls";
import { isTestFile } from "#python/files";
import { decoratorsOf, nameOf, parametersOf, returnsOf } from "#python/functions";
import { DEFINITIONS } from "#python/kinds";
import { isConstant, numberOf, stringOf } from "#python/literals";
import { variableOf } from "#python/scopes";
import { functionAround, isInLoop, statementOf } from "#python/structure";
import { hasPrompt } from "#python/typed-text";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";

const COMPLAINT =
  /\b(?:error|erroneous|invalid|illegal|unsupported|is wrong|wrong (?:type|value|input|argument|number of)|must be|can(?:not|'t) (?:be|divide)|not allowed|not (?:a )?valid|out of range)\b/i;
const TALKS_TO_USER =
  /main|^_*(?:do|cmd|on)_|command|cli\b|handle|menu|prompt|usage|valid|check|verif|report|print|show|display|log|err|warn|message|msg|status|descri|format|render|repr|str|name|test/i;
const ABOUT_FAILURE = /err|fail|verbose|debug|quiet|status/i;

export default detect("function", {
  file({ tree }, report) {
    const printed = [...callsTo(tree, "print"), ...tree.ofKind("print_statement")];
    for (const place of [...printed, ...tree.ofKind("return_statement")]) {
      const [text, extra] = place.is("call") ? argumentsOf(place) : place.children;
      if (
        !text?.is(["string", "binary_operator", "call"]) ||
        (text.is("call") && methodCallOf(text)?.name !== "format")
      )
        continue;
      if (!COMPLAINT.test(stringOf(text) ?? builtTextOf(text)?.outline ?? "")) continue;
      const statement = statementOf(place);
      const definition = functionAround(place);
      if (!definition || !isGuardedByParameter(statement, definition) || talksToUser(definition))
        continue;
      const isReturned = place.is("return_statement");
      if (isReturned ? !returnsComputedData(definition) : !givesUp(statement, definition)) continue;
      const last = statement.next?.is("return_statement") ? statement.next : statement;
      const harm = isReturned
        ? "will take this message for a result"
        : "cannot react to a printed message";
      report(
        place,
        `Callers of ${quote(nameOf(definition))} ${harm}. Raise an exception such as \`ValueError\`.`,
        () =>
          extra
            ? undefined
            : unsafeFix(
                "Raise `ValueError`",
                "the callers handle it",
                rewrite([statement, last], "raise ValueError($TEXT)", { TEXT: text }),
              ),
      );
    }
  },
});

function isGuardedByParameter(statement: Node, definition: Node): boolean {
  const clause = statement.parent?.parent;
  if (!clause?.is(["if_statement", "elif_clause", "else_clause"])) return false;
  const condition = (clause.is("else_clause") ? clause.parent : clause)?.get("condition");
  if (!condition || ABOUT_FAILURE.test(condition.text)) return false;
  return parametersOf(definition).some(
    ({ name }) => name.text !== "self" && condition.containsAny(variableOf(name)?.reads ?? []),
  );
}

const talksToUser = perNode(
  (definition): boolean =>
    TALKS_TO_USER.test(nameOf(definition)) ||
    isTestFile(definition.tree) ||
    decoratorsOf(definition).some((name) => name.includes(".")) ||
    hasPrompt(definition),
);

const returnsComputedData = perNode((definition): boolean =>
  returnsOf(definition).some(
    ({ children: [value] }) => value && !isConstant(value) && !builtTextOf(value),
  ),
);

/** Nothing follows the message but the end of the function. A status that is returned does tell the caller. */
function givesUp(statement: Node, definition: Node): boolean {
  if (statement.next) {
    const [value] = statement.next.children;
    return (
      statement.next.is("return_statement") && !value?.is("false") && numberOf(value) === undefined
    );
  }
  let outer = statement.closest("if_statement");
  while (outer && !outer.next && !isInLoop(outer)) {
    if (outer.parent?.parent === definition) return true;
    outer = outer.closest("if_statement", DEFINITIONS);
  }
  return false;
}
