import { offsetOf } from "#python/accumulation";
import { classOfSelf } from "#python/attributes";
import { callsTo } from "#python/calls";
import { mayBeKeyed } from "#python/collection-evidence";
import { measuredBy } from "#python/item-changes";
import { lookupAround } from "#python/lookups";
import { isPure } from "#python/purity";
import { soleValueOf, variableOf } from "#python/scopes";
import { isSequence } from "#python/types";
import { targetAssigned } from "#python/value-uses";
import { detect, type Report } from "#rules/detector";
import { fixSafeIf, unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { remove, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  file({ tree }, report) {
    for (const call of callsTo(tree, "len")) {
      const name = targetAssigned(call);
      const lengths = name && soleValueOf(name) === call ? (variableOf(name)?.reads ?? []) : [call];
      // A length that also serves as a position is the end of a stretch, like any other.
      if (lengths.length > 1 && lengths.some((it) => it.parent?.is("comparison_operator")))
        continue;
      for (const length of lengths) checkLength(length, report);
    }
  },
});

function checkLength(length: Node, report: Report): void {
  const bound =
    length.field === "left" && length.parent?.is("binary_operator") ? length.parent : length;
  const slice = bound.parent?.is("slice") ? bound.parent : undefined;
  const lookup = lookupAround(slice ?? bound);
  const items = lookup?.get("value");
  if (
    !items ||
    !sameCode(items, measuredBy(length)) ||
    !isPure(items) ||
    mayBeKeyed(items) ||
    classOfSelf(items)
  )
    return;
  if (slice && slice.parts.filter((part) => part.is(":")).length > 1) return;
  if (bound === length) {
    if (slice?.parts.at(-1) !== bound) return;
    return report(
      bound,
      `A slice runs to the end of ${quote(items)} when this bound is left out.`,
      () =>
        fixSafeIf(
          isSequence(items) && length.is("call"),
          "Leave the bound out",
          `${quote(items)} is an ordinary sequence`,
          remove({ start: (slice.part(":") as Node).end, end: bound.end }),
        ),
    );
  }
  const { offset } = offsetOf(bound);
  // Past the front, `len(xs) - 3` wraps round to the end, where `-3` would stop.
  if (offset >= 0 || (slice && offset < -1) || !length.is("call")) return;
  report(bound, `${quote(String(offset))} counts from the end of ${quote(items)}.`, () =>
    // In a short sequence `len(xs) - 2` wraps round, where `-2` raises.
    offset < -1
      ? undefined
      : unsafeFix(
          `Use ${quote(String(offset))}`,
          `${quote(items)} is an ordinary sequence`,
          replace(bound, String(offset)),
        ),
  );
}
