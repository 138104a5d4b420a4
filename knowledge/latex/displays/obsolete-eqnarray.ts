import {
  closerOf,
  environmentsNamed,
  isCommand,
  isControlWord,
  nameOf,
  openerOf,
} from "#latex/commands";
import { isRelation } from "#latex/formulas";
import { isInDefinition } from "#latex/modes";
import { rowsOf } from "#latex/rows";
import { lacksAmsmath, usePackage } from "#latex/use-package";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { remove, replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

export default detect("statement", {
  file({ tree }, report) {
    for (const old of environmentsNamed(tree, ["eqnarray", "eqnarray*"])) {
      if (lacksAmsmath(tree)) return;
      if (isLaidOutAsTable(old)) continue;
      const name = nameOf(old).replace("eqnarray", "align");
      const fault = middleCellsOf(old).some((cell) => cell.length > 0)
        ? "spaces its relations too widely"
        : "is obsolete, and is spaced unlike other displays";
      report(
        openerOf(old),
        `${quote(nameOf(old))} ${fault}. Use ${quote(name)} from \`amsmath\`.`,
        () =>
          /\\lefteqn\b/.test(old.text) || isInDefinition(old) || rowsOf(old).some(hasTwoLabels)
            ? undefined
            : unsafeFix(
                `Use ${quote(name)}`,
                "the rows still line up",
                replace(openerOf(old), `\\begin{${name}}`),
                rowsOf(old).flatMap(dropSecondTab),
                replace(closerOf(old), `\\end{${name}}`),
                usePackage(tree, "amsmath"),
              ),
      );
    }
  },
});

function middleCellsOf(environment: Node): Node[][] {
  return rowsOf(environment).flatMap((row) => {
    const [first, second] = row.filter(({ text }) => text === "&");
    return first && second ? [row.slice(row.indexOf(first) + 1, row.indexOf(second))] : [];
  });
}

/** A middle column with gaps and no relation keeps the third one in line, which `align` would not. */
function isLaidOutAsTable(environment: Node): boolean {
  const cells = middleCellsOf(environment);
  const filled = cells.filter((cell) => cell.length > 0);
  return filled.length > 0 && filled.length < cells.length && !filled.flat().some(isRelation);
}

/** An error in `align`. */
function hasTwoLabels(row: readonly Node[]): boolean {
  return row.filter((node) => isCommand(node, "label")).length > 1;
}

function dropSecondTab(row: readonly Node[]): Edit[] {
  const tab = row.filter(({ text }) => text === "&")[1];
  if (!tab) return [];
  const { previous, next } = tab;
  if (previous?.is("space") && previous.text === " " && next?.is("space"))
    return [remove(spanOf(previous, tab))];
  return [replace(tab, isControlWord(previous) && next?.is("word") ? " " : "")];
}
