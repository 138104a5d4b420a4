// The tree: a `document` is a list of `word`, `number`, `symbol`, `space`, `paragraph_break`,
// `parameter`, `group`, `math`, `command`, `environment`, `verbatim` and `ignored` nodes.
// A `command` holds its `command_name` and its arguments: `group`, `optional`, `verbatim` or
// `defined_name`. An `environment` holds the fields `begin` (a command), `body` and `end`.
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { spanOf, type Span } from "#syntax/source";
import type { TableNode } from "#syntax/table-nodes";
import type { Tree } from "#syntax/tree";
import { rowsOf } from "./parse-file";

/** Of a command, without its backslash and star; or of an environment, with its star. Otherwise empty. */
export function nameOf(node: Node | undefined): string {
  const isNamed = node?.kind === "command" || node?.kind === "environment";
  return isNamed ? (node as TableNode).label : "";
}

export function isCommand(node: Node | undefined, ...names: string[]): boolean {
  return node?.kind === "command" && names.includes(nameOf(node));
}

export function isEnvironment(node: Node | undefined, ...names: string[]): boolean {
  return node?.kind === "environment" && names.includes(nameOf(node));
}

export function isStarred(command: Node): boolean {
  return command.part("*") !== undefined;
}

/** A command of letters with nothing attached, after which TeX skips blanks. */
export function isControlWord(node: Node | undefined): boolean {
  return node?.kind === "command" && node.parts.length === 1 && /^[A-Za-z]/.test(nameOf(node));
}

/** Every use of these commands in the file, in reading order. Far quicker than visiting all. */
export function commandsNamed(tree: Tree, names: Iterable<string>): readonly Node[] {
  return labelled(tree, "command", names);
}

export function environmentsNamed(tree: Tree, names: Iterable<string>): readonly Node[] {
  return labelled(tree, "environment", names);
}

/** The formulas that begin with one of these, such as `$$` or `\[`. */
export function formulasOpenedBy(tree: Tree, openers: Iterable<string>): readonly Node[] {
  return labelled(tree, "math", openers);
}

export function documentEnvironmentOf(tree: Tree): Node | undefined {
  return environmentsNamed(tree, ["document"])[0];
}

/** A command's backslash and name, without its arguments: the place to flag. */
export function headOf(command: Node): Node {
  return firstPartOf(command);
}

/** A node's text, but of a command only the backslash and name. */
export function tokenOf(node: Node): string {
  return (node.is("command") ? headOf(node) : node).text;
}

/** An environment's `\begin{name}`, without its arguments: the place to flag. */
export function openingOf(environment: Node): Span {
  return spanOf(environment, environment.get("begin")?.parts[1] ?? environment);
}

/** The `$`, `\[` or `\begin{…}` of a formula or an environment. */
export function openerOf(node: Node): Node {
  return firstPartOf(node);
}

export function closerOf(node: Node): Node {
  const nodes = rowsOf(node.tree);
  return nodes.at(nodes.partAround(node.lastOrder, node.order)) as Node;
}

/** The arguments in braces of a command, or of an environment after its name. */
export function argumentsOf(node: Node): Node[] {
  if (node.is("environment")) return argumentsOf(node.parts[0] as Node).slice(1);
  return node.childrenOfKind(["group", "verbatim", "defined_name"]);
}

/** The arguments in square brackets of a command or an environment. */
export function optionalArgumentsOf(node: Node): Node[] {
  return (node.get("begin") ?? node).childrenOfKind("optional");
}

/** The text between an argument's brackets, trimmed and without comments. */
export function contentOf(argument: Node | undefined): string {
  if (!argument) return "";
  const inside = argument.text.startsWith("\\") ? argument.text : argument.text.slice(1, -1);
  return (argument.is("verbatim") ? inside : inside.replace(/(?<!\\)%.*/g, "")).trim();
}

/** The `contentOf` an argument in braces, by default the first. */
export function argumentTextOf(node: Node, index = 0): string {
  return contentOf(argumentsOf(node)[index]);
}

/** The items of a list such as `[a4paper, margin={1in, 2in}]`, split at its outer commas. */
export function itemsOf(argument: Node | undefined): string[] {
  const items = [""];
  for (const child of argument?.children ?? []) {
    if (child.text === ",") items.push("");
    else items[items.length - 1] += child.is("space") ? " " : child.text;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

/** An option without its blanks, so that two spellings of it compare equal. */
export function squeezed(option: string): string {
  return option.replace(/\s/g, "");
}

/** What stands in a group, a formula or an environment. */
export function insideOf(node: Node): readonly Node[] {
  return (node.get("body") ?? node).children;
}

/** What stands in a group, a formula or an environment, without blanks. */
export function visibleIn(node: Node): Node[] {
  return insideOf(node).filter((child) => !child.is("space"));
}

export function lastVisibleIn(node: Node): Node | undefined {
  return insideOf(node).findLast((child) => !child.is("space"));
}

export function isBlank(node: Node | undefined): boolean {
  return node?.kind === "space" || node?.kind === "paragraph_break";
}

/** A `space` that runs over the end of a line. */
export function isLineEnd(node: Node): boolean {
  return node.is("space") && /[\r\n]/.test(node.text);
}

/** The next sibling that is no `space`. A `paragraph_break` counts as a sibling. */
export function nextVisible(node: Node): Node | undefined {
  let next = node.next;
  while (next?.is("space")) next = next.next;
  return next;
}

export function previousVisible(node: Node): Node | undefined {
  let previous = node.previous;
  while (previous?.is("space")) previous = previous.previous;
  return previous;
}

/** The innermost environment around a node, or the innermost with one of these names. */
export function environmentAround(node: Node, names?: ReadonlySet<string>): Node | undefined {
  let environment = node.closest("environment");
  while (environment && names && !names.has(nameOf(environment)))
    environment = environment.closest("environment");
  return environment;
}

const FRAME = words("frame");

export function isOnSlide(node: Node): boolean {
  return environmentAround(node, FRAME) !== undefined;
}

export function isInArgumentOf(node: Node, names: ReadonlySet<string>): boolean {
  for (let command = node.closest("command"); command; command = command.closest("command"))
    if (names.has(nameOf(command))) return true;
  return false;
}

/** In no group, argument or environment but `document`. */
export function isAtTopLevel({ parent }: Node): boolean {
  return parent?.kind === "document" || isEnvironment(parent?.parent, "document");
}

/** Leaves the other parts unmade. */
function firstPartOf({ tree, order }: Node): Node {
  return tree.nodes.at(order + 1) as Node;
}

function labelled(tree: Tree, kind: string, labels: Iterable<string>): Node[] {
  const nodes = rowsOf(tree);
  return nodes.rowsLabelled(kind, labels).map((row) => nodes.at(row) as Node);
}
