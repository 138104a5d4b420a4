import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { stepOf } from "./accumulation";
import { argumentsOf, callsTo, isCallTo } from "./calls";
import { isOnlyTested } from "./conditions";
import { loopBinding, loopHeadedBy, rangeOf } from "./iteration";
import { numberOf } from "./literals";
import { variableOf } from "./scopes";
import { loopsAround, operatorOf, unparenthesized, withParentheses } from "./structure";

/** A loop that tries one candidate divisor after another on the same number. */
export interface TrialDivision {
  /** The `n % i` or `divmod(n, i)`. */
  readonly division: Node;
  readonly number: Node;
  readonly loop: Node;
  /** The `range` call, unless the candidates are counted by a `while` loop. */
  readonly range?: Node;
  /** What the candidates run up to. */
  readonly bound: Node;
}

export const trialDivisionsOf = perTree((tree): readonly TrialDivision[] => {
  const remainders = tree.ofKind("binary_operator").filter((node) => node.parts[1]?.kind === "%");
  return [...remainders.filter(isTestedAgainstZero), ...callsTo(tree, "divmod")].flatMap(
    (division) => trialAt(division) ?? [],
  );
});

function isTestedAgainstZero(remainder: Node): boolean {
  const whole = withParentheses(remainder);
  if (whole.parent?.is("comparison_operator")) return numberOf(whole.next ?? whole.previous) === 0;
  return isOnlyTested(remainder) || isCallTo(whole.parent?.parent, "all");
}

function trialAt(division: Node): TrialDivision | undefined {
  const [number, divisor] = division.is("call") ? argumentsOf(division) : division.children;
  const counter = variableOf(divisor);
  if (!number?.is("identifier") || !counter) return undefined;
  const binder = loopBinding(divisor);
  if (binder) {
    const range = binder.get("right") as Node;
    const { stop, step } = rangeOf(range) ?? {};
    if (!stop || !range.is("call")) return undefined;
    if (step && ![1, 2].includes(numberOf(step) ?? 0)) return undefined;
    const loop = loopHeadedBy(binder);
    return { division, number, loop, range, bound: stop };
  }
  const [loop] = loopsAround(division);
  const condition = unparenthesized(loop?.get("condition"));
  const [left, bound] = condition?.children ?? [];
  if (!loop || !bound || !["<", "<="].includes(operatorOf(condition) ?? "")) return undefined;
  const steps = counter.bindings.filter(({ name }) => loop.contains(name));
  const isCounted =
    steps.length > 0 && steps.every(({ owner }) => [1, 2].includes(stepOf(owner) ?? 0));
  if (!isCounted || !left?.containsAny(counter.reads)) return undefined;
  return { division, number, loop, bound: left.is("identifier") ? bound : left };
}
