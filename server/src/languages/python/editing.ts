import { remove, removeLines, replace, type Edit } from "#syntax/edits";
import { indentationOf, linesAt } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";
import { firstFreeName } from "../naming";
import { isBuiltinName, KEYWORDS } from "./builtins";
import { isDynamic, lookUp, scopeOf, type Variable } from "./scopes";

/** Removes a run of statements, leaving `pass` if the block would be empty. */
export function removeStatements(first: Node, last: Node = first): Edit {
  const { previous } = first;
  const { next } = last;
  if (!previous && !next && first.parent?.is("block")) return replace(spanOf(first, last), "pass");
  if (next?.line === last.endLine) return remove({ start: first.start, end: next.start });
  if (previous?.endLine === first.line) return remove({ start: previous.end, end: last.end });
  const semicolon = last.tree.nodes.at(last.lastOrder + 1);
  return removeLines(first, semicolon?.is(";") ? semicolon : last);
}

const LONGEST_LINE = 88;

/** `open`, the pieces and `close`, on one line if that fits at `place`, or else a piece a line. */
export function laidOut(
  place: Node,
  open: string,
  pieces: readonly string[],
  close: string,
): string {
  const line = open + pieces.join(" ") + close;
  if (indentationOf(place).length + line.length <= LONGEST_LINE) return line;
  return linesAt(place, [open, ...pieces.map((piece) => `\t${piece}`), close]);
}

export function hasComments(code: Node): boolean {
  return code.tree.commentsIn(code).length > 0;
}

/** Whether a new variable of this name at `place` would neither hide nor be hidden by another. */
function isFreeName(name: string, place: Node): boolean {
  if (KEYWORDS.has(name) || isBuiltinName(name) || lookUp(name, place)) return false;
  let scope = scopeOf(place);
  while (scope.kind === "comprehension" && scope.parent) scope = scope.parent;
  return !scope.node.findAll("identifier").some((it) => it.text === name && !isLabel(it));
}

/** The name of an attribute or of a keyword argument, which no variable can clash with. */
function isLabel({ field, parent }: Node): boolean {
  return field === "attribute" || (field === "name" && parent?.is("keyword_argument") === true);
}

/** The first of the candidates that is free at `place`, or else the first with a number added. */
export function freshName(place: Node, ...candidates: [string, ...string[]]): string {
  return firstFreeName(candidates, (name) => isFreeName(name, place));
}

/** Renames every mention; undefined if the new name is taken or the old one is reached by text. */
export function rename(variable: Variable, name: string): Edit[] | undefined {
  const isFree = variable.references.every((mention) => !lookUp(name, mention));
  const [first] = variable.writes;
  if (!first || !isFree || !isFreeName(name, first) || isDynamic(variable.scope)) return undefined;
  return variable.references.map((mention) => replace(mention, name));
}
