import { environmentsNamed, isCommand, lastVisibleIn, nameOf, visibleIn } from "#latex/commands";
import { withStars } from "#latex/signatures";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { remove, removeLines } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

const ALIGNED = withStars("align gather multline flalign alignat eqnarray");

export default detect("statement", {
  file({ tree }, report) {
    for (const display of environmentsNamed(tree, ALIGNED)) {
      const last = lastVisibleIn(display);
      if (!last || !isCommand(last, "\\")) continue;
      const inside = visibleIn(display);
      const firstBreak = inside[inside.findLastIndex((node) => !isCommand(node, "\\")) + 1] as Node;
      report(
        last,
        `This \`\\\\\` adds an empty row at the end of ${quote(nameOf(display))}. Remove it.`,
        () => {
          const space = firstBreak.previous;
          const removal =
            space?.text === " " && space.end === firstBreak.start
              ? remove(spanOf(space, last))
              : removeLines(firstBreak, last);
          return unsafeFix(
            "Remove the last `\\\\`",
            losesNumber(display)
              ? "nothing relies on the later equation numbers"
              : "the space below the formula is not wanted",
            removal,
          );
        },
      );
    }
  },
});

/** A `multline` has one number, however many rows it has. */
function losesNumber(display: Node): boolean {
  return !nameOf(display).endsWith("*") && nameOf(display) !== "multline";
}
