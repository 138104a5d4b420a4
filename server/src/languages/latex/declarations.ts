// What one file loads, includes and defines.
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import {
  argumentsOf,
  argumentTextOf,
  commandsNamed,
  contentOf,
  itemsOf,
  nameOf,
  optionalArgumentsOf,
} from "./commands";
import { DEFS } from "./signatures";

/** One package of a `\usepackage`, or the class of a `\documentclass`. */
export interface Load {
  readonly name: string;
  readonly options: readonly string[];
  readonly command: Node;
  /** Whether it stands in an argument or between `\if…` and `\fi`, and so may not run. */
  readonly isConditional: boolean;
}

export interface Definition {
  /** A command's has no backslash. */
  readonly name: string;
  readonly isEnvironment: boolean;
  readonly command: Node;
  /** For an environment, the code that opens it. Undefined for `\let`, `\newtheorem` and their like. */
  readonly body?: Node;
  readonly parameters: number;
}

export const loadsOf = perTree((tree): readonly Load[] =>
  commandsNamed(tree, ["usepackage", "RequirePackage"]).flatMap(readLoads),
);

export const classOf = perTree(
  (tree): Load | undefined =>
    commandsNamed(tree, ["documentclass", "LoadClass"]).flatMap(readLoads)[0],
);

/** The commands that read another file, with the path as it is written. */
export const inputsOf = perTree((tree): readonly { command: Node; path: string }[] =>
  commandsNamed(tree, ["input", "include", "subfile", "import", "subimport"]).flatMap((command) => {
    const path = argumentsOf(command).map(contentOf).join("/");
    const bare = /^[ \t]+([\w./-]+)/.exec(tree.text.slice(command.end, command.end + 200))?.[1];
    return path || bare ? { command, path: path || (bare as string) } : [];
  }),
);

const COMMAND_DEFINERS = [
  ...DEFS,
  ...words(`newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd DeclareMathOperator let
    NewDocumentCommand RenewDocumentCommand ProvideDocumentCommand DeclareDocumentCommand newlength
    DeclarePairedDelimiter DeclareMathSymbol DeclareMathAlphabet pgfmathsetmacro pgfmathtruncatemacro`),
];
const ENVIRONMENT_DEFINERS = words(`
  newenvironment renewenvironment NewDocumentEnvironment RenewDocumentEnvironment NewEnviron
  newtheorem declaretheorem lstnewenvironment newtcolorbox newmdenv newlist newfloat`);

export const definitionsOf = perTree((tree): readonly Definition[] =>
  commandsNamed(tree, [...COMMAND_DEFINERS, ...ENVIRONMENT_DEFINERS]).flatMap((command) => {
    const name = argumentTextOf(command).replace(/^\\/, "");
    const isEnvironment = ENVIRONMENT_DEFINERS.has(nameOf(command));
    return name
      ? {
          name,
          isEnvironment,
          command,
          body: command.get("definition"),
          parameters: countParameters(command),
        }
      : [];
  }),
);

/** The commands in this file that define a name. */
export function definersOf(tree: Tree, name: string): Node[] {
  return definitionsOf(tree)
    .filter((it) => it.name === name)
    .map(({ command }) => command);
}

/** `\NewDocumentCommand` and its like, whose second argument describes the parameters. */
export function isXparseDefiner(command: Node): boolean {
  return nameOf(command).includes("Document");
}

function countParameters(command: Node): number {
  if (DEFS.has(nameOf(command)))
    return (command.part("parameter_text")?.text ?? "").split("#").length - 1;
  if (isXparseDefiner(command))
    return argumentTextOf(command, 1).replace(/\{.*?\}|[^a-zA-Z]/g, "").length;
  return Number(contentOf(optionalArgumentsOf(command)[0])) || 0;
}

function readLoads(command: Node): Load[] {
  const list = argumentsOf(command)[0];
  const [first] = optionalArgumentsOf(command);
  const options = first && list && first.start < list.start ? itemsOf(first) : [];
  return itemsOf(list).map((name) => ({
    name,
    options,
    command,
    isConditional: isConditional(command),
  }));
}

/** Whether a top-level node lies between `\if…` and `\fi`. Anything nested counts as conditional. */
export function isConditional(node: Node): boolean {
  return node.parent !== node.tree.root || conditionalNodesOf(node.tree).has(node);
}

const conditionalNodesOf = perTree((tree) => {
  const conditional = new Set<Node>();
  let depth = 0;
  for (const node of tree.root.childrenOfKind("command")) {
    const name = nameOf(node);
    // The tests of `ifthen` and `etoolbox` take their branches as arguments, and have no `\fi`.
    if (name.startsWith("if") && name !== "iff" && !node.part("group")) depth++;
    else if (name === "fi") depth = Math.max(0, depth - 1);
    else if (depth > 0) conditional.add(node);
  }
  return conditional;
});
