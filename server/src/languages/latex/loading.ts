// The `\usepackage` lines of a preamble: which surely run, and how to edit them.
import { remove, removeLines, type Edit } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import { groupBy } from "#syntax/search";
import type { Span } from "#syntax/source";
import { argumentsOf, itemsOf, squeezed } from "./commands";
import { loadsOf, type Load } from "./declarations";
import { isKnownPackage } from "./packages";
import { hasPlainClass, projectOf } from "./project";

/** The loads in this file that always run, in order. */
export const certainLoadsOf = perTree((tree) =>
  loadsOf(tree).filter(({ isConditional }) => !isConditional),
);

/** Whether the class and every package are known to us or lie beside the document. */
export const isPreambleKnown = perTree((tree): boolean => {
  const { isComplete, loads, files } = projectOf(tree);
  const isLocal = (name: string): boolean =>
    files.some(({ source }) => `/${source.path}`.endsWith(`/${name}.sty`));
  return (
    isComplete &&
    hasPlainClass(tree) &&
    loads.every(({ name }) => isKnownPackage(name) || isLocal(name))
  );
});

/** Whether the command loads no other package besides. */
export function isLoadedAlone({ command }: Load): boolean {
  return itemsOf(argumentsOf(command)[0]).length === 1;
}

/** Where the package's name stands. */
export function placeOfLoad(load: Load): Span {
  const { name, command } = load;
  const list = argumentsOf(command)[0] ?? command;
  const namesakes =
    loadsByCommand(command.tree)
      .get(command)
      ?.filter((it) => it.name === name) ?? [];
  const text = list.text.replace(/%.*/g, (comment) => " ".repeat(comment.length));
  const item = [...text.matchAll(/[^\s,{}]+/g)].filter(([it]) => it === name)[
    namesakes.indexOf(load)
  ];
  return item
    ? { start: list.start + item.index, end: list.start + item.index + name.length }
    : list;
}

/** Removes the command, or from a list only this name. */
export function removeLoad(load: Load): Edit | undefined {
  const { command } = load;
  if (isLoadedAlone(load)) return removeLines(command);
  const { start, end } = placeOfLoad(load);
  const after = /^\s*,\s*/.exec(command.tree.text.slice(end, command.end))?.[0];
  if (after) return remove({ start, end: end + after.length });
  const before = /,\s*$/.exec(command.tree.text.slice(command.start, start))?.[0];
  return before && !command.text.includes("%")
    ? remove({ start: start - before.length, end })
    : undefined;
}

/** The options of a load that are not among `given`. */
export function optionsBeyond({ options }: Load, given: readonly string[]): string[] {
  const known = new Set(given.map(squeezed));
  return options.filter((option) => !known.has(squeezed(option)));
}

const loadsByCommand = perTree((tree) => groupBy(loadsOf(tree), ({ command }) => command));
