import { callTaking, isCallTo, methodCalledOn } from "#cpp/calls";
import { breaksOutOf } from "#cpp/flow";
import { operationOf } from "#cpp/operations";
import { variableOf } from "#cpp/scopes";
import { asksForState, streamReadsOf } from "#cpp/streams";
import { statementOf } from "#cpp/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertLinesBefore } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { firstIndexWhere, words } from "#syntax/search";
import { occurrencesOf } from "#syntax/similarity";

const NEEDS_GOOD_STATE = words("seekg seekp read write get getline put ignore");

export default detect("function", {
  file({ tree }, report) {
    for (const { node, stream, by } of streamReadsOf(tree)) {
      const loop = node.parent?.is("condition_clause") ? node.parent.parent : undefined;
      if (
        !stream ||
        !loop?.is("while_statement") ||
        (by !== ">>" && by !== "getline") ||
        breaksOutOf(loop) ||
        loop.has("goto_statement")
      )
        continue;
      if (!loop.parent?.is("compound_statement")) continue;
      const uses = variableOf(stream)?.references ?? occurrencesOf(stream, loop.parent);
      const later = uses.slice(firstIndexWhere(uses, ({ start }) => start >= loop.end));
      const next = later.find((use) => !asksForState(use));
      if (!next || !loop.parent.contains(next) || !needsGoodState(next, later)) continue;
      report(
        next,
        `${quote(next)} has failed by the end of the loop above, so it ignores this. Call ${quote(`${next.text}.clear()`)} first.`,
        () => {
          const statement = statementOf(next);
          return statement.parent === loop.parent
            ? unsafeFix(
                "Clear the stream first",
                "the loop ended for the reason you expect",
                insertLinesBefore(statement, [`${next.text}.clear();`]),
              )
            : undefined;
        },
      );
    }
  },
});

function needsGoodState(use: Node, later: readonly Node[]): boolean {
  const method = methodCalledOn(use);
  if (method?.name === "str")
    return method.args.length > 0 && !later.some((it) => methodCalledOn(it)?.name === "clear");
  return (
    NEEDS_GOOD_STATE.has(method?.name ?? "") ||
    operationOf(use.parent, "<<", ">>") !== undefined ||
    isCallTo(callTaking(use), "std::getline")
  );
}
