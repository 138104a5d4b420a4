import {
  argumentTextOf,
  commandsNamed,
  documentEnvironmentOf,
  isCommand,
  openingOf,
} from "#latex/commands";
import { definersOf } from "#latex/declarations";
import { isInDefinition } from "#latex/modes";
import { PAGE_BREAKS } from "#latex/pages";
import { commandsInProject, hasPackage } from "#latex/project";
import { neighbourOf } from "#latex/siblings";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { byPosition, insertAfter, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";
import { overlaps, PAST_ANY_TEXT } from "#syntax/source";

const RESTYLERS = ["pagenumbering", "frontmatter", "mainmatter"];
const OPTION_GIVERS = [
  "documentclass",
  "usepackage",
  "RequirePackage",
  "PassOptionsToPackage",
  "hypersetup",
];
const OWN_ANCHORS = /(?:pageanchor|hypertexnames)\s*=\s*false/;

export default detect("file", {
  file({ tree }, report) {
    const document = documentEnvironmentOf(tree);
    if (
      !document ||
      !hasPackage(tree, "hyperref") ||
      commandsInProject(tree, OPTION_GIVERS).some(({ text }) => OWN_ANCHORS.test(text))
    )
      return;
    const inBody = (nodes: readonly Node[]): Node[] => nodes.filter((it) => !isInDefinition(it));
    const restylers = inBody([
      ...commandsNamed(tree, RESTYLERS),
      ...definersOf(tree, "thepage"),
    ]).sort(byPosition);
    const breaks = inBody(
      document.within(commandsNamed(tree, [...PAGE_BREAKS, "include", "chapter"])),
    ).filter(endsPage);
    const countBreaks = (start: number, end: number): number =>
      countBefore(breaks, end) - countBefore(breaks, start);

    for (const [index, restyler] of restylers.entries()) {
      if (
        argumentTextOf(restyler) === "gobble" &&
        countBreaks(restyler.end, restylers[index + 1]?.start ?? Infinity) > 1
      )
        report(
          restyler,
          "These pages all get the same, empty name, so links cannot tell them apart. Number them, and use `\\pagestyle{empty}`.",
        );
    }

    const resets = inBody(commandsNamed(tree, ["setcounter"])).filter(
      (it) => argumentTextOf(it) === "page",
    );
    for (const [index, reset] of resets.entries()) {
      if (valueOf(reset) < -1)
        report(
          reset,
          "Negative numbers keep these pages apart, but show in the contents and the PDF viewer. Use `\\pagenumbering{roman}` for them.",
        );
      if (valueOf(reset) !== 1 || valueOf(resets[index - 1]) < 1) continue;
      const at = countBefore(restylers, reset.start);
      const [lastStyle, nextStyle] = [restylers[at - 1], restylers[at]];
      if (countBreaks(lastStyle?.end ?? 0, reset.start) === 0) continue;
      if ([lastStyle, nextStyle].some((it) => it && goesWith(it, reset))) continue;
      report(
        reset,
        "There is a page 1 already, and links to this one will lead there. Give the earlier pages another style with `\\pagenumbering`.",
        () =>
          restylers.length > 0 || resets.length > 1
            ? undefined
            : unsafeFix(
                "Number the earlier pages in roman",
                "they are front matter",
                insertAfter(openingOf(document), "\n\\pagenumbering{roman}"),
                replace(reset, "\\pagenumbering{arabic}"),
              ),
      );
    }
  },
});

function endsPage(pageBreak: Node): boolean {
  const before = neighbourOf(pageBreak, "previous");
  return before !== undefined && !isCommand(before, ...PAGE_BREAKS);
}

function countBefore(nodes: readonly Node[], offset: number): number {
  return firstIndexWhere(nodes, ({ start }) => start >= offset);
}

/** Whether a change of style stands close to the reset, or with nothing printed in between. */
function goesWith(restyler: Node, reset: Node): boolean {
  const run = {
    start: neighbourOf(reset, "previous")?.start ?? 0,
    end: neighbourOf(reset, "next")?.end ?? PAST_ANY_TEXT,
  };
  return overlaps(run, restyler) || Math.abs(restyler.line - reset.line) <= 3;
}

function valueOf(reset: Node | undefined): number {
  return reset ? parseInt(argumentTextOf(reset, 1)) : NaN;
}
