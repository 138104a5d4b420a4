import { commandsNamed, headOf } from "#latex/commands";
import { classOf, loadsOf } from "#latex/declarations";
import { isForPdfLatex } from "#latex/engines";
import { isPreambleKnown, placeOfLoad } from "#latex/loading";
import { isInText } from "#latex/modes";
import { hasPackage, isRedefined, projectOf } from "#latex/project";
import { nonAsciiWordsOf } from "#latex/prose";
import { usePackage } from "#latex/use-package";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import type { Tree } from "#syntax/tree";

const ACCENTED_LANGUAGE =
  /german|austrian|french|francais|spanish|catalan|italian|portug|brazil|danish|swedish|norsk|finnish|icelandic|polish|czech|slov|croatian|magyar|hungarian|romanian|turkish|estonian/;
const ACCENTED_LETTER = /[À-ÖØ-öø-ž]/;
const ACCENTS = ["'", "`", '"', "^", "~", "c", "v", "H"];
const MANY_ACCENTS = 5;

export default detect("file", {
  file({ tree }, report) {
    const documentClass = classOf(tree);
    if (
      !documentClass ||
      hasPackage(tree, "fontenc") ||
      !isPreambleKnown(tree) ||
      !isForPdfLatex(tree)
    )
      return;
    if (isRedefined(tree, "encodingdefault")) return;
    const isAccented = projectOf(tree).languages.some((language) =>
      ACCENTED_LANGUAGE.test(language),
    );
    if (!isAccented && countAccents(tree) < MANY_ACCENTS) return;
    const babel = isAccented ? loadsOf(tree).find(({ name }) => name === "babel") : undefined;
    report(
      babel ? placeOfLoad(babel) : headOf(documentClass.command),
      "Words with accents will not hyphenate or copy properly. Add `\\usepackage[T1]{fontenc}`.",
      () =>
        unsafeFix(
          "Load `fontenc` with `T1`",
          "you build with pdfLaTeX and have `lmodern` or `cm-super` fonts",
          usePackage(tree, "fontenc", "T1"),
        ),
    );
  },
});

function countAccents(tree: Tree): number {
  const typed = nonAsciiWordsOf(tree).filter(({ text }) => ACCENTED_LETTER.test(text));
  return typed.length + commandsNamed(tree, ACCENTS).filter(isInText).length;
}
