import { headOf, isCommand, isEnvironment } from "#latex/commands";
import { contentsEntriesOf, GENERATED_LISTS, isStarredHeading, PAGE_BREAKS } from "#latex/pages";
import { hasPackage } from "#latex/project";
import { isInvisible, neighbourOf } from "#latex/siblings";
import { detect } from "#rules/detector";
import { safeFix } from "#rules/fix";
import { insertBefore } from "#syntax/edits";
import { insertLinesBefore } from "#syntax/indentation";
import type { Node } from "#syntax/node";

const isPassed = (node: Node): boolean => isInvisible(node) && !isCommand(node, "phantomsection");

export default detect("statement", {
  file({ tree }, report) {
    for (const entry of contentsEntriesOf(tree)) {
      if (!hasPackage(tree, "hyperref") || !lacksAnchor(entry)) continue;
      report(
        headOf(entry),
        "This entry will link to an earlier heading. Put `\\phantomsection` before it.",
        () =>
          safeFix(
            "Add `\\phantomsection`",
            insertLinesBefore(entry, ["\\phantomsection"]) ??
              insertBefore(entry, "\\phantomsection"),
          ),
      );
    }
  },
});

function lacksAnchor(entry: Node): boolean {
  const before = neighbourOf(entry, "previous", isPassed);
  if (!before) return isEnvironment(entry.parent?.parent, "abstract");
  if (isCommand(before, ...PAGE_BREAKS, "include")) return true;
  // After prose, an entry for the heading that follows.
  const after = neighbourOf(entry, "next");
  return (
    before.is(["word", "symbol"]) &&
    (isCommand(after, ...GENERATED_LISTS) || isStarredHeading(after))
  );
}
