import { argumentsOf, calleeOf, callsTo, isCallTo } from "#python/calls";
import { importFor } from "#python/imports";
import { LOOPS } from "#python/kinds";
import { variableOf } from "#python/scopes";
import { assignmentOf, functionAround, operatorOf, statementOf } from "#python/structure";
import { nameAssigned } from "#python/value-uses";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

const COUNTS_TIME = /time|elapsed|sec|waited|clock|duration/i;

export default detect("function", {
  file({ tree }, report) {
    const sleepers = new Set(callsTo(tree, "time.sleep").map(functionAround));
    for (const call of callsTo(tree, "time.time", "time.clock", "time.process_time")) {
      const readings = readingsComparedWith(call);
      if (!readings) continue;

      if (!isCallTo(call, "time.time") && !sleepers.has(functionAround(call))) continue;
      const flaw = isCallTo(call, "time.time")
        ? "can jump when the clock is set"
        : "may stand still during a sleep";
      report(
        call,
        `${quote(call)} ${flaw}. Measure the duration with \`time.perf_counter()\`.`,
        () => {
          const clock = importFor(call, "time", "perf_counter");
          return (
            clock &&
            unsafeFix(
              "Use `perf_counter`",
              "no other code reads these values",
              clock.edits,
              readings.map((it) => replace(it, `${clock.name}()`)),
            )
          );
        },
      );
    }
    for (const call of callsTo(tree, "time.sleep")) {
      const [pause] = argumentsOf(call);
      const block = statementOf(call).parent;
      const counter = block?.parent?.is(LOOPS)
        ? block.children
            .map(assignmentOf)
            .find(
              (it) =>
                it?.operator === "+=" &&
                sameCode(it.value, pause) &&
                COUNTS_TIME.test(it.target.text),
            )
        : undefined;
      if (counter)
        report(
          call,
          `${quote(counter.target)} counts only the sleeps, so it falls behind. Subtract readings of \`time.monotonic()\`.`,
        );
    }
  },
});

/** All the readings of a stopwatch that starts here, if they are only ever subtracted from each other. */
function readingsComparedWith(start: Node): Node[] | undefined {
  const variable = variableOf(nameAssigned(start));
  if (!variable || variable.bindings[0]?.value !== start || variable.reads.length === 0)
    return undefined;
  const readings = variable.bindings.map(({ value }) => value);
  for (const read of variable.reads) {
    const later =
      read.field === "right" && operatorOf(read.parent) === "-" ? read.previous : undefined;
    const end = variableOf(later);
    if (!later || end?.reads.some(({ next }) => variableOf(next) !== variable)) return undefined;
    readings.push(...(end ? end.bindings.map(({ value }) => value) : [later]));
  }
  return readings.every((it): it is Node => calleeOf(it) === calleeOf(start))
    ? [...new Set(readings)]
    : undefined;
}
