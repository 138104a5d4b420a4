// What statements assign, and whether a variable is set before it is read.
import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";
import { choiceOf, endsInJump } from "./branches";
import { numberOf, operationOf, operatorOf } from "./expressions";
import { LOOPS } from "./kinds";
import { declarationOf, type Declaration } from "./scopes";
import { bodyOf } from "./structure";

/** The variable that a statement sets with a plain `=`. */
export function assignedBy(statement: Node | undefined): Declaration | undefined {
  return statement?.is("assignment") && operatorOf(statement) === "="
    ? declarationOf(statement.get("left"))
    : undefined;
}

/** Whether a statement adds one to a variable, and to which. */
export function incrementedBy(statement: Node): Declaration | undefined {
  if (operatorOf(statement) === "++") return declarationOf(statement.get("argument"));
  const step = operationOf(statement, "+=");
  return numberOf(step?.right) === 1 ? declarationOf(step?.left) : undefined;
}

/** Whether a variable is a local that nothing touches between its declaration and a statement beside it. */
export function isFreshAt(
  variable: Declaration | undefined,
  statement: Node,
): variable is Declaration {
  const first = variable?.references[0];
  return (
    variable?.kind === "local" &&
    variable.owner.parent === statement.parent &&
    first !== undefined &&
    statement.contains(first)
  );
}

/**
 * Whether these statements never read a variable before they have assigned it. A `when` without
 * `else` counts as covering every case only if `trustsWhen`.
 */
export function isAssignedBeforeRead(
  variable: Declaration,
  statements: readonly Node[],
  trustsWhen = false,
): boolean {
  const { references } = variable;
  const afterAll = (nodes: readonly Node[]): "set" | "unset" | "read" => {
    const from = firstIndexWhere(nodes, ({ end }) => end > (references[0]?.start ?? Infinity));
    const to = firstIndexWhere(nodes, ({ start }) => start > (references.at(-1)?.start ?? -1));
    for (const node of nodes.slice(from, to)) {
      const state = node.containsAny(references) ? after(node) : "unset";
      if (state !== "unset") return state;
    }
    return "unset";
  };
  const after = (node: Node): "set" | "unset" | "read" => {
    if (assignedBy(node) === variable)
      return node.get("right")?.containsAny(references) ? "read" : "set";
    const choice = node.is(LOOPS) ? { arms: [bodyOf(node)], hasElse: false } : choiceOf(node);
    if (!choice) return "read";
    const inArms = choice.arms
      .flat()
      .reduce((count, it) => count + it.within(references).length, 0);
    const states = choice.arms.map(afterAll);
    if (inArms < node.within(references).length || states.includes("read")) return "read";
    const isComplete = choice.hasElse || (trustsWhen && node.is("when_expression"));
    return isComplete &&
      choice.arms.every((arm, index) => states[index] === "set" || endsInJump(arm))
      ? "set"
      : "unset";
  };
  return afterAll(statements) !== "read";
}

/** `0`, `-1`, `""`, `false` or `null`: a value that may be there only to please the compiler. */
export function isBlankValue(value: Node | undefined): boolean {
  return (
    value !== undefined &&
    ([0, -1].includes(numberOf(value) ?? NaN) || ['""', "false", "null"].includes(value.text))
  );
}

/** `null`, `true` or `false`: where no branch need be taken, they usually mean just that. */
export function isNeutralDefault(value: Node | undefined): boolean {
  return value?.is(["null_literal", "boolean_literal"]) ?? false;
}
