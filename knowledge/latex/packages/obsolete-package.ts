import type { Load } from "#latex/declarations";
import { hasOtherInputEncoding } from "#latex/engines";
import { certainLoadsOf, isLoadedAlone, placeOfLoad, removeLoad } from "#latex/loading";
import { isKnownPackage } from "#latex/packages";
import { hasPlainClass, projectOf } from "#latex/project";
import { table } from "#latex/signatures";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote, quoteAll } from "#rules/message";
import { replace, type Edit } from "#syntax/edits";
import { words } from "#syntax/search";
import type { Tree } from "#syntax/tree";

const SUCCESSORS = table({
  geometry: "a4 a4wide anysize vmargin",
  graphicx: "epsfig psfig epsf",
  subcaption: "subfigure",
  "newtxtext,newtxmath": "times mathptm pslatex",
  "newpxtext,newpxmath": "palatino mathpple",
  fontenc: "t1enc",
  lmodern: "ae aecompl zefonts",
  setspace: "doublespace",
  fancyhdr: "fancyheadings",
  "scrlayer-scrpage": "scrpage scrpage2",
  caption: "caption2",
  glossaries: "glossary",
  siunitx: "SIunits sistyle",
  float: "here",
  "": "ucs fixltx2e",
});
/** Their successors have the same commands. */
const RENAMED = words("doublespace fancyheadings here ae");

export default detect("statement", {
  file({ tree }, report) {
    for (const load of certainLoadsOf(tree)) {
      const successor = SUCCESSORS.get(load.name);
      if (successor === undefined || isNeeded(load, tree)) continue;
      const advice = successor
        ? `Load ${quoteAll(successor.split(","))} instead.`
        : "LaTeX no longer needs it.";
      report(placeOfLoad(load), `${quote(load.name)} is obsolete. ${advice}`, () =>
        unsafeFix(
          successor ? `Load ${quote(successor)}` : `Remove ${quote(load.name)}`,
          "the output looks the same",
          modernize(load, successor),
        ),
      );
    }
  },
});

function isNeeded({ name }: Load, tree: Tree): boolean {
  if (name === "ucs") return hasOtherInputEncoding(tree);
  if (name !== "times") return false;
  // A class or style that we do not know may be a publisher's, and those often prescribe `times`.
  const { loads } = projectOf(tree);
  return (
    !hasPlainClass(tree) || loads.some((it) => !isKnownPackage(it.name) && !SUCCESSORS.has(it.name))
  );
}

function modernize(load: Load, successor: string): Edit | undefined {
  if (load.options.length > 0) return undefined;
  if (!successor) return removeLoad(load);
  if (load.name === "t1enc" && isLoadedAlone(load))
    return replace(load.command, "\\usepackage[T1]{fontenc}");
  return RENAMED.has(load.name) ? replace(placeOfLoad(load), successor) : undefined;
}
