import type { Binding } from "#python/bindings";
import { argumentsOf, isCallTo } from "#python/calls";
import { removeStatements } from "#python/editing";
import { isTestFile } from "#python/files";
import { SCALAR_LITERALS } from "#python/kinds";
import { isConstant } from "#python/literals";
import { mayBeReadAfter } from "#python/liveness";
import { isExcused } from "#python/outside-uses";
import { isLibraryModule, isNotebook, isUnguardedScript } from "#python/program-shape";
import { isDynamic, plainVariablesOf, type Variable } from "#python/scopes";
import { assignmentOf, statementOf } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

/** Each question scans on from the assignment, so a variable with very many is left alone. */
const MOST_WRITES = 30;

export default detect("function", {
  file({ tree }, report) {
    for (const variable of plainVariablesOf(tree)) {
      const { name, bindings, reads, scope } = variable;
      if (
        bindings.length < 2 ||
        bindings.length > MOST_WRITES ||
        reads.length === 0 ||
        variable.isCaptured
      )
        continue;
      if (scope.kind === "module" && (isNotebook(tree) || tree.errors.length > 0)) continue;
      for (const [index, { owner, value, annotation, isUnpacked }] of bindings.entries()) {
        if (
          !value ||
          annotation ||
          isUnpacked ||
          !(isPlaceholder(value) || (value.is("identifier") && value.text === name))
        )
          continue;
        const statement = statementOf(owner);
        const reason =
          assignmentOf(statement)?.value === value && whyDead(variable, index, value, statement);
        if (!reason || isExcused(owner)) continue;
        report(owner, `${quote(name)} ${reason}. Remove this assignment.`, () =>
          unsafeFix(
            "Remove the assignment",
            "it was not meant to do something else",
            removeStatements(statement),
          ),
        );
      }
    }
  },
});

function whyDead(
  variable: Variable,
  index: number,
  value: Node,
  statement: Node,
): string | undefined {
  const { bindings, scope } = variable;
  const previous = bindings[index - 1];
  // Alone in a branch, it spells out that this case needs no conversion.
  if (value.is("identifier"))
    return previous && scope.kind === "function" && (statement.next ?? statement.previous)
      ? "is assigned to itself"
      : undefined;
  const isSameBlock =
    previous !== undefined && statementOf(previous.owner).parent === statement.parent;
  if (
    isSameBlock &&
    previous.kind === "assignment" &&
    value.is(SCALAR_LITERALS) &&
    sameCode(previous.value, value) &&
    !isDynamic(scope) &&
    !isTestFile(statement.tree)
  ) {
    return `already has this value from line ${previous.name.line + 1}`;
  }
  // A later `None` lets go of an object.
  if (index === bindings.length - 1 || (previous && value.is("none"))) return undefined;
  if (scope.kind === "module" && !isUnguardedScript(scope.node.tree)) return undefined;
  if (bindings[index + 1]?.kind === "except" || mayBeReadAfter(variable, statement))
    return undefined;
  // Ahead of the branches or the loop that set it, a value serves as the variable's declaration.
  const next = bindings[index + 1] as Binding;
  const isDeclaration =
    next.kind !== "assignment" || statementOf(next.owner).parent !== statement.parent;
  if (isDeclaration && isLibraryModule(statement.tree)) return undefined;
  return "is never read while it has this value";
}

/** A literal, or an empty value spelled like `list()`. */
function isPlaceholder(value: Node): boolean {
  return value.is("call")
    ? argumentsOf(value).length === 0 &&
        isCallTo(value, "int", "float", "str", "list", "dict", "set", "tuple")
    : isConstant(value);
}
