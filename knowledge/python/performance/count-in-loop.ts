import { argumentOf, argumentsOf, callsTo, isCallTo, methodCallsNamed } from "#python/calls";
import { isChangedIn } from "#python/changes";
import { isShortCollection } from "#python/collection-evidence";
import { freshName } from "#python/editing";
import { importFor } from "#python/imports";
import { loopBinding, loopHeadedBy } from "#python/iteration";
import { isInvariantIn } from "#python/loop-work";
import { isPure } from "#python/purity";
import { scopeOf, soleValueOf } from "#python/scopes";
import { statementOf } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { insertLinesBefore } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  file({ tree }, report) {
    for (const { call, receiver, args } of methodCallsNamed(tree, "count")) {
      const binder = args.length === 1 ? loopBinding(args[0]) : undefined;
      if (!binder || !holdsItemsOf(binder.get("right"), receiver) || isShortCollection(receiver))
        continue;
      const loop = loopHeadedBy(binder);
      if (isChangedIn(receiver, loop) || !isPure(receiver)) continue;
      report(
        call,
        `Each \`count\` reads all of ${quote(receiver)} again. Count once with \`Counter\`.`,
        () => useCounter(call, receiver, loop),
      );
    }
    for (const call of callsTo(tree, "max", "min", "sorted")) {
      const key = argumentOf(call, -1, "key");
      const items = key?.get("attribute")?.text === "count" ? key.get("object") : undefined;
      if (!key || !items || !holdsItemsOf(argumentsOf(call)[0], items) || isShortCollection(items))
        continue;
      report(
        key,
        `This reads all of ${quote(items)} for each item. Use \`Counter\` and \`most_common\`.`,
      );
    }
  },
});

function holdsItemsOf(iterable: Node | undefined, items: Node, depth = 0): boolean {
  if (!iterable || depth > 4) return false;
  if (sameCode(iterable, items)) return true;
  const isWrapped = isCallTo(
    iterable,
    "set",
    "sorted",
    "list",
    "frozenset",
    "reversed",
    "dict.fromkeys",
  );
  return holdsItemsOf(
    isWrapped ? argumentsOf(iterable)[0] : soleValueOf(iterable),
    items,
    depth + 1,
  );
}

function useCounter(call: Node, items: Node, loop: Node): Fix | undefined {
  const statement = statementOf(loop);
  const isDirect = loop === statement || loop.parent?.is(["return_statement", "assignment"]);
  if (!isDirect || !isInvariantIn(items, loop) || scopeOf(statement).kind === "class")
    return undefined;
  const counter = importFor(call, "collections", "Counter", "from");
  const counts = freshName(statement, "counts");
  return (
    counter &&
    unsafeFix(
      "Count once with `Counter`",
      "the items are hashable",
      counter.edits,
      insertLinesBefore(statement, [`${counts} = ${counter.name}(${items.text})`]),
      replace(call, `${counts}[${argumentsOf(call)[0]?.text}]`),
    )
  );
}
