import { argumentsOf, callsTo, isCallTo, methodCalledOn } from "#cpp/calls";
import { constantValueOf } from "#cpp/constants";
import type { Declaration } from "#cpp/declarations";
import { variableOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import { rangeBetween, steppingLoopOf } from "#cpp/stepping-loops";
import { expressionOf, loopsAround, statementOf } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";

const FEW = 32;

export default detect("function", {
  file({ tree }, report) {
    for (const search of callsTo(tree, "std::find", "std::count", "std::find_if")) {
      const [first, last, wanted] = argumentsOf(search);
      const [items, [loop]] = [variableOf(rangeBetween(first, last)), loopsAround(search)];
      if (
        !items ||
        !loop ||
        !isOneOf(declaredTypeOf(items), "std::vector") ||
        loop.contains(items.owner)
      )
        continue;
      const isByKey = isCallTo(search, "std::find_if");
      if (
        (isByKey && !wanted?.text.includes("==")) ||
        (constantValueOf(steppingLoopOf(loop)?.limit) ?? Infinity) <= FEW
      )
        continue;
      const grows = loop
        .within(items.references)
        .some((use) => /^(?:push|emplace)_back$/.test(methodCalledOn(use)?.name ?? ""));
      if (!grows && (isByKey || !isSortedBefore(items, loop))) continue;
      report(
        search.get("function") ?? search,
        `${quote(items.name)} is searched from its start on every pass. ${grows ? "Keep the keys in a set." : "It is sorted, so use a binary search."}`,
      );
    }
  },
});

function isSortedBefore({ references }: Declaration, loop: Node): boolean {
  const latest = references[firstIndexWhere(references, ({ start }) => start >= loop.start) - 1];
  const call = latest && expressionOf(statementOf(latest));
  return (
    isCallTo(call, "std::sort") &&
    argumentsOf(call).length === 2 &&
    call?.parent?.parent === loop.parent
  );
}
