import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { bareCodeOf } from "./bare-code";
import { argumentsOf, argumentTextOf, documentEnvironmentOf, isCommand, nameOf } from "./commands";
import { classOf, loadsOf } from "./declarations";
import { isPackage, syntaxAt } from "./parse-file";
import { commandsInProject, isDeclaredTheorem, projectOf } from "./project";
import {
  CODE_ENVIRONMENTS,
  COMMAND_SIGNATURES,
  MATH_ENVIRONMENTS,
  TABLES,
  TEXT_ENVIRONMENTS,
} from "./signatures";

/**
 * How TeX reads a place. `code` is all that is not typeset as it stands: the preamble, keys, file
 * names, options, TikZ, expl3. `unknown` is a definition's body, or the argument of a command that
 * we do not know. A formula or `\textbf{…}` inside those is `math` or `text` again.
 */
export type Mode = "text" | "math" | "code" | "unknown";

export function modeOf(node: Node): Mode {
  if (syntaxAt(node) === "expl3" || bareCodeOf(node.tree).has(node)) return "code";
  if (node.parent && node.parent !== node.tree.root) return modeInside(node.parent);
  return isInPreamble(node) ? "code" : "text";
}

/** Prose that is typeset where it stands, and not part of a definition. */
export function isInText(node: Node): boolean {
  return modeOf(node) === "text" && !isInDefinition(node);
}

export function isInMath(node: Node): boolean {
  return modeOf(node) === "math";
}

export function isInDefinition(node: Node): boolean {
  for (let inner: Node | undefined = node; inner; inner = inner.parent)
    if (inner.field === "definition") return true;
  return false;
}

/** Before `\begin{document}`, or anywhere in a package or in a file that is only preamble. */
export function isInPreamble(node: Node): boolean {
  return node.start < bodyStartOf(node.tree);
}

const bodyStartOf = perTree((tree): number => {
  const body = documentEnvironmentOf(tree);
  if (body) return body.start;
  return isPackage(tree.source) || classOf(tree) || loadsOf(tree).length > 0 ? Infinity : 0;
});

/** Their arguments are in a syntax of their own. */
const CODE_COMMANDS = words(
  "tikz xymatrix foreach pgfplotsinvokeforeach directlua special pdfinfo write message typeout",
);
/** What CVS and Subversion write between dollars. */
const VERSION_KEYWORD =
  /^\$(?:Id|Date|Header|Author|Rev(?:ision)?|Source|(?:Head)?URL|LastChanged\w+): .* \$$/;
const MOST_ARGUMENTS = 9;
const ARGUMENT_MODES: Readonly<Record<string, Mode>> = {
  text: "text",
  math: "math",
  code: "code",
  definition: "unknown",
};

const modeInside: (holder: Node) => Mode = perNode((holder): Mode => {
  const outer = modeOf(holder);
  if (holder.is("math"))
    return VERSION_KEYWORD.test(holder.text) || isCoordinateSum(holder, outer) ? "code" : "math";
  if (holder.is("body")) return modeOfEnvironment(holder.parent as Node, outer);
  if (holder.field === "unknown")
    return outer === "code" || CODE_COMMANDS.has(nameOf(holder.parent))
      ? "code"
      : modeOfArgument(holder, outer);
  const { previous } = holder;
  // A group after blanks may still be the argument of a command that we do not know.
  let follows = previous;
  for (let step = 0; step < 2 * MOST_ARGUMENTS && follows?.is(["space", "group"]); step++)
    follows = follows.previous;
  const mayBeArgument =
    holder.is("group") &&
    !holder.field &&
    outer === "text" &&
    follows?.is("command") &&
    !isKnown(follows);
  return mayBeArgument || isCommand(previous, "csname")
    ? "unknown"
    : (ARGUMENT_MODES[holder.field ?? ""] ?? outer);
});

/** TikZ computes points between dollars, as in `($(a) + (1,0)$)`. */
function isCoordinateSum({ previous, text }: Node, outer: Mode): boolean {
  const opener = previous?.is("space") ? previous.previous : previous;
  return outer !== "text" && opener?.text === "(" && text.includes("(");
}

function isKnown(command: Node): boolean {
  return COMMAND_SIGNATURES.has(nameOf(command));
}

/** A macro of the document's that only passes its one argument on as text or math is seen through. */
function modeOfArgument(argument: Node, outer: Mode): Mode {
  const { body, parameters } = projectOf(argument.tree).commands.get(nameOf(argument.parent)) ?? {};
  if (parameters === 0 && body) return body.has("word") || outer === "math" ? outer : "unknown";
  const uses = parameters === 1 ? (body?.findAll("parameter") ?? []) : [];
  const fields = uses.map(({ parent }) => (parent?.is("math") ? "math" : parent?.field));
  const [field] = fields;
  return (field === "text" || field === "math") && fields.every((it) => it === field)
    ? field
    : "unknown";
}

function modeOfEnvironment(environment: Node, outer: Mode): Mode {
  const name = nameOf(environment);
  if (MATH_ENVIRONMENTS.has(name)) return "math";
  if (CODE_ENVIRONMENTS.has(name)) return "code";
  if (TABLES.has(name) && hasMathColumn(environment)) return "unknown";
  if (TEXT_ENVIRONMENTS.has(name)) return "text";
  if (outer !== "text") return outer === "math" ? "unknown" : outer;
  if (isDeclaredTheorem(environment.tree, name)) return "text";
  // Most environments hold prose. One with these characters loose in it holds something else.
  const isProse = !environment
    .get("body")
    ?.children.some((it) => it.is("symbol") && "^_&#".includes(it.text));
  const definition = projectOf(environment.tree).environments.get(name);
  const opensOtherMode = /\\\[|\$|equation|align|gather|tikz|array|verbatim/.test(
    definition?.body?.text ?? "",
  );
  return isProse && !opensOtherMode && !/code|listing|verb|math|eq/i.test(name)
    ? "text"
    : "unknown";
}

const OPENS_MATH = /\$|\\\(|\\ensuremath|mode\s*=\s*[di]?math/;

function hasMathColumn(table: Node): boolean {
  const columns = argumentsOf(table).at(-1);
  if (!columns) return false;
  const types = mathColumnTypesOf(table.tree);
  return (
    OPENS_MATH.test(columns.text) ||
    columns.findAll("word").some(({ text }) => types.some((letter) => text.includes(letter)))
  );
}

const mathColumnTypesOf = perTree((tree) =>
  commandsInProject(tree, ["newcolumntype"])
    .filter(({ text }) => OPENS_MATH.test(text))
    .map((type) => argumentTextOf(type)),
);
