import { methodCalledOn } from "#cpp/calls";
import { isChangedIn, usageOf } from "#cpp/changes";
import type { Declaration } from "#cpp/declarations";
import { enclosingFunction } from "#cpp/functions";
import { variableOf } from "#cpp/scopes";
import { isOneOf, spelledType } from "#cpp/spelled-types";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const SHARED_CONTAINERS = words(
  "QList QVector QMap QHash QSet QStringList QMultiMap QMultiHash QQueue QStack QVariantList",
);
const DETACHING = words("begin end rbegin rend data first last front back find detach");

export default detect("function", {
  for_range_loop(loop, report) {
    const range = loop.get("right");
    const container = variableOf(range);
    const type = declaredTypeOf(container);
    if (
      !range ||
      !container ||
      !isOneOf(type, SHARED_CONTAINERS) ||
      type?.isConst ||
      !/^for\s*\(/.test(loop.text)
    )
      return;
    const element = spelledType(loop);
    if (element?.reference && !element.isConst) return;
    if (container.kind === "field" && enclosingFunction(loop)?.isConst) return;
    if (
      (container.kind === "local" && !type?.reference && !isStillShared(container, loop)) ||
      isChangedIn(container, loop)
    )
      return;
    report(
      range,
      `If ${quote(range)} is shared, this loop copies all of it. Loop over \`std::as_const(${range.text})\`.`,
    );
  },
});

/** A local shares its data from when it copies another variable until its first non-const access. */
function isStillShared({ initializer, references }: Declaration, loop: Node): boolean {
  if (!initializer?.is(["identifier", "field_expression"])) return false;
  const detaches = (use: Node): boolean =>
    usageOf(use) === "mutated" || DETACHING.has(methodCalledOn(use)?.name ?? "");
  return !references.some((use) => use.start < loop.start && detaches(use));
}
