import { argumentsOf, isCallTo } from "#python/calls";
import { isPython2 } from "#python/files";
import { importFor } from "#python/imports";
import { numberOf } from "#python/literals";
import { outlivesPasses } from "#python/loop-work";
import { soleValueOf, variableOf } from "#python/scopes";
import { bodyOf, operatorOf, soleTestOf, unparenthesized } from "#python/structure";
import { trialDivisionsOf, type TrialDivision } from "#python/trial-division";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  file({ tree }, report) {
    const reported = new Set<Node>();
    for (const trial of trialDivisionsOf(tree)) {
      const { number, loop, bound } = trial;
      if (reported.has(loop) || !growsWith(bound, number) || !outlivesPasses(number, loop))
        continue;
      if ((numberOf(soleValueOf(number)) ?? Infinity) < 1000) continue;
      reported.add(loop);
      report(
        bound,
        `Divisors of ${quote(number)} come in pairs. Stop at \`math.isqrt(${number.text})\`.`,
        () => stopAtRoot(trial),
      );
    }
  },
});

/** `n`, `n - 1`, `n // 2 + 1`, `int(n / 2)` and their like. */
function growsWith(bound: Node | undefined, number: Node): boolean {
  const node = unparenthesized(bound);
  if (sameCode(node, number)) return true;
  if (isCallTo(node, "int", "round", "math.ceil", "math.floor"))
    return growsWith(argumentsOf(node)[0], number);
  const isScaled =
    ["+", "-", "/", "//"].includes(operatorOf(node) ?? "") &&
    numberOf(node?.get("right")) !== undefined;
  return isScaled && growsWith(node?.get("left"), number);
}

/** Only where the first divisor found settles a yes or no. */
function stopAtRoot({ division, number, loop, range, bound }: TrialDivision): Fix | undefined {
  const branch = soleTestOf(loop);
  const [start] = argumentsOf(range);
  const counter = variableOf(loop.get("left"));
  if (!branch || counter?.reads.length !== 1) return undefined;
  if (branch.get("condition") !== division.parent || operatorOf(division.parent) !== "==")
    return undefined;
  if (numberOf(start) !== 2 || argumentsOf(range).length !== 2 || /^\w+ *\+/.test(bound.text))
    return undefined;

  if (!bodyOf(branch).at(-1)?.is(["return_statement", "break_statement"]) || isPython2(loop.tree))
    return undefined;
  const isqrt = importFor(loop, "math", "isqrt");
  return (
    isqrt &&
    unsafeFix(
      "Stop at the square root",
      `${quote(number)} is never negative`,
      isqrt.edits,
      replace(bound, `${isqrt.name}(${number.text}) + 1`),
    )
  );
}
