import { boxRowsOf, fillsLine, shareOfLine } from "#latex/boxes";
import { contentOf, headOf, isCommand } from "#latex/commands";
import { commandsInProject } from "#latex/project";
import { textAfter } from "#latex/source-text";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { perTree } from "#syntax/memo";

const ABSORB_WIDTH = [
  "makebox",
  "centerline",
  "resizebox",
  "scalebox",
  "adjustbox",
  "rlap",
  "llap",
];
const NO_PADDING = /^\\fboxsep\}?\s*[={]?\s*(?:0(?:pt|mm|cm|em)|-|\\z@)/;

export default detect("statement", {
  file({ tree }, report) {
    for (const row of boxRowsOf(tree)) {
      if (!row.boxes.some(({ frame }) => frame)) continue;
      const isFull = fillsLine(row);
      for (const { frame, width } of row.boxes) {
        if (!frame || !width || !(isFull || shareOfLine(width) === 1)) continue;
        if (frame.ancestors().some((it) => isCommand(it, ...ABSORB_WIDTH)) || dropsPadding(tree))
          continue;
        const border = isCommand(frame, "colorbox") ? "2\\fboxsep" : "2\\fboxsep-2\\fboxrule";
        const inner = { start: width.start + 1, end: width.end - 1 };
        report(
          inner,
          `${quote(headOf(frame))} adds its border to ${quote(contentOf(width))}, which overfills the line. Write \`-${border}\` into the width.`,
          () =>
            unsafeFix(
              "Subtract the border",
              "the contents fit the narrower box",
              replace(inner, `\\dimexpr${contentOf(width)}-${border}\\relax`),
            ),
        );
      }
    }
  },
});

const dropsPadding = perTree((tree) =>
  commandsInProject(tree, ["fboxsep"]).some((it) => NO_PADDING.test(it.text + textAfter(it, 12))),
);
