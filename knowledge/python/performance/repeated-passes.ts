import { callTaking, isCallTo, methodCallOf } from "#python/calls";
import { usageOf } from "#python/changes";
import { isShortCollection } from "#python/collection-evidence";
import { negationOf, OPPOSITE_OPERATORS } from "#python/conditions";
import { isTestFile } from "#python/files";
import { ITERATIONS } from "#python/kinds";
import { isPure, isPureCall } from "#python/purity";
import { bindingOf, variableOf, variablesIn, type Variable } from "#python/scopes";
import { headerOf, operatorOf, statementOf } from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { sameSequence } from "#syntax/similarity";

export default detect("function", {
  file(root, report) {
    const headers = root
      .findAll(ITERATIONS)
      .filter(
        (it) =>
          it.is("for_statement") ||
          (it.index === 1 && !isCallTo(callTaking(it.parent as Node), "any", "all", "next")),
      );
    const groups = groupBy(
      headers,
      (it) => `${statementOf(it).parent?.order} ${it.get("right")?.text}`,
    );
    for (const group of groups.values()) {
      if (group.length < 2) continue;
      for (const run of adjacentRuns(group)) {
        const [first, second] = run as [Node, Node?];
        const items = first.get("right") as Node;
        if (!second || !isPure(items) || isShortCollection(items) || isTestFile(root.tree))
          continue;
        if (run.length < 3 && !haveOppositeFilters(first, second)) continue;
        report(
          headerOf(first),
          `${quote(items)} is gone through ${run.length} times in a row. Do the work in one loop.`,
        );
      }
    }
  },
});

/** Passes in the same or neighbouring statements, none of which needs an earlier one's result. */
function adjacentRuns(headers: readonly Node[]): Node[][] {
  const runs: Node[][] = [];
  const results = new Set<Variable>();
  for (const header of headers) {
    const statement = statementOf(header);
    const last = runs.at(-1)?.at(-1);
    const before = last && statementOf(last);
    const isNext =
      before === statement ? !last?.parent?.contains(header) : before?.next === statement;
    const isIndependent =
      before === statement || !variablesIn(statement).some((it) => results.has(it));
    // The order of what a loop prints or sends would change if it were merged with another.
    const hasEffects =
      header.is("for_statement") &&
      header.findAll("call").some((it) => !isPureCall(it) && methodCallOf(it)?.name !== "append");
    if (isNext && isIndependent && !hasEffects) {
      runs.at(-1)?.push(header);
    } else {
      runs.push([header]);
      results.clear();
    }
    if (before !== statement) for (const variable of resultsOf(statement)) results.add(variable);
  }
  return runs;
}

function resultsOf(statement: Node): Variable[] {
  const names = statement.findAll("identifier");
  const changed = names.filter(
    (name) => bindingOf(name)?.kind !== "for" && ["rebound", "mutated"].includes(usageOf(name)),
  );
  return changed.flatMap((name) => variableOf(name) ?? []);
}

function haveOppositeFilters(first: Node, second: Node): boolean {
  const [one, other] = [first, second].map((it) =>
    it.next?.is("if_clause") ? it.next.children[0] : undefined,
  );
  if (!one || !other) return false;
  if (negationOf(one) === other.text || negationOf(other) === one.text) return true;
  return (
    OPPOSITE_OPERATORS[operatorOf(one) ?? ""] === (operatorOf(other) ?? "") &&
    sameSequence(one.children, other.children)
  );
}
