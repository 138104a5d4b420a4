import { argumentTextOf, headOf, isCommand, isEnvironment, nameOf } from "#latex/commands";
import {
  contentsEntriesOf,
  GENERATED_LISTS,
  isHeading,
  isStarredHeading,
  PAGE_BREAKS,
} from "#latex/pages";
import { hasPackage, isRedefined } from "#latex/project";
import { neighbourOf } from "#latex/siblings";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { removeLines } from "#syntax/edits";
import { insertLinesAfter, insertLinesBefore } from "#syntax/indentation";
import type { Node } from "#syntax/node";

const NEW_PAGE = [
  ...PAGE_BREAKS,
  "include",
  "frontmatter",
  "mainmatter",
  "backmatter",
  "maketitle",
  "pagebreak",
];

export default detect("statement", {
  file({ tree }, report) {
    for (const entry of contentsEntriesOf(tree)) {
      const [before, after] = [neighbourOf(entry, "previous"), neighbourOf(entry, "next")];
      if (!before || isHeading(before)) continue;
      const isChapter = argumentTextOf(entry, 1) === "chapter";
      const precedesChapter = isCommand(after, "chapter") && isStarredHeading(after);
      const precedesList = isList(after);
      const belongsToNext = precedesList || isStarredHeading(after);
      if (isList(before) && !belongsToNext) {
        report(
          headOf(entry),
          "This records the last page of the list above it. Add the entry before the list, on a fresh page.",
          () =>
            unsafeFix(
              "Move the entry before the list",
              "the list may start a new page",
              removeLines(entry),
              insertLinesBefore(before, [
                isChapter ? "\\cleardoublepage" : "\\clearpage",
                ...(hasPackage(tree, "hyperref") ? ["\\phantomsection"] : []),
                entry.text,
              ]),
            ),
        );
      } else if (
        after &&
        isCommand(after, "include") &&
        argumentTextOf(entry, 1) !== "part" &&
        // On a fresh page, a chapter's entry stands for the unnumbered heading that opens the file.
        !(isChapter && isCommand(before, "cleardoublepage"))
      ) {
        report(
          headOf(entry),
          `This entry is written apart from ${quote(after)}, and can get the wrong page or place. Put it in that file, after the heading.`,
        );
      } else if (after && (precedesChapter || (precedesList && isChapter)) && !mayEndPage(before)) {
        report(
          headOf(entry),
          "This entry is not on the first page of its heading, which starts a new one. Put `\\cleardoublepage` before the entry, or the entry after the heading.",
          () =>
            precedesChapter
              ? unsafeFix(
                  "Move the entry after the heading",
                  "it stands for that heading",
                  removeLines(entry),
                  insertLinesAfter(after, [entry.text]),
                )
              : undefined,
        );
      }
    }
  },
});

function isList(node: Node | undefined): boolean {
  return isCommand(node, ...GENERATED_LISTS) || isEnvironment(node, "thebibliography");
}

function mayEndPage(node: Node): boolean {
  return (
    isCommand(node, ...NEW_PAGE, "input") ||
    isEnvironment(node, "titlepage", "abstract") ||
    isRedefined(node.tree, nameOf(node)) ||
    /clear|page/i.test(nameOf(node))
  );
}
