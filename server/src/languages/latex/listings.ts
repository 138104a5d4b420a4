// Code listings: their settings and their lines.
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import type { Span } from "#syntax/source";
import { optionalArgumentsOf } from "./commands";
import { commandsInProject } from "./project";

const LISTING_SETTERS = [
  ...words(`lstset lstdefinestyle lstdefinelanguage setminted fvset
  RecustomVerbatimEnvironment`),
];

const sharedListingSettingsOf = perTree((tree) =>
  commandsInProject(tree, LISTING_SETTERS)
    .map(
      ({ start, end, tree: file }) =>
        // The scanner may not know all the arguments, so the rest of the paragraph is read too.
        file.text.slice(start, end) +
        (file.text.slice(end, end + 2000).split(/\n\s*\n|\\begin/)[0] ?? ""),
    )
    .join("\n"),
);

/** Whether a key may be set for a listing, in its own options or anywhere in the preamble. */
export function hasListingKey(listing: Node, key: RegExp): boolean {
  return (
    optionalArgumentsOf(listing).some(({ text }) => key.test(text)) ||
    key.test(sharedListingSettingsOf(listing.tree))
  );
}

/** The lines between a verbatim environment's `\begin` line and its `\end` line. */
export function listingLinesOf(listing: Node): (Span & { readonly text: string })[] {
  const { lines } = listing.tree;
  const first = (listing.get("begin") ?? listing).endLine + 1;
  return Array.from({ length: Math.max(0, listing.endLine - first) }, (_, index) => ({
    start: lines.startOf(first + index),
    end: lines.endOf(first + index),
    text: lines.textOf(first + index),
  }));
}
