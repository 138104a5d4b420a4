import { removeLines, replace, type Edit } from "#syntax/edits";
import { indentationOf, indentUnitOf, linesAt, reindented } from "#syntax/indentation";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { spanOf } from "#syntax/source";
import { numberOf, unparenthesized } from "./expressions";
import { LITERALS } from "./kinds";
import { lookUp, writesOf, type Declaration } from "./scopes";
import { outermostFunctionOf } from "./structure";
import { typeOf } from "./types";
import { firstFreeName } from "../naming";

const KEYWORDS = words(`
  as break class continue do else false for fun if in interface is null object package return super
  this throw true try typealias typeof val var when while`);

/** Whether a new variable of this name at `place` would neither hide nor be hidden by another. */
function isFreeName(name: string, place: Node): boolean {
  const area = outermostFunctionOf(place) ?? place.tree.root;
  if (KEYWORDS.has(name) || lookUp(name, place)) return false;
  return !bareNamesIn(area).has(name);
}

const bareNamesIn = perNode(
  (area) =>
    new Set(
      area.findAll("identifier").flatMap(({ text, field }) => (field === "member" ? [] : text)),
    ),
);

/** The first of the candidates that is free at `place`, or else the first with a number added. */
export function freshName(place: Node, ...candidates: [string, ...string[]]): string {
  return firstFreeName(candidates, (name) => isFreeName(name, place));
}

/** Renames a local or loop variable; undefined for what other code may name, or if the name is taken. */
export function rename(variable: Declaration, name: string): Edit[] | undefined {
  const isLocal = variable.kind === "local" || variable.kind === "loop";
  if (!isLocal || !isFreeName(name, variable.name)) return undefined;
  return [variable.name, ...variable.references].map((mention) => replace(mention, name));
}

/** Turns `var name = start … statement` into `val name = code`, in the statement's place. */
export function declareInstead(
  variable: Declaration,
  statement: Node,
  code: string,
  type = variable.annotatedType?.text,
): Edit[] {
  const isReassigned = writesOf(variable).some((write) => !statement.contains(write));
  const declaration = `${isReassigned ? "var" : "val"} ${variable.name.text}${type ? `: ${type}` : ""} = ${code}`;
  if (variable.owner.next === statement)
    return [replace(spanOf(variable.owner, statement), declaration)];
  return [removeLines(variable.owner), replace(statement, declaration)];
}

/** The type to write for a variable that loses its initializer; undefined if it is not known. */
export function typeToDeclare({ annotatedType, value }: Declaration): string | undefined {
  return (
    annotatedType?.text ??
    (value?.is(LITERALS) || numberOf(value) !== undefined ? typeOf(value)?.name : undefined)
  );
}

/** The `<String, Int>` that a variable's type or initializer spells out. */
export function typeArgumentsWrittenFor({ annotatedType, value }: Declaration): string | undefined {
  return (annotatedType ?? value)?.part("type_arguments")?.text;
}

/** Code for `place` that holds some statements in a block, after an `opening` such as `run {`. */
export function wrappedInBlock(
  place: Node,
  opening: string,
  statements: readonly Node[],
): string | undefined {
  const [first, last] = [statements[0], statements.at(-1)];
  const code =
    first && last && reindented(first, last, indentationOf(place) + indentUnitOf(place.tree));
  return code && linesAt(place, [opening, `\t${code}`, "}"]);
}

/** An expression as part of a string template, before the text that follows it there. */
export function templateOf(value: Node, following = ""): string {
  const { text, kind } = unparenthesized(value);
  const needsBraces =
    kind !== "identifier" || text.startsWith("`") || /^(?:[\p{L}\p{N}_]|\.\p{L})/u.test(following);
  return needsBraces ? `\${${text}}` : `$${text}`;
}
