import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { isControlWord, isInArgumentOf, nameOf } from "./commands";
import { isDisplay } from "./formulas";
import { isInText } from "./modes";
import { CITATIONS, REFERENCES, SWITCHES } from "./signatures";
import { nodesAt, textBefore } from "./source-text";
import { isUnderSwitch } from "./switches";

const TYPEWRITER_SWITCHES = words("tt ttfamily");
const TYPEWRITER_COMMANDS = words("texttt mathtt");

/** Text that is subject to the rules of typography, unlike a code sample or an address. */
export function isProse(node: Node): boolean {
  return (
    isInText(node) &&
    !isInArgumentOf(node, TYPEWRITER_COMMANDS) &&
    !isUnderSwitch(node, TYPEWRITER_SWITCHES) &&
    !isInAddress(node)
  );
}

export function isInAddress(node: Node): boolean {
  return /(?::\/\/|\bwww\.)[^\s{}]*$/.test(textBefore(node, 300));
}

const TAKE_NO_ARGUMENT = new Set([...SWITCHES, ...words("noindent par item hfill hline quad")]);

/** Whether a command before the node may take it as an argument without braces: `\section\name`. */
export function mayBeBareArgument({ previous }: Node): boolean {
  return isControlWord(previous) && !TAKE_NO_ARGUMENT.has(nameOf(previous));
}

/** Something that surely prints within a line: a word, a sign, an inline formula, `\emph{…}`. */
export function isRunningText(node: Node | undefined): boolean {
  if (!node) return false;
  if (node.is("math")) return !isDisplay(node);
  if (node.is("symbol")) return !"&~".includes(node.text);
  const name = nameOf(node);
  if (node.is("command") && node.parts.length > 1)
    return (
      /^(?:text[a-z]+|emph|enquote|url|href|verb)$/.test(name) ||
      REFERENCES.has(name) ||
      (CITATIONS.has(name) && name !== "nocite")
    );
  return node.is(["word", "number"]);
}

/** The words with an accented letter, or in another alphabet. */
export const nonAsciiWordsOf = perTree((tree): readonly Node[] =>
  [...new Set(nodesAt(tree, /\P{ASCII}/gu))].filter((node) => node.is("word")),
);
