import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { sizeOf } from "#syntax/similarity";
import { storeInto } from "./bindings";
import { isCallTo } from "./calls";
import { mayChangeIn, mentionsOf, usageOf } from "./changes";
import { isShortCollection } from "./collection-evidence";
import { iterableOf } from "./iteration";
import { COMPREHENSIONS, DISPLAYS, LOOPS } from "./kinds";
import { canRepeatAfter } from "./passes";
import { variableOf, variablesIn, type Variable } from "./scopes";
import { assignmentOf, loopsAround, statementOf } from "./structure";
import { waitsForUserOf } from "./typed-text";

/** In nodes: some 400 lines. Questions about a loop read all of it, so a larger one is left alone. */
const LARGEST_LOOP = 4000;

/** The innermost loop that may run a node many times: not one that is short, prompts or is left. */
export function busyLoopAround(node: Node): Node | undefined {
  return loopsAround(node).find((loop) => {
    const isShort =
      isShortCollection(iterableOf(loop)) && loop.childrenOfKind("for_in_clause").length < 2;
    const waitsForUser = loop.is("while_statement") && loop.containsAny(waitsForUserOf(loop.tree));
    return !isShort && !waitsForUser && repeats(node, loop);
  });
}

/** Like `busyLoopAround`, for advice that holds however few the passes are. */
export function repeatingLoopAround(node: Node): Node | undefined {
  return loopsAround(node).find((loop) => repeats(node, loop));
}

function repeats(node: Node, loop: Node): boolean {
  return (
    sizeOf(loop) <= LARGEST_LOOP && (!loop.is(LOOPS) || canRepeatAfter(statementOf(node), loop))
  );
}

/** Whether a name or path means the same object on every pass, though the object may change. */
export function outlivesPasses(path: Node, loop: Node): boolean {
  if (variablesIn(path).some((variable) => loop.containsAny(variable.writes))) return false;
  return path.is("identifier") || !mentionsOf(path, loop).some(storeInto);
}

/** Whether an expression gives the same value on every pass of a loop. */
export function isInvariantIn(expression: Node, loop: Node): boolean {
  if (sizeOf(loop) > LARGEST_LOOP) return false;
  const variables = variablesIn(expression).filter(({ scope }) => !expression.contains(scope.node));
  if (variables.some((variable) => loop.containsAny(variable.writes))) return false;
  if (mayChangeIn(expression, loop)) return false;
  const changed = changedThroughAliases(loop);
  return !variables.some((variable) => changed.has(variable));
}

/** The variables that a loop may change under another name, as `grid` in `row = grid[0]`. */
const changedThroughAliases = perNode((loop): ReadonlySet<Variable> => {
  const mutated = variablesIn(loop).filter(({ reads }) =>
    loop.within(reads).some((read) => usageOf(read) === "mutated"),
  );
  const sources = mutated.flatMap(({ bindings }) =>
    bindings.flatMap(({ owner, value }) => {
      const source = value ?? owner.get("right");
      const isFresh = source?.is([...DISPLAYS, ...COMPREHENSIONS, "binary_operator"]);
      return source && !isFresh && !isCallTo(source, "range", "xrange") ? variablesIn(source) : [];
    }),
  );
  return new Set(sources);
});

/** Whether the object that an expression makes is only looked at, so that one would do for all. */
export function isOnlyLookedAt(value: Node): boolean {
  const assignment = assignmentOf(value.parent);
  if (assignment?.operator !== "=") return usageOf(value) === "read";
  const variable = variableOf(assignment.target);
  return variable?.writes.length === 1 && variable.reads.every((read) => usageOf(read) === "read");
}
