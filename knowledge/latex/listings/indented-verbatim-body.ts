import { environmentsNamed, nameOf, openingOf } from "#latex/commands";
import { hasListingKey, listingLinesOf } from "#latex/listings";
import { projectOf } from "#latex/project";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { remove } from "#syntax/edits";
import { indentationOf } from "#syntax/indentation";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    for (const listing of environmentsNamed(tree, [
      "verbatim",
      "verbatim*",
      "Verbatim",
      "lstlisting",
      "minted",
    ])) {
      if (!indentationOf(listing)) continue;
      const lines = listingLinesOf(listing).filter(({ text }) => text.trim());
      if (
        lines.length === 0 ||
        !lines.every(({ text }) => /^[ \t]/.test(text)) ||
        mayGobble(listing)
      )
        continue;
      report(
        openingOf(listing),
        `The indentation of this ${quote(nameOf(listing))} block will be printed. Start its lines at the left edge.`,
        () => {
          const depth = lines.reduce(
            (least, { text }) => Math.min(least, text.search(/\S/)),
            Infinity,
          );
          const end = listing.get("end") ?? listing;
          const beforeEnd = tree.lines.startsLine(end.start)
            ? remove({ start: tree.lines.startOf(end.line), end: end.start })
            : [];
          return unsafeFix(
            "Remove the indentation",
            "it is no part of the listing",
            lines.map(({ start }) => remove({ start, end: start + depth })),
            beforeEnd,
          );
        },
      );
    }
  },
});

function mayGobble(listing: Node): boolean {
  if (nameOf(listing).startsWith("verbatim")) return false;
  return !projectOf(listing.tree).isComplete || hasListingKey(listing, /gobble/);
}
