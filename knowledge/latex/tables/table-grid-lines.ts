import { argumentsOf, environmentsNamed, isCommand, isEnvironment } from "#latex/commands";
import { rowsOf } from "#latex/rows";
import { TABLES } from "#latex/signatures";
import { usePackage } from "#latex/use-package";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { remove, removeLines, replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";

const RULED_ROWS_OF_A_GRID = 3;

export default detect("statement", {
  file({ tree }, report) {
    for (const table of environmentsNamed(tree, TABLES)) {
      const columns = argumentsOf(table).at(-1);
      const bars = columns?.children.filter(({ text }) => text === "|") ?? [];
      if (!columns || bars.length === 0) continue;
      const rows = rowsOf(table);
      if (rows.some(([first]) => isCommand(first, "toprule", "midrule"))) {
        report(columns, "The rules of `booktabs` leave gaps in vertical lines. Drop the `|`.");
      } else if (isRuledThroughout(rows) && holdsData(rows)) {
        report(
          columns,
          "A full grid crowds this table. Drop the `|`, and keep `\\toprule`, `\\midrule` and `\\bottomrule` from `booktabs`.",
          () =>
            unsafeFix(
              "Use `booktabs` rules",
              "the first row is the header",
              bars.map(remove),
              lighten(table, rows),
              usePackage(tree, "booktabs"),
            ),
        );
      }
    }
  },
});

function isRuledThroughout(rows: readonly Node[][]): boolean {
  let run = 0;
  return rows
    .slice(1)
    .some(([first]) => (run = isCommand(first, "hline") ? run + 1 : 0) >= RULED_ROWS_OF_A_GRID);
}

/** A board or a truth table has no words, and a form has mostly empty cells at the ends of its rows. */
function holdsData(rows: readonly Node[][]): boolean {
  const hasWords = rows
    .flat()
    .some((node) => node.findAll("word").some(({ text }) => text.length > 2));
  return hasWords && rows.filter((row) => row.at(-1)?.text === "&").length * 2 < rows.length;
}

function lighten(table: Node, rows: readonly Node[][]): Edit[] | undefined {
  if (
    !isEnvironment(table, "tabular", "tabularx") ||
    /\\(?:multi(?:column|row)|cline|hline\s*\\hline)/.test(table.text)
  )
    return undefined;
  return rows.flatMap(([rule, ...cells], index) => {
    if (!rule || !isCommand(rule, "hline")) return [];
    const name = cells.length === 0 ? "\\bottomrule" : ["\\toprule", "\\midrule"][index];
    return name ? replace(rule, name) : removeLines(rule);
  });
}
