// Where pages begin, and what the table of contents lists.
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { argumentTextOf, commandsNamed, isStarred, nameOf } from "./commands";
import { isInDefinition } from "./modes";
import { SECTIONING } from "./signatures";

export const PAGE_BREAKS = ["newpage", "clearpage", "cleardoublepage"];
/** They print a heading and then any number of pages. */
export const GENERATED_LISTS = [
  ...words(`tableofcontents listoffigures listoftables lstlistoflistings
  bibliography printbibliography printindex printglossary printglossaries printnomenclature`),
];

export function isHeading(node: Node | undefined): boolean {
  return node?.kind === "command" && SECTIONING.has(nameOf(node));
}

export function isStarredHeading(node: Node | undefined): boolean {
  return node !== undefined && isHeading(node) && isStarred(node);
}

/** The `\addcontentsline{toc}` commands that run where they stand. */
export const contentsEntriesOf = perTree((tree) =>
  commandsNamed(tree, ["addcontentsline"]).filter(
    (entry) => argumentTextOf(entry) === "toc" && !isInDefinition(entry),
  ),
);
