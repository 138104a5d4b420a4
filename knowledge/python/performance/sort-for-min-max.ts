import { storeInto } from "#python/bindings";
import { argumentOf, argumentsOf, callsTo, methodCallsNamed } from "#python/calls";
import { usageOf } from "#python/changes";
import { guardingTry } from "#python/flow";
import { numberOf } from "#python/literals";
import { isSettledCode } from "#python/program-shape";
import { lookUp, soleValueOf, variableOf } from "#python/scopes";
import { assignmentOf, isInLoop } from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    for (const call of callsTo(tree, "sorted")) {
      const variable = variableOf(assignmentOf(call.parent)?.target);
      const isLocal = variable?.scope.kind === "function" && variable.writes.length === 1;
      const end = endReadBy(isLocal ? variable.reads : [call]);
      const best = functionFor(call, end);
      if (!best) continue;
      const place = isLocal ? call : (call.parent as Node);
      report(place, `Only one end of the sorted items is used. Use \`${best}\`.`, () =>
        isLocal ? undefined : useFunction(call, best, end),
      );
    }
    for (const { call, receiver } of methodCallsNamed(tree, "sort")) {
      const variable = variableOf(receiver);
      if (variable?.scope.kind !== "function" || variable.isCaptured || isInLoop(call)) continue;
      if (
        typeOf(receiver) !== "list" ||
        !soleValueOf(receiver)?.is(["list", "list_comprehension", "call"])
      )
        continue;
      if (variable.reads.some((read) => read.start < call.start && usageOf(read) === "escapes"))
        continue;
      const best = functionFor(
        call,
        endReadBy(variable.reads.filter((read) => read.start > call.end)),
      );
      if (best)
        report(call, `Only one end of ${quote(receiver)} is used after this. Use \`${best}\`.`);
    }
  },
});

/** 0 or -1, if that is the only item that these mentions read. */
function endReadBy(mentions: readonly Node[]): number | undefined {
  const ends = new Set(
    mentions.map(({ field, parent }) =>
      field === "value" && parent?.is("subscript") && !storeInto(parent)
        ? numberOf(parent.get("subscript"))
        : undefined,
    ),
  );
  const [end] = ends;
  return ends.size === 1 && (end === 0 || end === -1) ? end : undefined;
}

function functionFor(sort: Node, end: number | undefined): string | undefined {
  const reverse = argumentOf(sort, -1, "reverse");
  if (end === undefined || (reverse && !reverse.is(["true", "false"]))) return undefined;
  const isOdd = argumentsOf(sort).some(
    (it) => it.kind.endsWith("splat") || it.get("name")?.text === "cmp",
  );
  if (isOdd) return undefined;
  // Of several ties `max` takes the first, and settled code may count on getting the last.
  if (end === -1 && argumentOf(sort, -1, "key") && isSettledCode(sort.tree)) return undefined;
  return (end === 0) === (reverse?.is("true") ?? false) ? "max" : "min";
}

function useFunction(call: Node, best: string, end: number | undefined): Fix | undefined {
  const [items] = argumentsOf(call);
  const key = argumentOf(call, -1, "key");
  // With a key, the last of several ties is another item than the first.
  if (!items || (key && end === -1) || /IndexError|LookupError/.test(guardingTry(call)?.text ?? ""))
    return undefined;
  const list =
    items.field === "arguments" ? items.text : `(${items.text}${key ? `, key=${key.text}` : ""})`;
  if (lookUp(best, call)) return undefined;
  return unsafeFix(
    `Use \`${best}\``,
    "no caller expects an IndexError when it is empty",
    replace(call.parent as Node, best + list),
  );
}
