import { argumentsOf, isBlank, isCommand, itemsOf } from "#latex/commands";
import type { Load } from "#latex/declarations";
import { certainLoadsOf, isLoadedAlone, placeOfLoad } from "#latex/loading";
import { packagesLoadedBy } from "#latex/packages";
import { classNameOf, projectOf } from "#latex/project";
import { detect } from "#rules/detector";
import { unsafeFix, type MaybeEdits } from "#rules/fix";
import { quote, quoteAll } from "#rules/message";
import { removeLines } from "#syntax/edits";
import { insertLinesAfter } from "#syntax/indentation";
import { words } from "#syntax/search";
import type { Tree } from "#syntax/tree";

const MUST_FOLLOW = new Map(
  Object.entries({
    hyperref: words("float titlesec setspace footmisc varioref linguex amsmath mathtools"),
    cleveref: words("hyperref varioref amsmath mathtools"),
  }),
);
const NEED_HYPERREF = words(`
  cleveref bookmark glossaries glossaries-extra hypcap algorithm hyperxmp doi orcidlink
  footnotebackref autonum`);

export default detect("statement", {
  file({ tree }, report) {
    const loads = certainLoadsOf(tree);
    for (const [name, earlier] of MUST_FOLLOW) {
      const at = loads.findIndex((load) => load.name === name);
      const load = loads[at];
      if (!load) continue;
      const present = packagesBefore(tree, loads.slice(at));
      // All that `hyperref` needs of `mathtools` is the `amsmath` in it.
      if (name === "hyperref" && present.has("amsmath")) present.add("mathtools");
      const late = loads.slice(at).filter((it) => earlier.has(it.name) && !present.has(it.name));
      const last = late.at(-1);
      if (!last || present.has(name)) continue;
      const others = quoteAll([...new Set(late.map((it) => it.name))]);
      const advice =
        name === "hyperref" && !canPass(load, last)
          ? `Move ${others} up above ${quote(name)}`
          : `Load ${quote(name)} after ${others}`;
      report(
        placeOfLoad(load),
        `${advice}, so that ${quote(name)} can adapt to what is defined there.`,
        () =>
          unsafeFix(
            `Move ${quote(name)} below ${quote(last.name)}`,
            "no package in between needs it",
            moveBelow(load, last),
          ),
      );
    }
  },
});

/** What the class, the other files and the lines above these loads bring. */
function packagesBefore(tree: Tree, later: readonly Load[]): Set<string> {
  const { loads } = projectOf(tree);
  const others = loads.filter((it) => !later.includes(it)).map(({ name }) => name);
  return new Set(
    [classNameOf(tree), ...others].flatMap((name) => [name, ...packagesLoadedBy(name)]),
  );
}

/** Whether only packages that do without `hyperref` stand between the two. */
function canPass({ name, command }: Load, last: Load): boolean {
  const passed = command.parent?.children.slice(command.index, last.command.index + 1) ?? [];
  return passed.every(
    (it) =>
      isBlank(it) ||
      (isCommand(it, "usepackage", "RequirePackage") &&
        !itemsOf(argumentsOf(it)[0]).some((other) => other !== name && NEED_HYPERREF.has(other))),
  );
}

function moveBelow(load: Load, last: Load): MaybeEdits {
  const { command } = load;
  if (!canPass(load, last) || !isLoadedAlone(load)) return undefined;
  return [removeLines(command), insertLinesAfter(last.command, [command.text])];
}
