import { isEnglish } from "#latex/english";
import { projectOf, usesCommand } from "#latex/project";
import { isProse } from "#latex/prose";
import { symbolsAt, textAfter, textBefore } from "#latex/source-text";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

const CHARACTER_CODE = /(?:\\[a-z]*(?:char|code|string)\s*`?|[=\\]\s*)$/;

export default detect("statement", {
  file({ tree }, report) {
    const quotes = symbolsAt(tree, /"/g).filter(
      (mark) => isProse(mark) && !CHARACTER_CODE.test(textBefore(mark, 16)),
    );
    if (
      quotes.length === 0 ||
      !isEnglish(tree) ||
      quotes.some(isGermanOpener) ||
      usesCommand(tree, "MakeOuterQuote", "useshorthands")
    )
      return;
    for (let at = 0; at < quotes.length; at++) {
      const [mark, next] = [quotes[at] as Node, quotes[at + 1]];
      if (next && opens(mark) && closes(next) && !/\n\s*\n/.test(tree.textOf(spanOf(mark, next)))) {
        at++;
        report(
          mark,
          `The straight quotes of ${quote(tree.textOf(spanOf(mark, next)))} do not print as a pair. Open with two backticks and close with \`''\`.`,
          () =>
            unsafeFix(
              "Use opening and closing quotes",
              "it is a quotation",
              replace(mark, "``"),
              replace(next, "''"),
            ),
        );
      } else if (projectOf(tree).documentClass && !mark.previous?.is("number")) {
        const proper = opens(mark) ? "``" : closes(mark) ? "''" : undefined;
        report(
          mark,
          "A straight `\"` is no typographic quote. Open with two backticks and close with `''`.",
          () =>
            proper
              ? unsafeFix("Use a typographic quote", "it is a quotation", replace(mark, proper))
              : undefined,
        );
      }
    }
  },
});

/** With `babel`'s German shorthands at work, no `"` of the file is a plain character. */
function isGermanOpener(mark: Node): boolean {
  return /^`[^"]*"'/.test(textAfter(mark, 200));
}

function opens(mark: Node): boolean {
  return /(?:^|[\s([{~/]|--)$/.test(textBefore(mark, 2)) && /^[^\s}]/.test(textAfter(mark, 1));
}

function closes(mark: Node): boolean {
  return /[^\s{]$/.test(textBefore(mark, 1)) && !/^\p{L}/u.test(textAfter(mark, 1));
}
