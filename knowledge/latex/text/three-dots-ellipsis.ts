import { replaceWithCommand } from "#latex/editing";
import { isEnglish } from "#latex/english";
import { isBareMath } from "#latex/math-words";
import { projectOf } from "#latex/project";
import { isProse } from "#latex/prose";
import { symbolsAt, textAfter, textBefore } from "#latex/source-text";
import { detect } from "#rules/detector";
import { safeFix } from "#rules/fix";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";
import type { Tree } from "#syntax/tree";

const DELIMITER_BEFORE = /\\(?:left|right)\s*$/;
/** Dots that stand where a noun must come are a gap that the author has yet to fill. */
const NOUN_DUE = /\b(?:of|the|an)\s+$/;
const TIGHT_DOTS = /french|francais|acadian|spanish|catalan|galician|italian|russian|ukrainian/i;
const SENTENCE_GOES_ON = /^\s+\p{Ll}/u;

export default detect("statement", {
  file({ tree }, report) {
    for (const first of symbolsAt(tree, /\.{3,}/g)) {
      const last = first.next?.next;
      if (!isStop(first.next) || !last || !isStop(last)) continue;
      if (isStop(first.previous) || isStop(last.next)) continue;
      const span = spanOf(first, last);
      if (DELIMITER_BEFORE.test(textBefore(first))) continue;
      const isText = isProse(first);
      if (!isText && !isBareMath(first)) continue;
      if (isText && mayWantTightDots(tree)) continue;
      if (isText && NOUN_DUE.test(textBefore(first)) && SENTENCE_GOES_ON.test(textAfter(last)))
        continue;

      const wouldSwallow = isText && /[\s\p{L}]/u.test(tree.text[span.end] ?? "");
      report(span, "Three full stops are set too tightly. Write `\\dots`.", () =>
        safeFix(
          "Write `\\dots`",
          wouldSwallow ? replace(span, "\\dots{}") : replaceWithCommand(tree, span, "\\dots"),
        ),
      );
    }
  },
});

function isStop(node: Node | undefined): boolean {
  return node?.kind === "symbol" && node.text === ".";
}

/** In French and several other languages, the dots of an ellipsis belong close together. */
function mayWantTightDots(tree: Tree): boolean {
  const { languages } = projectOf(tree);
  return languages.length > 0 ? languages.some((it) => TIGHT_DOTS.test(it)) : !isEnglish(tree);
}
