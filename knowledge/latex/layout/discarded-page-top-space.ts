import {
  argumentTextOf,
  commandsNamed,
  headOf,
  isCommand,
  isEnvironment,
  isStarred,
} from "#latex/commands";
import { classOf } from "#latex/declarations";
import { PAGE_BREAKS } from "#latex/pages";
import { isSetting, neighbourOf } from "#latex/siblings";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    for (const space of commandsNamed(tree, ["vspace", "vfill"])) {
      if (isStarred(space) || /^0[a-z]{2}$/.test(argumentTextOf(space)) || !startsPage(space))
        continue;
      const head = headOf(space);
      const kept = isCommand(space, "vfill") ? "\\vspace*{\\fill}" : "\\vspace*";
      report(
        head,
        `${quote(head)} is thrown away at the top of a page. Write ${quote(kept)} to keep it.`,
        () =>
          unsafeFix(
            `Write ${quote(kept)}`,
            "you want the space, which will now show",
            replace(head, kept),
          ),
      );
    }
  },
});

function startsPage(node: Node): boolean {
  const before = neighbourOf(node, "previous", isSetting);
  if (before) return isCommand(before, ...PAGE_BREAKS);
  const outer = node.parent?.parent;
  if (!outer || !node.parent?.is("body")) return false;
  return (
    isEnvironment(outer, "titlepage") ||
    (isEnvironment(outer, "document") &&
      !["standalone", "subfiles"].includes(classOf(node.tree)?.name ?? "")) ||
    (isEnvironment(outer, "center", "flushleft", "flushright") && startsPage(outer))
  );
}
