import { hasUnsignedType, measuredBy } from "#cpp/arithmetic";
import { methodCalledOn, methodCallsNamed } from "#cpp/calls";
import { isChangedIn, usageOf } from "#cpp/changes";
import { constantValueOf } from "#cpp/constants";
import { hasSpecifier } from "#cpp/declarations";
import { isTestFile } from "#cpp/files";
import { canLeaveEarly, jumpsOf } from "#cpp/flow";
import { LOOPS } from "#cpp/kinds";
import { CONTAINERS, MUTATORS } from "#cpp/library";
import { operationUsing } from "#cpp/operations";
import { isPure } from "#cpp/purity";
import { variableOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import { rangeBetween, steppingLoopOf } from "#cpp/stepping-loops";
import { bodyOf, headerOf, numberOf } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertLinesBefore } from "#syntax/indentation";
import type { Node } from "#syntax/node";

const HANDFUL = 8;

export default detect("function", {
  file({ tree }, report) {
    for (const { call, receiver } of methodCallsNamed(tree, "push_back", "emplace_back")) {
      const vector = variableOf(receiver);
      if (
        vector?.kind !== "local" ||
        vector.references[0] !== receiver ||
        !isOneOf(typeOf(receiver), "std::vector")
      )
        continue;
      const loop = call.closest(LOOPS);
      const startsEmpty =
        (vector.initializer?.text ?? "{}") === "{}" && !hasSpecifier(vector.owner, "static");
      if (
        !loop ||
        !startsEmpty ||
        loop.parent !== vector.scope ||
        !bodyOf(loop).includes(call.parent as Node)
      )
        continue;
      if (jumpsOf(loop).length > 0 || canLeaveEarly(loop) || isTestFile(tree)) continue;
      const count = passesOf(loop);
      if (
        !count ||
        loop
          .within(vector.references)
          .filter((use) => MUTATORS.has(methodCalledOn(use)?.name ?? "")).length > 1
      )
        continue;
      report(
        headerOf(loop),
        `${quote(receiver)} will get ${quote(count.code)} elements. Reserve them before the loop.`,
        () =>
          count.mayBeNegative
            ? undefined
            : unsafeFix(
                "Reserve first",
                "the count is never huge by mistake",
                insertLinesBefore(loop, [`${receiver.text}.reserve(${count.code});`]),
              ),
      );
    }
  },
});

function passesOf(loop: Node): { code: string; mayBeNegative?: boolean } | undefined {
  const stepping = steppingLoopOf(loop);
  const items = stepping
    ? rangeBetween(stepping.start, stepping.limit)
    : loop.is("for_range_loop")
      ? loop.get("right")
      : undefined;
  if (items) {
    const isSized =
      isOneOf(typeOf(items), CONTAINERS) && !isOneOf(typeOf(items), "std::forward_list");
    return isSized && items.is(["identifier", "field_expression"])
      ? { code: `${items.text}.size()` }
      : undefined;
  }
  if (stepping?.step !== 1 || numberOf(stepping.start) !== (stepping.operator === "<=" ? 1 : 0))
    return undefined;
  const { limit, body } = stepping;
  const value = constantValueOf(limit);
  if (value !== undefined) return value > HANDFUL ? { code: limit.text } : undefined;
  const source = variableOf(measuredBy(limit) ?? limit);
  const isInput =
    source?.references.some((use) => usageOf(use) === "escapes" || operationUsing(use, ">>")) &&
    !measuredBy(limit);
  if (!source || isInput || isChangedIn(source, body) || !isPure(limit)) return undefined;
  return { code: limit.text, mayBeNegative: !measuredBy(limit) && !hasUnsignedType(limit) };
}
