import { storeInto } from "#python/bindings";
import { callTaking, isCallTo, methodCallOf, methodCallsNamed } from "#python/calls";
import { mentionsOf, usageOf } from "#python/changes";
import { numberOf } from "#python/literals";
import { scopeOf, variableOf } from "#python/scopes";
import { functionAround, operatorOf, rootNameOf, statementOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";

export default detect("function", {
  file({ tree }, report) {
    const picks = tree
      .ofKind("subscript")
      .filter((it) => it.children.length === 2 && it.children[1]?.is("integer"));
    for (const same of groupByRecord(picks, (pick) => pick.children[0] as Node)) {
      const [first] = same as [Node];
      if (!rootNameOf(first)) continue;
      const record = first.children[0] as Node;
      const indexes = new Set(same.map((pick) => numberOf(pick.children[1]) ?? 0));
      if (
        indexes.size < 2 ||
        Math.max(...indexes) >= 2 * indexes.size ||
        same.some((pick) => storeInto(pick))
      )
        continue;
      if (
        same.length < (isFreshRow(record) || same.every(isCopiedOrCalculated) ? 2 : 3) ||
        same.every(isGivenAName) ||
        same.some(isShifted) ||
        !isRecord(record, Math.max(...indexes))
      )
        continue;
      report(
        first,
        `The fields of ${quote(record)} are picked out by number. Unpack them into names.`,
      );
    }
    const groups = methodCallsNamed(tree, "group")
      .filter(({ args }) => args.length === 1 && numberOf(args[0]))
      .map(({ call }) => call);
    for (const same of groupByRecord(groups, (call) => methodCallOf(call)?.receiver as Node)) {
      if (new Set(same.map(({ text }) => text)).size < 3) continue;
      report(
        same[0] as Node,
        "The groups are picked out by number. Unpack `.groups()` into names, or name them in the pattern.",
      );
    }
  },
});

function groupByRecord(picks: readonly Node[], recordOf: (pick: Node) => Node): Node[][] {
  const byOwner = groupBy(picks, (pick) => {
    const variable = variableOf(rootNameOf(recordOf(pick)));
    return !variable || variable.scope.kind === "module" ? scopeOf(pick) : variable;
  });

  return [...byOwner.values()].flatMap((owned) => [
    ...groupBy(owned, (pick) => recordOf(pick).text).values(),
  ]);
}

function isFreshRow(record: Node): boolean {
  const bindings = variableOf(record)?.bindings ?? [];
  return (
    bindings.length > 0 &&
    bindings.every(
      ({ kind, value }) =>
        kind === "for" || /split$|partition$/.test(methodCallOf(value)?.name ?? ""),
    )
  );
}

function isRecord(record: Node, lastIndex: number): boolean {
  if (
    ["str", "bytes", "dict"].includes(typeOf(record) ?? "") ||
    /argv|version|^self$|\.(?:args|children)$/.test(record.text)
  )
    return false;
  // Whatever is sliced, measured, grown or indexed by a variable is a sequence of any length.
  const mentions =
    variableOf(record)?.reads ?? mentionsOf(record, functionAround(record) ?? statementOf(record));
  return !mentions.some(
    (read) =>
      (read.field === "value" &&
        read.parent?.is("subscript") &&
        numberOf(read.next) === undefined) ||
      isMeasuredFreely(read, lastIndex) ||
      usageOf(read) === "mutated",
  );
}

function isGivenAName(pick: Node): boolean {
  return pick.parent?.is("expression_list") === true && pick.parent.field === "right";
}

/** Bytes that are put together into a number have no names to give. */
function isShifted(pick: Node): boolean {
  return operatorOf(pick.parent) === "<<";
}

function isCopiedOrCalculated({ parent, field }: Node): boolean {
  return parent?.is("assignment") ? field === "right" : /^[-*]$/.test(operatorOf(parent) ?? "");
}

/** A test for one exact length is how a record is checked. */
function isMeasuredFreely(read: Node, lastIndex: number): boolean {
  const call = callTaking(read);
  return (
    isCallTo(call, "len") &&
    !(/^[=!]=$/.test(operatorOf(call?.parent) ?? "") && (numberOf(call?.next) ?? 0) > lastIndex)
  );
}
