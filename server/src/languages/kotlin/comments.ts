import type { Node } from "#syntax/node";
import { firstIndexWhere, words } from "#syntax/search";
import { spanOf } from "#syntax/source";
import { isBlankValue } from "./assignments";
import { hasModifier } from "./modifiers";
import type { Declaration } from "./scopes";
import { statementOnLine } from "./structure";
import { wordsOf } from "../naming";

/** The statement or declaration that starts on the line under a comment. */
export function declarationOrStatementBelow({ tree, endLine }: Node): Node | undefined {
  const line = endLine + 1;
  if (line >= tree.lines.count) return undefined;
  const statement = statementOnLine(tree, line);
  const opensLine = statement.line === line && tree.lines.startsLine(statement.start);
  return statement.parent && opensLine ? statement : undefined;
}

/** The comments that stand on lines of their own directly above a node, from the top down. */
export function commentsAbove(node: Node): Node[] {
  const { comments, lines } = node.tree;
  const above: Node[] = [];
  for (
    let index = firstIndexWhere(comments, ({ start }) => start >= node.start) - 1;
    index >= 0;
    index--
  ) {
    const comment = comments[index] as Node;
    if (comment.endLine !== (above[0] ?? node).line - 1 || !lines.startsLine(comment.start)) break;
    above.unshift(comment);
  }
  return above;
}

export function isKdoc({ text }: Node): boolean {
  return text.startsWith("/**");
}

export function hasComments(first: Node, last: Node = first): boolean {
  return first.tree.commentsIn(spanOf(first, last)).length > 0;
}

const LONGEST_NAME_COMMENT = 6;
const NOT_A_NAME =
  /\d|[:;=()<>/[\]"'`]|\b(?:todo|fixme|because|since|if|when|until|unless|only|must|not|no|never|always|in|per|ms|px|dp|seconds|bytes|percent|default|optional|guarded|nolint|noinspection|ktlint|is|are|be|we)\b/i;
export const FILLER_WORDS = words("a an the of for to and this that its with from on by");

/** The trailing comment of a variable, where it says what the name should have said. */
export function namingCommentOf({ owner, name, kind }: Declaration): Node | undefined {
  if (
    (kind !== "local" && kind !== "property") ||
    !owner.is("property_declaration") ||
    hasModifier(owner, "const")
  )
    return undefined;
  const { tree } = owner;
  const [comment] = tree.commentsIn({ start: name.end, end: tree.lines.endOf(name.line) + 1 });
  if (
    !comment?.text.startsWith("//") ||
    comment.start < owner.end ||
    NOT_A_NAME.test(comment.text.slice(2))
  )
    return undefined;
  const said = wordsOf(comment.text);
  const content = said.filter((word) => !FILLER_WORDS.has(word));
  const missing = content.filter(
    (word) => !wordsOf(name.text).some((part) => part.slice(0, 4) === word.slice(0, 4)),
  );
  if (
    !/[a-z]/.test(comment.text) ||
    said.length > LONGEST_NAME_COMMENT ||
    missing.length === 0 ||
    said.some((word) => /(?:ly|ed)$/.test(word))
  )
    return undefined;
  // A comment beside a computed value more often explains the computation.
  return name.text.length <= 4 ||
    (missing.length * 2 >= content.length && isBlankValue(owner.get("value")))
    ? comment
    : undefined;
}
