import { boxRowsOf, isGap, shareOfLine } from "#latex/boxes";
import {
  argumentsOf,
  contentOf,
  headOf,
  insideOf,
  isCommand,
  isEnvironment,
  openingOf,
  optionalArgumentsOf,
} from "#latex/commands";
import { isRunningText } from "#latex/prose";
import { isInvisible, neighbourOf } from "#latex/siblings";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { insertAfter } from "#syntax/edits";
import type { Node } from "#syntax/node";
import type { Span } from "#syntax/source";

const FILLERS = ["lipsum", "blindtext"];

export default detect("statement", {
  file({ tree }, report) {
    for (const { boxes } of boxRowsOf(tree)) {
      const pages = boxes
        .map(({ node }) => node)
        .filter(
          (it) => isEnvironment(it, "minipage") && contentOf(optionalArgumentsOf(it)[0]) === "t",
        );
      const starts = pages.flatMap(
        (page) => insideOf(page).find((it) => !isInvisible(it) && !isCommand(it, "noindent")) ?? [],
      );
      if (!starts.some((it) => isRunningText(it) || isCommand(it, ...FILLERS))) continue;
      const picture = starts.find(isUnalignedPicture);
      if (!picture) {
        const loose = pages.flatMap(neighboursOf).find(isUnalignedPicture);
        if (loose)
          report(
            placeOf(loose),
            "This picture's baseline, not its top, lines up with the `[t]` minipage beside it. Wrap it in `\\adjustbox{valign=t}`.",
          );
        continue;
      }
      report(
        placeOf(picture),
        "`[t]` aligns this picture's baseline, not its top, with the text beside it. Start the minipages with `\\vspace{0pt}`.",
        () =>
          unsafeFix(
            "Align the tops",
            "that is the look you want",
            pages.map((page) => insertAfter(page.get("begin") ?? page, "\\vspace{0pt}")),
          ),
      );
    }
  },
});

function isUnalignedPicture(node: Node): boolean {
  return (
    (isCommand(node, "includegraphics", "qrcode") || isEnvironment(node, "tikzpicture")) &&
    !optionalArgumentsOf(node).some(({ text }) => /align|baseline|raise|overlay|angle/.test(text))
  );
}

function placeOf(picture: Node): Span {
  return picture.is("command") ? headOf(picture) : openingOf(picture);
}

/** What stands on the same line as a box that leaves room for it. */
function neighboursOf(box: Node): Node[] {
  if (shareOfLine(argumentsOf(box)[0]) >= 1) return [];
  return [neighbourOf(box, "previous", isGap), neighbourOf(box, "next", isGap)].flatMap(
    (it) => it ?? [],
  );
}
