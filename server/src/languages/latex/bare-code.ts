// Code that follows a command without braces round it, as in `\tikz \draw (0,0) -- (1,1);`.
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { commandsNamed, isLineEnd, nameOf, nextVisible, previousVisible } from "./commands";
import { COMMAND_SIGNATURES } from "./signatures";
import { symbolsAt } from "./source-text";

/** Tells the last node of a command's code. */
type End = (node: Node, command: Node) => boolean;

/** On a slide, as in `\color<2->{red}`, an overlay parts these from their key. */
const KEY_AFTER_OVERLAY = words(
  "color textcolor colorbox includegraphics label hyperlink hypertarget",
);
const TEXT_AFTER_OVERLAY = words(
  "only uncover visible invisible onslide alert alt temporal structure action item",
);
const LONGEST_OVERLAY = 60;
const AFTER_EXAMPLE = words("glt trans glend ex z zl");

const ENDS: Readonly<Record<string, End>> = {
  ...endingAt(KEY_AFTER_OVERLAY, (node) => node.is("group")),
  ...endingAt(TEXT_AFTER_OVERLAY, (node) => node.text === ">"),
  // A linguist's glosses, whose lines must end in `\\`, and bracketed trees.
  ...endingAt(words("gll glll gllll exg ag bg Tree"), (node) => AFTER_EXAMPLE.has(nameOf(node))),
  ...endingAt(words("xymatrix Qcircuit feynmandiagram"), (node) => node.is("group")),
  begingl: (node) => nameOf(node) === "endgl",
  schemestart: (node) => nameOf(node) === "schemestop",
  young: (node) => node.text === ")",
  tikz: (node, command) => node.text === ";" || (node.is("group") && node === nextVisible(command)),
  foreach: (node) => !node.is("space") && previousVisible(node)?.text === "in",
  pgfplotsforeachungrouped: (node) => !node.is("space") && previousVisible(node)?.text === "in",
  pgfplotsinvokeforeach: (node) => node.is("group"),
  xy: (node) => nameOf(node) === "endxy",
  // The `memoir` class has `\glossary(key){term}{description}`.
  glossary: (node) => node.is("group") && node.previous?.is("group") === true,
  input: isLineEnd,
  font: isLineEnd,
};

function endingAt(names: Iterable<string>, end: End): Record<string, End> {
  return Object.fromEntries(Array.from(names, (name) => [name, end]));
}

function lacksOverlay(command: Node): boolean {
  const name = nameOf(command);
  return (
    (KEY_AFTER_OVERLAY.has(name) || TEXT_AFTER_OVERLAY.has(name)) &&
    !/^<[^<>$\n]*>/.test(command.tree.text.slice(command.end, command.end + LONGEST_OVERLAY))
  );
}

/** The nodes of such code, each with the command that reads it. */
export const bareCodeOf = perTree((tree): ReadonlyMap<Node, Node> => {
  const readers = new Map<Node, Node>();
  for (const command of commandsNamed(tree, Object.keys(ENDS))) {
    const isLast = ENDS[nameOf(command)];
    if (command.part("group") || lacksOverlay(command)) continue;
    if (readers.has(command) && nameOf(command) !== "foreach") continue;
    for (let node = command.next; node && !node.is("paragraph_break"); node = node.next) {
      readers.set(node, command);
      if (isLast?.(node, command) || (nameOf(node) === "foreach" && nameOf(command) === "foreach"))
        break;
    }
  }
  for (const opener of symbolsAt(tree, BRACKET_OPENING_LINE)) markOptions(opener, readers);
  return readers;
});

const BRACKET_OPENING_LINE = /\[(?<=\n[ \t]{0,40}\[)/g;

/** A command that we do not know may take its options from the next line. */
function markOptions(opener: Node, readers: Map<Node, Node>): void {
  const command = previousVisible(opener);
  if (!command?.is("command") || COMMAND_SIGNATURES.has(nameOf(command))) return;
  for (let node: Node | undefined = opener; node && !node.is("paragraph_break"); node = node.next) {
    if (readers.has(node)) return;
    readers.set(node, command);
    if (node.text === "]") return;
  }
}

/** The names that a `\foreach` of the file counts with. */
export const loopVariablesOf = perTree(
  (tree): ReadonlySet<string> =>
    new Set(
      [...bareCodeOf(tree)]
        .filter(([node, reader]) => node.is("command") && nameOf(reader) === "foreach")
        .map(([node]) => nameOf(node)),
    ),
);
