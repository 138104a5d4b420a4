// The rows and cells of tables and alignments.
import type { Node } from "#syntax/node";
import { isCommand, nameOf, visibleIn } from "./commands";
import { TABLES } from "./signatures";

/** The rows of an alignment or a table, without blanks and without the `\\` between them. */
export function rowsOf(environment: Node): Node[][] {
  const rows: Node[][] = [[]];
  for (const node of visibleIn(environment)) {
    if (isCommand(node, "\\", "tabularnewline")) rows.push([]);
    else rows.at(-1)?.push(node);
  }
  return rows;
}

/** The `&` or `\\` after a cell of a table, where a change of font ends. */
export function endsCell(node: Node | undefined): boolean {
  return node?.text === "&" || (isCommand(node, "\\") && TABLES.has(nameOf(node?.parent?.parent)));
}
