import { isCommand } from "#latex/commands";
import { isEnglish } from "#latex/english";
import { usesCommand } from "#latex/project";
import { isProse, isRunningText } from "#latex/prose";
import { matchAt, symbolsAt } from "#latex/source-text";
import { detect } from "#rules/detector";
import { safeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import type { Span } from "#syntax/source";

const ABBREVIATION =
  /(?:(Dr|Prof|Mrs?|Ms|Figs?|Eqs?)|[Ee]\.g|[Ii]\.e|[Cc]f|vs|viz|resp|al(?<=\bet[ ~]al)(?!\.\s+[A-Z\\]))\.(?=\s)/y;

export default detect("statement", {
  file({ tree }, report) {
    const found = symbolsAt(
      tree,
      /\.(?<=(?:Dr|Prof|Mrs?|Ms|Figs?|Eqs?|\.[ge]|[Cc]f|vs|viz|resp|al)\.)/g,
    ).flatMap((stop) => abbreviationEndingAt(stop) ?? []);
    if (found.length === 0 || !isEnglish(tree) || usesCommand(tree, "frenchspacing")) return;
    for (const { word, match, span, space } of found) {
      const { next } = space;
      if (next?.start !== space.end || !isRunningText(next) || !isProse(word)) continue;
      const isTitle = match[1] !== undefined;
      // The rule on ties reports "Fig. \ref{…}".
      if (isTitle && isCommand(next, "ref", "eqref")) continue;
      const advice = isTitle ? "Follow it with `~`" : "Put a backslash before the space";
      report(
        span,
        `TeX takes ${quote(match[0])} for the end of a sentence and widens the space. ${advice}.`,
        () => safeFix(advice, isTitle ? replace(space, "~") : insertBefore(space, "\\")),
      );
    }
  },
});

interface Abbreviation {
  readonly word: Node;
  readonly match: RegExpExecArray;
  readonly span: Span;
  readonly space: Node;
}

function abbreviationEndingAt({
  previous: last,
  next: space,
  end,
}: Node): Abbreviation | undefined {
  if (!last?.is("word") || !space?.is("space")) return undefined;
  const word = last.previous?.text === "." ? last.previous.previous : last;
  const found = word?.is("word") ? matchAt(word, ABBREVIATION) : undefined;
  return word && found?.span.end === end ? { word, space, ...found } : undefined;
}
