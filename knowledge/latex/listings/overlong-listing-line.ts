import {
  contentOf,
  environmentAround,
  environmentsNamed,
  openingOf,
  optionalArgumentsOf,
} from "#latex/commands";
import { hasListingKey, listingLinesOf } from "#latex/listings";
import { hasPlainClass, projectOf } from "#latex/project";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { insertAfter, insertAt } from "#syntax/edits";
import { words } from "#syntax/search";

const LONGEST_LINE = 90;
const WRAPS_OR_SHRINKS = /breaklines|tiny|scriptsize|\\fontsize|escape/;
const WIDE_PAGE = words("landscape sidewaysfigure tiny scriptsize");

export default detect("statement", {
  file({ tree }, report) {
    for (const listing of environmentsNamed(tree, ["lstlisting", "minted"])) {
      const { isComplete, documentClass, loads } = projectOf(tree);
      if (!isComplete || !hasPlainClass(tree)) return;
      const long = listingLinesOf(listing).find(({ text }) => text.trimEnd().length > LONGEST_LINE);
      if (
        !long ||
        hasListingKey(listing, WRAPS_OR_SHRINKS) ||
        environmentAround(listing, WIDE_PAGE)
      )
        continue;
      if ([documentClass, ...loads].some((load) => load?.options.includes("landscape"))) return;
      report(
        openingOf(listing),
        `A line of ${long.text.trimEnd().length} characters will run past the margin. Set \`breaklines\`.`,
        () => {
          const [options] = optionalArgumentsOf(listing);
          return unsafeFix(
            "Set `breaklines`",
            "the breaks read well",
            options
              ? insertAt(options.start + 1, contentOf(options) ? "breaklines," : "breaklines")
              : insertAfter(openingOf(listing), "[breaklines]"),
          );
        },
      );
    }
  },
});
