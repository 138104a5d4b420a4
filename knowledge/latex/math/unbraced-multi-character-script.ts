import { nextVisible } from "#latex/commands";
import { isBareMath, readsAsWord, SHORT_LABELS } from "#latex/math-words";
import { isInMath } from "#latex/modes";
import { symbolsAt, textBefore } from "#latex/source-text";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

/** After these, a one-digit script is often followed directly by a number. */
const TAKES_OPERAND =
  /\\(?:i*int|oint|sum|prod|log|limits|big[a-z]+|sin|cos|tan|partial)\s*(?:[_^](?:\{[^{}]*\}|\\[a-zA-Z]+|\w)\s*)?$/;

export default detect("statement", {
  file({ tree }, report) {
    for (const sign of symbolsAt(tree, /[_^](?=\s*(?:%|-|[\dA-Za-z]{2}))/g)) {
      const first = nextVisible(sign);
      const last = first && endOfScript(first);
      if (!first || !last || !isInMath(sign) || last.next?.text === sign.text) continue;
      if (first.is("number") && TAKES_OPERAND.test(textBefore(sign))) continue;
      const script = tree.textOf(spanOf(first, last));
      const span = spanOf(sign, last);
      const braced = `${sign.text}{${first.is("word") && isBareMath(first) ? `\\mathrm{${script}}` : script}}`;
      const isInName =
        first.is("word") && sign.text === "_" && /^\p{L}{3}/u.test(sign.previous?.text ?? "");
      const advice = isInName
        ? "Write `\\_` for an underscore, or put the script in braces"
        : `Write ${quote(braced)}`;
      report(
        span,
        `${quote(sign)} takes only the ${quote(script.charAt(0))} of ${quote(script)}. ${advice}.`,
        () =>
          isInName
            ? undefined
            : unsafeFix(`Write ${quote(braced)}`, "all of it is the script", replace(span, braced)),
      );
    }
  },
});

function endOfScript(first: Node): Node | undefined {
  if (first.is("number")) return first.text.length > 1 ? first : undefined;
  if (first.is("word"))
    return SHORT_LABELS.has(first.text) || readsAsWord(first.text) ? first : undefined;
  return first.is("symbol") && first.text === "-" && first.next?.is("number")
    ? first.next
    : undefined;
}
