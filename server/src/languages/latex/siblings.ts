// What stands next to a node, past whatever prints nothing.
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { isBlank, nameOf } from "./commands";
import { SWITCHES } from "./signatures";

const SETTINGS = new Set([
  ...SWITCHES,
  ...words(`thispagestyle pagestyle pagenumbering setcounter setlength
  renewcommand bibliographystyle sloppy fussy`),
]);

const MARKS = words(`label phantomsection markboth markright nocite
  lhead chead rhead ihead ohead fancyhead`);

/** Blanks, and commands that put nothing on the page. */
export function isSetting(node: Node): boolean {
  return isBlank(node) || (node.is("command") && SETTINGS.has(nameOf(node)));
}

/** A setting, or a command that only leaves an invisible mark. */
export function isInvisible(node: Node): boolean {
  return isSetting(node) || (node.is("command") && MARKS.has(nameOf(node)));
}

/** The nearest sibling on one side that is not to be passed over. */
export function neighbourOf(
  node: Node,
  side: "previous" | "next",
  isPassed: (sibling: Node) => boolean = isInvisible,
): Node | undefined {
  let sibling = node[side];
  while (sibling && isPassed(sibling)) sibling = sibling[side];
  return sibling;
}
