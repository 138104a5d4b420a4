import { argumentsOf, callTaking, isCallTo } from "#python/calls";
import { isShortCollection } from "#python/collection-evidence";
import { loopBinding, loopHeadedBy } from "#python/iteration";
import { numberOf } from "#python/literals";
import { isInvariantIn } from "#python/loop-work";
import { variableOf } from "#python/scopes";
import { assignmentOf } from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const WHOLE_SEQUENCE = [
  ...words(
    "sum min max int set sorted math.prod functools.reduce reduce numpy.sum numpy.mean numpy.prod statistics.mean collections.Counter",
  ),
];
const SMALLEST_WINDOW = 8;

export default detect("function", {
  slice(slice, report) {
    if (slice.parts.filter((it) => it.is(":")).length > 1 || slice.text.includes("*")) return;
    const counter = slice.findAll("identifier").find(isCountedByOne);
    const part = slice.parent as Node;
    const sequence = part.get("value");
    const loop = counter && loopBinding(counter);
    if (!loop || !sequence) return;
    const width =
      slice.children.length === 2 ? numberOf(slice.children[1]?.get("right")) : undefined;
    if ((width ?? Infinity) < SMALLEST_WINDOW || isShortCollection(sequence)) return;
    const reads = variableOf(assignmentOf(part.parent)?.target)?.reads ?? [part];
    const call = reads.map(callTaking).find((it) => isCallTo(it, ...WHOLE_SEQUENCE));
    const whole = loopHeadedBy(loop);
    if (!call || !isInvariantIn(sequence, whole)) return;
    report(call, `${quote(part)} is nearly the same as on the pass before. Keep a running result.`);
  },
});

function isCountedByOne(name: Node): boolean {
  const range = loopBinding(name)?.get("right");
  return (
    isCallTo(range, "range", "xrange") && argumentsOf(range).length < 3 && !isShortCollection(range)
  );
}
