import { argumentsOf, itemsOf, optionalArgumentsOf } from "#latex/commands";
import { classOf, type Load } from "#latex/declarations";
import {
  certainLoadsOf,
  isLoadedAlone,
  optionsBeyond,
  placeOfLoad,
  removeLoad,
} from "#latex/loading";
import { commandsInProject } from "#latex/project";
import { detect } from "#rules/detector";
import { unsafeFix, type MaybeEdits } from "#rules/fix";
import { quote, quoteAll } from "#rules/message";
import { insertAt, insertBefore } from "#syntax/edits";
import { insertLinesBefore } from "#syntax/indentation";
import { words } from "#syntax/search";
import type { Tree } from "#syntax/tree";

const RELOADABLE = words("fontenc xcolor caption subcaption siunitx microtype fontspec");
/** The packages and classes that load each of these at once. */
const LOADERS = new Map(
  Object.entries({
    graphicx: words(
      "beamer tikz pgfplots circuitikz adjustbox rotating pdfpages tcolorbox todonotes",
    ),
    amsmath: words("beamer amsart amsbook mathtools empheq physics"),
    url: words("beamer hyperref biblatex"),
    geometry: words("beamer"),
    hyperref: words("beamer bookmark"),
  }),
);

export default detect("statement", {
  file({ tree }, report) {
    const loads = [...[classOf(tree) ?? []].flat(), ...certainLoadsOf(tree)];
    for (const load of certainLoadsOf(tree)) {
      const { name } = load;
      if (load.options.length === 0 || RELOADABLE.has(name)) continue;
      const first = loads.find((it) => it.name === name || LOADERS.get(name)?.has(it.name));
      if (!first || first.command === load.command || isPassedOptions(tree, name)) continue;
      const extra = optionsBeyond(load, [...first.options, ...(classOf(tree)?.options ?? [])]);
      if (extra.length === 0) continue;
      const where =
        first.name === name ? `on line ${first.command.line + 1}` : `by ${quote(first.name)}`;
      report(
        placeOfLoad(load),
        `${quote(name)} is already loaded ${where}, without ${quoteAll(extra)}. Give the options at the first load.`,
        () =>
          unsafeFix(
            "Give the options at the first load",
            "they agree with those already set",
            moveOptions(load, first, extra.join()),
          ),
      );
    }
  },
});

function isPassedOptions(tree: Tree, name: string): boolean {
  return commandsInProject(tree, ["PassOptionsToPackage"]).some((it) =>
    itemsOf(argumentsOf(it)[1]).includes(name),
  );
}

function moveOptions(load: Load, first: Load, options: string): MaybeEdits {
  const [list] = argumentsOf(first.command);
  if (first.name !== load.name || !isLoadedAlone(first) || !list)
    return insertLinesBefore(first.command, [`\\PassOptionsToPackage{${options}}{${load.name}}`]);
  const brackets = optionalArgumentsOf(first.command).find(({ start }) => start < list.start);
  return [
    brackets ? insertAt(brackets.end - 1, `,${options}`) : insertBefore(list, `[${options}]`),
    removeLoad(load),
  ];
}
