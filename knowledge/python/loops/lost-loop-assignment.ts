import { canLeaveEarly } from "#python/flow";
import { IMPORT_STATEMENTS } from "#python/kinds";
import { mayBeReadAfter } from "#python/liveness";
import { canRepeatAfter } from "#python/passes";
import { isLibraryModule } from "#python/program-shape";
import { isPure } from "#python/purity";
import { sharesVariable, variableOf, variablesIn, type Variable } from "#python/scopes";
import { assignmentOf, statementOf, type Assignment } from "#python/structure";
import { isNumber, typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";

export default detect("function", {
  for_statement(loop, report) {
    const [target, body] = [loop.get("left"), loop.get("body")];
    if (!target || !body) return;
    for (const variable of variablesIn(target)) {
      const write = body.within(variable.writes).at(-1);
      if (!write || !target.containsAny(variable.writes) || !isWasted(write, variable, loop))
        continue;
      report(
        write,
        `The next pass replaces ${quote(write)} before this value is used, and ${quote(loop.get("right") as Node)} does not change.`,
      );
    }
    const kept = body.children.length <= 2 ? assignmentOf(body.children.at(-1)) : undefined;
    if (kept && isOverwrittenResult(kept, loop)) {
      report(
        kept.target,
        `Each pass overwrites ${quote(kept.target)}, so only the last result survives. Collect or add up the results.`,
      );
    }
  },
});

function isWasted(write: Node, variable: Variable, loop: Node): boolean {
  const statement = statementOf(write);
  const assignment = assignmentOf(statement);
  if (assignment?.target !== write || write.text.startsWith("_") || assignment.value.is("none"))
    return false;
  if (assignment.operator !== "=" && !isImmutable(write, assignment.value)) return false;
  // The call is made for its effect, and keeping its result is a habit.
  if (assignment.value.is("call") && !isPure(assignment.value) && isLibraryModule(loop.tree))
    return false;
  return canRepeatAfter(statement, loop) && !mayBeReadAfter(variable, statement);
}

/** `+=` changes a list or an array in place. */
function isImmutable(name: Node, operand: Node): boolean {
  if (isNumber(name) || typeOf(name) === "str" || typeOf(operand) === "str") return true;
  return isNumber(operand) && !/\b(?:numpy|torch|pandas)\b/.test(importsOf(name.tree));
}

const importsOf = perTree((tree) =>
  tree.root
    .findAll(IMPORT_STATEMENTS)
    .map(({ text }) => text)
    .join(" "),
);

const MEANT_TO_BE_LAST = /^_|last|prev|final|latest|end|cur/i;

function isOverwrittenResult({ target, operator, value }: Assignment, loop: Node): boolean {
  const variable = variableOf(target);
  if (!variable || operator !== "=" || MEANT_TO_BE_LAST.test(target.text)) return false;
  if (
    value.is(["identifier", "attribute", "subscript"]) ||
    !sharesVariable(loop.get("left") as Node, value)
  )
    return false;
  if (loop.within(variable.references).length > 1 || variable.isCaptured || canLeaveEarly(loop))
    return false;
  // A call may be made for its effect, with its last result kept as a by-product.
  if (value.is(["call", "await", "yield"]) && !isPure(value)) return false;
  return mayBeReadAfter(variable, loop) || (!variable.scope.parent && variable.reads.length === 0);
}
