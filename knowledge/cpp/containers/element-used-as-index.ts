import { isRead } from "#cpp/changes";
import { elementTypeOf } from "#cpp/element-types";
import { indexedIn, lookupBy } from "#cpp/lookups";
import { operationUsing } from "#cpp/operations";
import { declaredBy } from "#cpp/scopes";
import { isArithmetic } from "#cpp/spelled-types";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

const HOLDS_POSITIONS = /perm|parent|next|prev|link|ind(?:ex|ices)|idx|order|succ|root|map/i;

export default detect("function", {
  for_range_loop(loop, report) {
    const [items, [element]] = [loop.get("right"), declaredBy(loop)];
    if (
      !items ||
      !element ||
      !isArithmetic(elementTypeOf(typeOf(items))) ||
      HOLDS_POSITIONS.test(items.text)
    )
      return;
    const lookups = element.references.flatMap((use) => lookupIn(items, use) ?? []);
    const [first] = lookups;
    const isOnlyPrinted = element.references.every(
      (use) => lookupIn(items, use) || operationUsing(use, "<<"),
    );
    if (!first || !isOnlyPrinted) return;
    report(
      first,
      `${quote(element.name)} is already an element of ${quote(items)}, not a position in it. Use it directly.`,
      () =>
        lookups.every(isRead)
          ? unsafeFix(
              "Use the element",
              "no position was meant",
              lookups.map((it) => replace(it, element.name.text)),
            )
          : undefined,
    );
  },
});

function lookupIn(items: Node, use: Node): Node | undefined {
  const access = lookupBy(use);
  return sameCode(indexedIn(access), items) ? access : undefined;
}
