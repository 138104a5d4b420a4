import {
  commandsNamed,
  isBlank,
  isCommand,
  nameOf,
  nextVisible,
  previousVisible,
  visibleIn,
} from "#latex/commands";
import { isInText } from "#latex/modes";
import { isRedefined } from "#latex/project";
import { mayBeBareArgument } from "#latex/prose";
import { endsCell } from "#latex/rows";
import { neighbourOf } from "#latex/siblings";
import { ALIGNMENTS, FLOATS, SIZES, SWITCHES } from "#latex/signatures";
import { isUnderSwitch } from "#latex/switches";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const OBSOLETE = words("bf it rm sf tt sc sl");
const OTHER_SIZES = new Set([...SIZES].filter((size) => size !== "normalsize"));

export default detect("statement", {
  file({ tree }, report) {
    for (const change of commandsNamed(tree, SWITCHES)) {
      const group = change.next;
      if (
        !group?.is("group") ||
        group.start !== change.end ||
        !isInText(change) ||
        isRedefined(tree, nameOf(change))
      )
        continue;
      const [first] = visibleIn(group);
      // In `\small{\bfseries Note.} …` the braces are there for the second switch.
      if (
        !first ||
        (SWITCHES.has(nameOf(first)) &&
          first.next?.is("space") &&
          change.parent?.is("body") &&
          !previousVisible(change))
      )
        continue;
      if (mayBeBareArgument(change) || endsCell(nextVisible(group))) continue;
      if (isCommand(change, "normalsize") && !isUnderSwitch(change, OTHER_SIZES)) continue;
      // A float is meant to be centred to its end.
      if (isCommand(change, "centering") && FLOATS.has(nameOf(change.parent?.parent))) continue;
      const leaks = isFollowedByText(group);
      // The end of a group or environment stops it in time; the end of an input file does not.
      if (!leaks && (change.parent !== tree.root || OBSOLETE.has(nameOf(change)))) continue;
      const isAlignment = ALIGNMENTS.has(nameOf(change));
      const proper = `{${change.text} …${isAlignment ? "\\par" : ""}}`;
      const effect = leaks
        ? "so it also changes the text after the braces"
        : "so these braces do not limit it";
      report(
        change,
        `${quote(change)} takes no argument, ${effect}. Write ${quote(proper)}.`,
        () =>
          isAlignment
            ? undefined
            : unsafeFix(
                `Write ${quote(proper)}`,
                "only the text in the braces should change",
                replace({ start: change.start, end: group.start + 1 }, `{${change.text} `),
              ),
      );
    }
  },
});

function isFollowedByText(group: Node): boolean {
  const next = neighbourOf(group, "next", (it) => isBlank(it) || isCommand(it, "par", "label"));
  return (
    next !== undefined &&
    !endsCell(next) &&
    !(SIZES.has(nameOf(next)) || isCommand(next, "normalfont"))
  );
}
