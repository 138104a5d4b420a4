import { commandsNamed, documentEnvironmentOf, nameOf } from "#latex/commands";
import { isPreambleKnown } from "#latex/loading";
import { isInText, modeOf } from "#latex/modes";
import { syntaxAt } from "#latex/parse-file";
import { hasPackage, projectOf } from "#latex/project";
import { isInAddress } from "#latex/prose";
import { SECTIONING, SWITCHES, TABLES, TEXT_ENVIRONMENTS } from "#latex/signatures";
import { symbolsOutsideFormulas, textAfter, textBefore } from "#latex/source-text";
import { changesCategoryOf, usesHashAsDelimiter } from "#latex/special-characters";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { Characters } from "#syntax/scanning";

const SPECIAL = new Characters(/[_&#]/);
/** Commands that read the characters after them as a name or as code. */
const READS_ON = /\\(?:input\s+\S*|(?:[gex]?def|csname|char|@namedef)\b(?:(?!\\endcsname ).)*)$/;
const KEY_BEFORE = /[[,]\s*\w+\s*=[^,\]]*$/;
const ROW_END = /\\\\|\\cr\b|\\tabularnewline/;

export default detect("statement", {
  file({ tree }, report) {
    for (const sign of [...symbolsOutsideFormulas(tree, SPECIAL), ...tree.ofKind("parameter")]) {
      if (
        sign.parent?.kind === "math" ||
        !isInText(sign) ||
        syntaxAt(sign) !== "document" ||
        isInAddress(sign) ||
        READS_ON.test(textBefore(sign))
      )
        continue;
      const character = sign.text.charAt(0);
      // Loose brackets may hold the argument of a command that we do not know.
      const isInLooseGroup = sign
        .ancestors()
        .some(
          (holder) =>
            holder.is("group") && !holder.field && !SWITCHES.has(nameOf(holder.children[0])),
        );
      if (isInLooseGroup || changesCharacters(tree) || (character === "&" && mayBeInTable(sign)))
        continue;
      if (sign.parent?.is("optional") && KEY_BEFORE.test(textBefore(sign))) continue;
      if (character === "#" && mayBeInTemplate(sign)) continue;
      if (character === "_" && (hasPackage(tree, "underscore") || mayBeInFormula(sign))) continue;
      const isSubscript =
        character === "_" &&
        !/\w\w$/.test(textBefore(sign, 2)) &&
        !/^\w\w/.test(textAfter(sign, 2));
      const advice = `Write ${quote(`\\${character}`)} to print it${isSubscript ? ", or put the formula between `$` signs" : ""}.`;
      report(sign, `${quote(character)} is an error in ordinary text. ${advice}`, () =>
        isSubscript
          ? undefined
          : unsafeFix(
              `Escape ${quote(character)}`,
              "it is meant to be printed",
              insertBefore(sign, "\\"),
            ),
      );
    }
  },
});

const changesCharacters = perTree(
  (tree) => changesCategoryOf(tree, "_&#") || usesHashAsDelimiter(tree),
);

/** Formats and styles are definitions too: `\DeclareFieldFormat{title}{\emph{#1}}`. */
function mayBeInTemplate(sign: Node): boolean {
  return sign
    .ancestors()
    .some(
      (holder) => holder.field === "unknown" || (holder.is("command") && modeOf(holder) !== "text"),
    );
}

/** A file without headings may hold only the rows of a table. */
const holdsProse = perTree(
  (tree) => documentEnvironmentOf(tree) !== undefined || commandsNamed(tree, SECTIONING).length > 0,
);

function mayBeInTable(sign: Node): boolean {
  const environments = sign
    .ancestors()
    .map((holder) => (holder.is("environment") ? nameOf(holder) : "document"));
  if (
    !holdsProse(sign.tree) ||
    environments.some((name) => TABLES.has(name) || !TEXT_ENVIRONMENTS.has(name))
  )
    return true;
  if (!mayOpenTableByMacro(sign.tree)) return false;
  return (
    ROW_END.test(textAfter(sign, 200).split("\n")[0] ?? "") ||
    /\\\\\s*\n[^\n]*$/.test(textBefore(sign, 200))
  );
}

const mayOpenTableByMacro = perTree(
  (tree) =>
    !isPreambleKnown(tree) ||
    [...projectOf(tree).commands.values()].some(({ body }) =>
      /tab|array|align|matrix/.test(body?.text ?? ""),
    ),
);

/** Without the preamble, a bare command on a line above may be a shorthand that opens a display. */
function mayBeInFormula(sign: Node): boolean {
  return (
    !projectOf(sign.tree).isComplete &&
    /^[ \t]*\\b(?!egin|igskip)[a-z]+\s/m.test(textBefore(sign, 600))
  );
}
