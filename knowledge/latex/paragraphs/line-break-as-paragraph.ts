import { commandsNamed, isCommand, nameOf, nextVisible, previousVisible } from "#latex/commands";
import { isDisplay } from "#latex/formulas";
import { isInText } from "#latex/modes";
import { isHeading } from "#latex/pages";
import { isDeclaredTheorem } from "#latex/project";
import { isRunningText } from "#latex/prose";
import { ALIGNMENTS } from "#latex/signatures";
import { isUnderSwitch } from "#latex/switches";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { remove, replace, type Edit } from "#syntax/edits";
import { indentationOf } from "#syntax/indentation";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { spanOf } from "#syntax/source";

const RUNNING = words(`
  document abstract quote quotation itemize enumerate description minipage multicols proof theorem lemma
  corollary proposition definition remark example frame block appendices otherlanguage`);

export default detect("statement", {
  file({ tree }, report) {
    for (const first of commandsNamed(tree, ["\\", "newline"])) {
      if (!first.parent?.is(["body", "document"]) || !isRunningText(previousVisible(first)))
        continue;
      let last = first;
      for (
        let next = nextVisible(last);
        next && isCommand(next, "\\", "newline");
        next = nextVisible(last)
      )
        last = next;
      const endsParagraph = isParagraphEnd(nextVisible(last));
      if ((last === first && !endsParagraph) || !isInRunningText(first)) continue;
      const span = spanOf(first, last);
      report(
        span,
        `${quote(tree.textOf(span))} adds an empty, underfull line. ${endsParagraph ? "Remove it" : "Start a new paragraph with a blank line"}.`,
        () =>
          tree.textOf(span).includes("[")
            ? undefined
            : unsafeFix(
                endsParagraph ? "Remove the line break" : "Start a new paragraph",
                "you can do without the gap",
                rewrite(first, last, endsParagraph),
              ),
      );
    }
  },
});

function isParagraphEnd(node: Node | undefined): boolean {
  return (
    node?.kind === "paragraph_break" || isCommand(node, "par") || isHeading(node) || isDisplay(node)
  );
}

function isInRunningText(lineBreak: Node): boolean {
  // Under `\centering` and its like, `\\` does end the paragraph.
  if (
    !isInText(lineBreak) ||
    isUnderSwitch(lineBreak, ALIGNMENTS) ||
    holdsRows(lineBreak.parent as Node)
  )
    return false;
  return lineBreak.ancestors().every((holder) => {
    if (!holder.is("environment")) return !holder.is("command");
    return RUNNING.has(nameOf(holder)) || isDeclaredTheorem(holder.tree, nameOf(holder));
  });
}

const holdsRows = perNode((holder) =>
  holder.children.some((child) => child.is("symbol") && child.text === "&"),
);

function rewrite(first: Node, last: Node, endsParagraph: boolean): Edit {
  const { previous } = first;
  const start =
    previous?.is("space") && previous.end === first.start ? previous.start : first.start;
  if (endsParagraph) return remove({ start, end: last.end });
  const end = last.next?.is("space") ? last.next.end : last.end;
  return replace({ start, end }, `\n\n${indentationOf(first)}`);
}
