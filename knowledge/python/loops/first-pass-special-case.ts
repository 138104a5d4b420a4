import { flagTestOf } from "#python/conditions";
import { canFallThrough } from "#python/flow";
import { enumerationOf, iterationOf, type Iteration } from "#python/iteration";
import { flagValueOf } from "#python/literals";
import { outlivesLoop } from "#python/liveness";
import { bindingOf, readsOf, sharesVariable, variableOf } from "#python/scopes";
import { seedOf } from "#python/seeds";
import { bodyOf, statementOf } from "#python/structure";
import { detect } from "#rules/detector";
import type { Node } from "#syntax/node";

export default detect("function", {
  for_statement(node, report) {
    const loop = iterationOf(node);
    const test = bodyOf(node).find((statement) => statement.is("if_statement"));
    const condition = test?.get("condition");
    if (!loop || !test || !condition) return;
    const holdsAtFirst = indexTest(loop, condition) ?? flagTest(node, test, condition);
    if (holdsAtFirst === undefined || test.part("elif_clause")) return;
    const firstPass = bodyOf(holdsAtFirst ? test : test.get("alternative"));
    if (test.next && canFallThrough(firstPass)) return;
    if (holdsAtFirst && !test.next && !test.get("alternative")) return;
    report(
      condition,
      "This test only singles out the first item. Take that with `next()` before the loop.",
    );
  },
});

/** Whether the condition holds on the first pass, if it is all that an index is used for. */
function indexTest(loop: Iteration, condition: Node): boolean | undefined {
  const { index, start } = enumerationOf(loop) ?? {};
  if (!index || start || readsOf(index, loop.area).length !== 1 || outlivesLoop(loop.node, index))
    return undefined;
  const form = condition.text.replace(index.text, "i").replaceAll(" ", "");
  if (!sharesVariable(index, condition)) return undefined;
  if (["i==0", "noti", "i<1"].includes(form)) return true;
  return ["i!=0", "i>0", "i>=1", "i"].includes(form) ? false : undefined;
}

function flagTest(loop: Node, test: Node, condition: Node): boolean | undefined {
  const { flag, holdsFor } = flagTestOf(condition) ?? {};
  const [write, another] = loop.within(variableOf(flag)?.writes ?? []);
  if (!flag || !write || another) return undefined;
  const start = flagValueOf(seedOf(flag, loop)?.value);
  if (start === undefined || flagValueOf(bindingOf(write)?.value) !== !start) return undefined;
  const holdsAtFirst = start === holdsFor;
  return bodyOf(holdsAtFirst ? test : test.get("alternative")).includes(statementOf(write))
    ? holdsAtFirst
    : undefined;
}
