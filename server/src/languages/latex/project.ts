import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { argumentTextOf, commandsNamed, nameOf } from "./commands";
import { classOf, definitionsOf, loadsOf, type Definition, type Load } from "./declarations";
import { rootFoundFor } from "./main-file";
import { packagesLoadedBy, PLAIN_CLASSES } from "./packages";
import { preambleOf } from "./preamble";

/** The whole document that a file is part of, as far as it can be seen. Report only on nodes of the file itself. */
export interface Project {
  /** Undefined if the preamble was not found: then say nothing about packages. */
  readonly documentClass?: Load;
  /** Whether the preamble was found, with every file that it reads. */
  readonly isComplete: boolean;
  /** The file under review, and then the other files of the preamble. */
  readonly files: readonly Tree[];
  /** The packages that are asked for by name, in all of `files`. */
  readonly loads: readonly Load[];
  /** Those, and the ones that they or the class are known to load. */
  readonly packages: ReadonlySet<string>;
  readonly commands: ReadonlyMap<string, Definition>;
  readonly environments: ReadonlyMap<string, Definition>;
  /** As `babel` or `polyglossia` names them; empty if the document does not say. */
  readonly languages: readonly string[];
}

const LANGUAGE =
  /^(?:n?german|n?austrian|swissgerman|french\w*|francais|acadian|spanish|catalan|galician|italian|portug\w+|brazil\w*|dutch|danish|swedish|norsk|nynorsk|finnish|icelandic|polish|czech|slovak|slovene|croatian|serbian\w*|magyar|hungarian|romanian|russian|ukrainian|bulgarian|estonian|latvian|lithuanian|turkish|\w*greek|latin|hebrew|arabic|vietnamese|\w*english|british|american|canadian|australian)$/i;
const LANGUAGE_PACKAGES = words("german ngerman polski ctex xeCJK CJKutf8 luatexja kotex");

export const projectOf = perTree((tree): Project => {
  const root = rootFoundFor(tree.source) ?? tree;
  const preamble = preambleOf(root, tree.source);
  const files = [tree, ...preamble.files];
  const documentClass = classOf(root);
  const loads = files.flatMap(loadsOf);
  const names = [...loads, ...files.flatMap((file) => classOf(file) ?? [])].map(({ name }) => name);
  const definitions = files.toReversed().flatMap(definitionsOf);
  const byName = (areEnvironments: boolean): Map<string, Definition> =>
    new Map(
      definitions
        .filter(({ isEnvironment }) => isEnvironment === areEnvironments)
        .map((it) => [it.name, it]),
    );
  return {
    documentClass,
    isComplete: documentClass !== undefined && !preamble.hasGaps,
    files,
    loads,
    packages: new Set([...loads.map(({ name }) => name), ...names.flatMap(packagesLoadedBy)]),
    commands: byName(false),
    environments: byName(true),
    languages: languagesOf(files, loads, documentClass),
  };
});

function languagesOf(
  files: readonly Tree[],
  loads: readonly Load[],
  documentClass?: Load,
): string[] {
  const options = [documentClass, ...loads.filter(({ name }) => name === "babel")].flatMap(
    (load) => load?.options ?? [],
  );
  const setters = ["setmainlanguage", "setdefaultlanguage", "setotherlanguage", "selectlanguage"];
  const set = files.flatMap((file) => commandsNamed(file, setters)).map((it) => argumentTextOf(it));
  const named = [...options.map((option) => option.replace(/^main\s*=\s*/, "")), ...set].filter(
    (it) => LANGUAGE.test(it),
  );
  return [
    ...new Set([
      ...named,
      ...loads.map(({ name }) => name).filter((it) => LANGUAGE_PACKAGES.has(it)),
    ]),
  ];
}

export function hasPackage(tree: Tree, ...names: string[]): boolean {
  return names.some((name) => projectOf(tree).packages.has(name));
}

/** Whether the document, or a package beside it, gives a command a meaning of its own. */
export function isRedefined(tree: Tree, command: string): boolean {
  return projectOf(tree).commands.has(command);
}

/** The uses of these commands in the file and in all of its preamble. */
export function commandsInProject(tree: Tree, names: readonly string[]): Node[] {
  return projectOf(tree).files.flatMap((file) => commandsNamed(file, names));
}

/** Whether one of these commands stands in the file or anywhere in its preamble. */
export function usesCommand(tree: Tree, ...names: string[]): boolean {
  return commandsInProject(tree, names).length > 0;
}

export function definitionsInProject(tree: Tree): Definition[] {
  return projectOf(tree).files.flatMap(definitionsOf);
}

/** Whether the document declares an environment of this name as a theorem. */
export function isDeclaredTheorem(tree: Tree, environment: string): boolean {
  return nameOf(projectOf(tree).environments.get(environment)?.command).endsWith("theorem");
}

/** Empty if the preamble was not found. */
export function classNameOf(tree: Tree): string {
  return projectOf(tree).documentClass?.name ?? "";
}

export function hasPlainClass(tree: Tree): boolean {
  return PLAIN_CLASSES.has(classNameOf(tree));
}
