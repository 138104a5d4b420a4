import { boxRowsOf, fillsLine, type Row } from "#latex/boxes";
import {
  commandsNamed,
  isCommand,
  isLineEnd,
  nameOf,
  optionalArgumentsOf,
  visibleIn,
} from "#latex/commands";
import { definitionsOf, type Definition } from "#latex/declarations";
import { syntaxAt } from "#latex/parse-file";
import { CODE_ENVIRONMENTS } from "#latex/signatures";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { insertAfter } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const BOXES = ["fbox", "mbox", "makebox", "framebox", "colorbox", "fcolorbox"];
const INLINE_TEXT = words(
  "textbf textit textsl textsc texttt emph textcolor underline fbox colorbox href footnote textsuperscript",
);
const PRINT_NOTHING = words(
  "index label stepcounter refstepcounter setcounter addtocounter setlength def edef gdef renewcommand color",
);
/** Signs that a macro works between paragraphs or in math, or deals with its spaces itself. */
const NOT_INLINE =
  /\\(?:par|item|begin|end|noindent|[vh]space|[vh]fill|\w*skip|\w*section|chapter|paragraph|newline|\w*page|centering|ignorespaces|node|\w*draw|path|fill|clip|coordinate|left|frac|math\w+)\b|\\[\\[]|[&^_]|\n\s*\n/;
const LONGEST_INLINE_MACRO = 300;

export default detect("statement", {
  file({ tree }, report) {
    const spaces = [
      ...commandsNamed(tree, BOXES).flatMap(spacesInBox),
      ...definitionsOf(tree).flatMap(spacesInMacro),
      ...boxRowsOf(tree).flatMap(spacesInRow),
    ];
    for (const space of spaces) {
      const brace = { start: space.start - 1, end: space.start };
      if (!isLineEnd(space) || !/[{}]/.test(tree.textOf(brace)) || syntaxAt(space) === "expl3")
        continue;
      report(
        brace,
        "The end of this line is printed as a space. Put `%` right after the brace.",
        () =>
          unsafeFix("End the line with `%`", "the space is not wanted", insertAfter(brace, "%")),
      );
    }
  },
});

function spacesInBox(box: Node): Node[] {
  // An unframed box of a given width centres its contents, and a space hardly moves them.
  if (isCommand(box, "makebox") && optionalArgumentsOf(box).length === 1) return [];
  const content = box.get("text");
  if (content && isOnlyPadded(content)) return [];
  return content && !/\\(?:ignorespaces|unskip|hfill)/.test(content.text) ? edgesOf(content) : [];
}

/** A space on each side of a table or a drawing is a little more margin, and overfills no line. */
function isOnlyPadded(content: Node): boolean {
  const [only, more] = visibleIn(content);
  return (
    !more &&
    (nameOf(only) === "tabular" || CODE_ENVIRONMENTS.has(nameOf(only))) &&
    edgesOf(content).every((it) => it.is("space")) &&
    !/\\(?:line|text|column)width/.test(content.text)
  );
}

function spacesInMacro({ body, isEnvironment, parameters }: Definition): Node[] {
  if (!body || isEnvironment || body.end - body.start > LONGEST_INLINE_MACRO) return [];
  const { text, children } = body;
  if (!text.includes("\n") || NOT_INLINE.test(text)) return [];
  const setsText = children.some((it) => INLINE_TEXT.has(nameOf(it)) || it.is("math"));
  // Without parameters it is more often a block of text, such as a title or an address.
  if (!setsText || (parameters === 0 && children.filter((it) => it.is("word")).length > 3))
    return [];
  const afterSettings = children.filter(
    ({ previous }) =>
      PRINT_NOTHING.has(nameOf(previous)) &&
      !previous?.previous?.is(["word", "parameter"]) &&
      !INLINE_TEXT.has(nameOf(previous?.previous)),
  );
  return [...new Set([...edgesOf(body), ...afterSettings])];
}

function spacesInRow(row: Row): readonly Node[] {
  return fillsLine(row) && !row.gaps.some((gap) => isCommand(gap, "hfill", "hfil")) ? row.gaps : [];
}

function edgesOf({ children }: Node): Node[] {
  return children.length > 1 ? [children[0], children.at(-1)].flatMap((it) => it ?? []) : [];
}
