import { isCommand, nextVisible, previousVisible } from "#latex/commands";
import { replaceWithCommand } from "#latex/editing";
import { endsOperand, isRelation } from "#latex/formulas";
import { isBareMath } from "#latex/math-words";
import { symbolsAt } from "#latex/source-text";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { spanOf } from "#syntax/source";

const BEFORE_OPERAND = words(
  String.raw`( [ , + - / \{ \cdot \times \otimes \oplus \cap \cup \quad \qquad`,
);

export default detect("statement", {
  file({ tree }, report) {
    for (const open of symbolsAt(tree, /</g)) {
      const before = previousVisible(open);
      if (
        before &&
        (before.text === "<" || !(isRelation(before) || BEFORE_OPERAND.has(before.text)))
      )
        continue;
      const close = closingBracketOf(open);
      if (!close || !isBareMath(open)) continue;
      const span = spanOf(open, close);
      report(
        span,
        `The brackets of ${quote(tree.textOf(span))} are spaced as relations. Use \`\\langle\` and \`\\rangle\`.`,
        () =>
          unsafeFix(
            "Use `\\langle` and `\\rangle`",
            "they are brackets",
            replaceWithCommand(tree, open, "\\langle"),
            replaceWithCommand(tree, close, "\\rangle"),
          ),
      );
    }
  },
});

function closingBracketOf(open: Node): Node | undefined {
  const first = nextVisible(open);
  if (endsOperand(first) && first?.text !== "-" && first?.text !== "\\cdot") return undefined;
  for (let node = first; node && !["<", "&", "\\\\"].includes(node.text); node = node.next) {
    if (node.text !== ">") continue;
    const after = nextVisible(node);
    const isClosing =
      after?.text !== ">" && (endsOperand(after) || /^[_^]$/.test(after?.text ?? ""));
    return isClosing && !isCommand(previousVisible(node), "right") ? node : undefined;
  }
  return undefined;
}
