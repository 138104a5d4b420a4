import { commandsNamed, nameOf } from "#latex/commands";
import { hasOtherInputEncoding, isForPdfLatex } from "#latex/engines";
import { isInText } from "#latex/modes";
import { commandsInProject, hasPackage, isRedefined, projectOf, usesCommand } from "#latex/project";
import { nonAsciiWordsOf } from "#latex/prose";
import { neighbourOf } from "#latex/siblings";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import type { Tree } from "#syntax/tree";

const GREEK = /\p{Script=Greek}/u;
const GREEK_PACKAGES = ["textalpha", "alphabeta", "textgreek", "newunicodechar", "ucs", "CJKutf8"];
const SWITCHES_TO_GREEK = ["selectlanguage", "greektext", "fontencoding"];

export default detect("file", {
  file({ tree }, report) {
    if (!GREEK.test(tree.text) || !isForPdfLatex(tree) || isSetUp(tree)) return;
    const firstSwitch = commandsNamed(tree, SWITCHES_TO_GREEK).find(({ text }) =>
      /greek|LGR/.test(text),
    );
    let lastParagraphEnd = -1;
    for (const word of nonAsciiWordsOf(tree)) {
      if (firstSwitch && word.start > firstSwitch.start) return;
      if (
        word.start < lastParagraphEnd ||
        !GREEK.test(word.text) ||
        !isInText(word) ||
        isMarked(word)
      )
        continue;
      lastParagraphEnd =
        neighbourOf(word, "next", (it) => !it.is("paragraph_break"))?.start ??
        word.parent?.end ??
        word.end;
      report(
        word,
        `pdfLaTeX cannot set ${quote(word)} in a Latin font. Mark it as Greek with \`babel\`, or load \`textalpha\`.`,
      );
    }
  },
});

function isSetUp(tree: Tree): boolean {
  const { languages, loads } = projectOf(tree);
  const isMain =
    /greek/.test(languages.at(-1) ?? "") ||
    loads.some(
      ({ options }) =>
        options.some((it) => /main\s*=\s*greek/.test(it)) || options.at(-1) === "LGR",
    );
  return (
    isMain ||
    hasPackage(tree, ...GREEK_PACKAGES) ||
    hasOtherInputEncoding(tree) ||
    usesCommand(tree, "DeclareUnicodeCharacter") ||
    commandsInProject(tree, ["selectlanguage"]).some(
      (it) => it.tree !== tree && it.text.includes("greek"),
    )
  );
}

function isMarked(word: Node): boolean {
  return word
    .ancestors()
    .some(
      (it) =>
        /greek|language/i.test(nameOf(it)) ||
        isRedefined(word.tree, nameOf(it)) ||
        projectOf(word.tree).environments.has(nameOf(it)),
    );
}
