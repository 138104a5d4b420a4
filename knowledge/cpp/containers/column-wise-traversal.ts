import { constantValueOf } from "#cpp/constants";
import type { Declaration } from "#cpp/declarations";
import { canLeaveEarly } from "#cpp/flow";
import { LOOPS } from "#cpp/kinds";
import { isPureCall } from "#cpp/purity";
import { variableOf } from "#cpp/scopes";
import { steppingLoopOf } from "#cpp/stepping-loops";
import { indexOf, soleStatementOf } from "#cpp/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

const SMALL = 64;

export default detect("function", {
  for_statement(outerLoop, report) {
    const innerLoop = soleStatementOf(outerLoop);
    if (!innerLoop?.is("for_statement") || innerLoop.get("body")?.has(LOOPS)) return;
    const [outer, inner] = [steppingLoopOf(outerLoop), steppingLoopOf(innerLoop)];
    if (
      !outer ||
      !inner ||
      (constantValueOf(inner.limit) ?? Infinity) <= SMALL ||
      canLeaveEarly(innerLoop)
    )
      return;
    const cells = inner.body.findAll("subscript_expression");
    const indexedBy = (row: Declaration, column: Declaration): Node | undefined =>
      cells.find(
        (cell) =>
          variableOf(indexOf(cell)) === column && variableOf(indexOf(cell.get("argument"))) === row,
      );
    const cell = indexedBy(inner.counter, outer.counter);
    if (!cell || indexedBy(outer.counter, inner.counter)) return;
    if (!inner.body.findAll("call_expression").every(isPureCall) || /<<|>>/.test(inner.body.text))
      return;
    report(
      cell,
      `${quote(cell)} jumps to another row at every step. Make ${quote(outer.counter.name)} the inner loop.`,
    );
  },
});
