import { isInArgumentOf, isOnSlide } from "#latex/commands";
import { isPlainTeX } from "#latex/engines";
import { isInText } from "#latex/modes";
import { SECTIONING } from "#latex/signatures";
import { matchAt, symbolsAt } from "#latex/source-text";
import { usePackage } from "#latex/use-package";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import type { Span } from "#syntax/source";

const ADDRESS = /(?:https?|ftp):\/\/\w(?:\\[_#%&]|\(\w*\)|[^\s{}()[\]<>"\\$])*(?<![.,;:!?'])/y;
const LINKS = words("href hyperref hyperlink");
/** `\url` is fragile, and these write their argument to a file. */
const MOVING = new Set([...SECTIONING, "caption", "captionof", "thanks", "title", "author"]);

export default detect("statement", {
  file({ tree }, report) {
    for (const { previous: word } of symbolsAt(tree, /:\/\//g)) {
      const address = word?.is("word") ? matchAt(word, ADDRESS) : undefined;
      if (!word || !address) continue;
      const { match, span } = address;
      if (!isInText(word) || isInArgumentOf(word, LINKS) || isPlainTeX(tree)) continue;
      report(
        span,
        `Wrap ${quote(match[0])} in \`\\url\`, so that it prints as typed and can break across lines.`,
        () =>
          unsafeFix(
            "Wrap in `\\url`",
            "the whole address is inside",
            wrap(word, span),
            usePackage(tree, "url"),
          ),
      );
    }
  },
});

function wrap(word: Node, span: Span): Edit | undefined {
  const { tree } = word;
  const typed = tree.textOf(span);
  const command = word.closest("command");
  const goesOn = /^(?:\\[^\\]|[{$])/.test(tree.text.slice(span.end, span.end + 2));
  if (goesOn || isInArgumentOf(word, MOVING)) return undefined;
  // An argument is read before `\url` can make these harmless. So is a frame's body.
  if (/[%#]/.test(typed) && (command || isOnSlide(word))) return undefined;
  const whole = command?.text === `\\texttt{${typed}}` ? command : span;
  return replace(whole, `\\url{${typed.replaceAll("\\", "")}}`);
}
