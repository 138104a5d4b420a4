import { calleeOf, methodCallOf } from "#python/calls";
import { isTestFile } from "#python/files";
import { isEndless } from "#python/flow";
import { EFFECTS } from "#python/kinds";
import { variablesIn } from "#python/scopes";
import { assignmentOf, bodyOf, headerOf } from "#python/structure";
import { detect } from "#rules/detector";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const CLOCKS =
  /^(time\.(time|monotonic|perf_counter|clock)(_ns)?|datetime\.datetime\.(utc)?now|os\.path\.(exists|isfile))$/;
const STATUS_METHODS = words(
  "is_alive isAlive is_set done ready empty locked poll running get_busy total_seconds exists",
);

export default detect("statement", {
  while_statement(loop, report) {
    const condition = loop.get("condition") as Node;
    if (!bodyOf(loop).every((statement) => isIdle(statement, loop)) || !onlyLooks(condition))
      return;
    const tests = [condition, ...bodyOf(loop).map((it) => it.get("condition") ?? it)];
    const watchesSomething =
      tests.some((test) => test.has("call")) || (!isEndless(loop) && !loop.has("assignment"));
    if (
      !watchesSomething ||
      isTestFile(loop.tree) ||
      /\b(import|from) (machine|board|utime)\b/.test(loop.tree.text)
    )
      return;
    report(
      headerOf(loop),
      "This loop keeps a core busy while it waits. Sleep in it, or block on an event.",
    );
  },
});

/** Whether a statement does nothing on the passes that only wait. */
function isIdle(statement: Node, loop: Node): boolean {
  if (statement.is(["pass_statement", "continue_statement"])) return true;
  if (statement.is("if_statement")) {
    const condition = statement.get("condition") as Node;
    return (
      isEndless(loop) &&
      !statement.get("alternative") &&
      onlyLooks(condition) &&
      isWatching(condition)
    );
  }
  const { value, operator } = assignmentOf(statement) ?? {};
  return operator === "=" && value !== undefined && value.has("call") && onlyLooks(value);
}

function isWatching(condition: Node): boolean {
  return (
    condition.has("call") ||
    variablesIn(condition).some(({ bindings }) =>
      bindings.some(({ value }) => value?.has("call") && onlyLooks(value)),
    )
  );
}

function onlyLooks(expression: Node): boolean {
  if (expression.has(EFFECTS)) return false;
  return expression.findAll("call").every((call) => {
    const method = methodCallOf(call);
    return (
      CLOCKS.test(calleeOf(call) ?? "") ||
      (method?.args.length === 0 && STATUS_METHODS.has(method.name))
    );
  });
}
