import { offsetOf, stepOf } from "#python/accumulation";
import { argumentsOf, callTaking, definitionCalledBy, isCallTo } from "#python/calls";
import { isShortCollection } from "#python/collection-evidence";
import { canLeaveEarly } from "#python/flow";
import { decoratorsOf } from "#python/functions";
import { loopBinding } from "#python/iteration";
import { LOOPS } from "#python/kinds";
import { numberOf } from "#python/literals";
import { isParameter, readsOf, variableOf } from "#python/scopes";
import { functionAround, loopsAround } from "#python/structure";
import { trialDivisionsOf } from "#python/trial-division";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("file", {
  file({ tree }, report) {
    const seen = new Set<Node>();
    for (const { division, number, loop, range } of trialDivisionsOf(tree)) {
      if (seen.has(loop) || !stopsAtFirstDivisor(loop)) continue;
      seen.add(loop);
      if (isCountedThrough(number, loop)) {
        report(division, `Each ${quote(number)} is tested from scratch. Sieve the primes once.`);
        continue;
      }
      if (range && restartsForEachFactor(number, loop, range)) {
        report(
          range,
          `The search starts over for each factor of ${quote(number)}. Go on from the last one, as nothing smaller divides it.`,
        );
        continue;
      }
      const definition = functionAround(loop);
      if (!definition || seen.has(definition) || decoratorsOf(definition).length > 0) continue;
      if (!isParameter(number)) continue;
      seen.add(definition);
      for (const name of variableOf(definition.get("name"))?.reads ?? []) {
        const call = name.field === "function" ? name.parent : undefined;
        const [argument] = argumentsOf(call);
        if (!call || !argument || !isCountedThrough(argument, call)) continue;
        report(
          call,
          `${quote(name)} starts from scratch for each ${quote(argument)}. Sieve the primes once.`,
        );
      }
    }
  },
});

function restartsForEachFactor(number: Node, loop: Node, range: Node): boolean {
  const [outer] = loopsAround(loop);
  const variable = variableOf(number);
  if (!variable || !outer?.get("condition")?.containsAny(variable.reads)) return false;
  return outer.containsAny(variable.writes) && numberOf(argumentsOf(range)[0]) !== undefined;
}

/** Whether the function around `place` calls itself with the next value of a parameter. */
function isCountedByRecursion(name: Node, place: Node): boolean {
  const definition = functionAround(place);
  if (!definition || !isParameter(name)) return false;
  return readsOf(name, definition).some(({ parent: sum }) => {
    const call = sum && [1, 2].includes(offsetOf(sum).offset) ? callTaking(sum) : undefined;
    return call !== undefined && definitionCalledBy(call) === definition;
  });
}

function stopsAtFirstDivisor(loop: Node): boolean {
  return loop.is(LOOPS)
    ? canLeaveEarly(loop) || loop.has("false")
    : isCallTo(callTaking(loop), "all", "any");
}

/** Whether a loop around `place` steps a variable through number after number. */
function isCountedThrough(name: Node, place: Node): boolean {
  if (isCountedByRecursion(name, place)) return true;
  const range = loopBinding(name)?.get("right");
  if (range)
    return isCallTo(range, "range", "xrange", "itertools.count") && !isShortCollection(range);
  const loop = loopsAround(place).find((it) => it.is("while_statement"));
  const steps = variableOf(name)?.bindings.filter((binding) => loop?.contains(binding.name)) ?? [];
  return steps.some(({ owner }) => [1, 2].includes(Math.abs(stepOf(owner) ?? 0)));
}
