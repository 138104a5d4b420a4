import { isPublic } from "#kotlin/classes";
import { commentsAbove, declarationOrStatementBelow, FILLER_WORDS, isKdoc } from "#kotlin/comments";
import { headerOf, lineCountOf } from "#kotlin/structure";
import { wordsOf } from "#languages/naming";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { removeLines } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const EMPTY_VERBS = words(
  "get gets set sets return returns create creates make call calls initialize init define declare",
);
const TEMPLATE_NOTE =
  /Auto-generated (?:method|catch|constructor) (?:stub|block)|To change (?:body of created|initializer of created)/;

export default detect("statement", {
  comment(comment, report) {
    const { tree, text } = comment;
    if (
      text.length > 100 ||
      text.includes("\n") ||
      !tree.lines.startsLine(comment.start) ||
      !tree.lines.endsLine(comment.end)
    )
      return;
    const code = declarationOrStatementBelow(comment);
    if (!code || !(TEMPLATE_NOTE.test(text) ? !code.text.includes("TODO") : repeats(comment, code)))
      return;
    report(
      comment,
      `This comment adds nothing to ${quote(tree.textOf(headerOf(code)))}. Drop it, or say why.`,
      () => unsafeFix("Remove the comment", "it tells a reader nothing", removeLines(comment)),
    );
  },
});

function repeats(comment: Node, code: Node): boolean {
  const said = wordsOf(comment.text);
  const content = said.filter((word) => !FILLER_WORDS.has(word) && !EMPTY_VERBS.has(word));
  if (
    said.length < 2 ||
    content.length === 0 ||
    /[(=?{]|--/.test(comment.text) ||
    (isKdoc(comment) && isPublic(code))
  )
    return false;
  const named = new Set(wordsOf(code.tree.lines.textOf(code.line).replace(/".*"/, "")).map(stem));
  if (!content.every((word) => named.has(stem(word)))) return false;
  // Above several statements, or after another comment, it may be about more than this line.
  const isAboveSeveral =
    code.next?.line === code.endLine + 1 ||
    (lineCountOf(code) > 1 && !code.is("function_declaration"));
  return !isAboveSeveral && commentsAbove(code).length === 1;
}

function stem(word: string): string {
  return word.replace(/s$/, "");
}
