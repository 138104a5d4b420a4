import { updateOf } from "#python/accumulation";
import { removeStatements } from "#python/editing";
import { isPython2 } from "#python/files";
import { continuesOf } from "#python/flow";
import { COMPREHENSIONS } from "#python/kinds";
import { endedBy } from "#python/passes";
import { asElement } from "#python/precedence";
import { variablesIn } from "#python/scopes";
import { seedOf, type Seed } from "#python/seeds";
import { statementOf } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  while_statement(loop, report) {
    const condition = loop.get("condition") as Node;
    if (continuesOf(loop).length > 0) return;
    for (const variable of variablesIn(condition)) {
      const repeats = loop.within(variable.writes).map(statementOf);
      const [name] = condition.within(variable.reads);
      const seed = name && repeats[0] && seedOf(name, loop);
      if (
        !seed?.isAlone ||
        !seed.value.has(["call", "binary_operator"]) ||
        updateOf(seed.statement)
      )
        continue;
      if (!repeats.every((it) => sameCode(it, seed.statement) && endedBy(it) === loop)) continue;
      return report(
        repeats[0] as Node,
        `${quote(variable.name)} is fetched the same way before the loop and here. Fetch it once, in or just inside the \`while\`.`,
        () => fetchInCondition(loop, name as Node, seed, repeats),
      );
    }
  },
});

function fetchInCondition(
  loop: Node,
  name: Node,
  seed: Seed,
  [repeat, another]: Node[],
): Fix | undefined {
  const condition = loop.get("condition") as Node;
  if (!repeat || another || repeat.parent?.parent !== loop || seed.statement.next !== loop)
    return undefined;
  if (!repeat.previous) return undefined;
  // The name must be the first thing that the condition evaluates.
  const isFirst =
    condition.findAll(["identifier", "call"]).find((it) => it.is("identifier")) === name;
  if (
    !isFirst ||
    condition.has(["conditional_expression", ...COMPREHENSIONS]) ||
    isPython2(loop.tree)
  )
    return undefined;
  const walrus = `${name.text} := ${asElement(seed.value)}`;
  return unsafeFix(
    "Fetch it in the condition",
    "Python 3.8 or later runs this",
    removeStatements(seed.statement),
    replace(name, name === condition && !walrus.includes("\n") ? walrus : `(${walrus})`),
    removeStatements(repeat),
  );
}
