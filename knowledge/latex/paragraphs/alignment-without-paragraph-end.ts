import {
  commandsNamed,
  environmentAround,
  isCommand,
  isEnvironment,
  lastVisibleIn,
  nameOf,
} from "#latex/commands";
import { isInText } from "#latex/modes";
import { isRunningText } from "#latex/prose";
import { ALIGNMENTS } from "#latex/signatures";
import { textBefore } from "#latex/source-text";
import { isUnderSwitch } from "#latex/switches";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const ENDS_IN_SKIP = /\\(?:vskip|kern|\\)\s*\[?[-\d.]+\s*[a-z]{2}[^{}\\]{0,30}\}$/;
/** `\vbox to 2cm{…}` and its like end the paragraph themselves. */
const BOX_BEFORE = /\\v(?:box|top|center)\b[^{}]*$/;
const SAME_EFFECT: Readonly<Record<string, ReadonlySet<string>>> = {
  centering: words("center"),
  raggedright: words("flushleft"),
  raggedleft: words("flushright"),
};

export default detect("statement", {
  file({ tree }, report) {
    for (const alignment of commandsNamed(tree, ALIGNMENTS)) {
      const group = alignment.parent;
      if (!group?.is("group") || group.field || group.previous?.is(["group", "symbol"])) continue;
      const last = lastVisibleIn(group);
      if (
        !last ||
        !staysInParagraph(last) ||
        ENDS_IN_SKIP.test(group.text.slice(-60)) ||
        BOX_BEFORE.test(textBefore(group)) ||
        !isInText(alignment)
      )
        continue;
      const name = nameOf(alignment);
      if (environmentAround(group, SAME_EFFECT[name]) || isUnderSwitch(group, words(name)))
        continue;
      report(
        alignment,
        `${quote(alignment)} is undone before its paragraph ends. Put \`\\par\` before the closing brace.`,
        () => unsafeFix("Add `\\par`", "the paragraph should end here", insertAfter(last, "\\par")),
      );
    }
  },
});

function staysInParagraph(node: Node | undefined): boolean {
  if (node?.is("group")) return staysInParagraph(lastVisibleIn(node));
  return (
    isRunningText(node) ||
    isCommand(node, "includegraphics") ||
    isEnvironment(node, "tabular", "tikzpicture")
  );
}
