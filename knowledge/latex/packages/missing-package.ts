import {
  commandsNamed,
  contentOf,
  environmentsNamed,
  headOf,
  isCommand,
  nameOf,
  openingOf,
} from "#latex/commands";
import { definitionsOf } from "#latex/declarations";
import { isPreambleKnown } from "#latex/loading";
import { isInDefinition } from "#latex/modes";
import { hasPackage, isRedefined, projectOf } from "#latex/project";
import { table } from "#latex/signatures";
import { usePackage } from "#latex/use-package";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { byPosition } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";

/** The first package is the one to advise; the others will do as well. */
function byName(rows: Readonly<Record<string, string>>): ReadonlyMap<string, string[]> {
  return new Map([...table(rows)].map(([name, packages]) => [name, packages.split(" ")]));
}

const COMMANDS = byName({
  "graphicx graphics": "includegraphics resizebox scalebox rotatebox graphicspath",
  amsmath: "eqref dfrac tfrac binom DeclareMathOperator operatorname numberwithin intertext iint",
  "amsmath amstext": "text",
  "amssymb amsfonts unicode-math": "mathbb mathfrak",
  "amssymb unicode-math": "varnothing leqslant geqslant therefore nexists",
  amsthm: "theoremstyle newtheoremstyle qedhere",
  booktabs: "toprule midrule bottomrule cmidrule addlinespace",
  "xcolor color acro": "textcolor color definecolor colorbox fcolorbox",
  fancyhdr: "headrulewidth footrulewidth fancyhead fancyfoot fancyhf fancypagestyle",
  hyperref: "href hypersetup autoref",
  url: "url",
  cleveref: "cref Cref",
  "natbib biblatex": "citep citet",
  biblatex: "addbibresource printbibliography",
  caption: "captionsetup",
  multirow: "multirow",
  setspace: "onehalfspacing doublespacing setstretch",
  listings: "lstset lstinline lstinputlisting",
  tikz: "usetikzlibrary tikzset",
  pgfplots: "pgfplotsset",
  titlesec: "titleformat titlespacing",
  "siunitx physics": "SI qty",
  lipsum: "lipsum",
  acronym: "acro",
});
const ENVIRONMENTS = byName({
  amsmath:
    "align align* gather gather* multline multline* equation* aligned split bmatrix vmatrix subequations",
  amsthm: "proof",
  tikz: "tikzpicture",
  pgfplots: "axis",
  listings: "lstlisting",
  minted: "minted",
  tabularx: "tabularx",
  longtable: "longtable",
  multicol: "multicols",
  wrapfig: "wrapfigure",
  subcaption: "subfigure",
});
const CHANGERS = ["renewcommand", "patchcmd", "xpatchcmd", "pretocmd", "apptocmd"];

export default detect("file", {
  file({ tree }, report) {
    if (!isPreambleKnown(tree)) return;
    const lacks = (packages: string[] | undefined): boolean =>
      packages !== undefined && !hasPackage(tree, ...packages);
    const missing = (providers: typeof COMMANDS): string[] =>
      [...providers.keys()].filter((name) => lacks(providers.get(name)));
    const uses = [
      ...commandsNamed(tree, missing(COMMANDS)).map(headOf),
      ...commandsNamed(tree, CHANGERS).flatMap((it) => it.get("defined") ?? []),
      ...environmentsNamed(tree, missing(ENVIRONMENTS)),
    ];
    const said = new Set<string>();
    for (const use of uses.sort(byPosition)) {
      const isEnvironment = use.is("environment");
      const name = isEnvironment ? nameOf(use) : contentOf(use).slice(1);
      const packages = name.startsWith("Hy@")
        ? ["hyperref"]
        : (isEnvironment ? ENVIRONMENTS : COMMANDS).get(name);
      const wanted = packages?.[0];
      if (
        !wanted ||
        said.has(wanted) ||
        !lacks(packages) ||
        ownNamesOf(tree).has(name) ||
        mayNotRun(use)
      )
        continue;
      said.add(wanted);
      report(
        isEnvironment ? openingOf(use) : use,
        `${quote(isEnvironment ? name : `\\${name}`)} comes from ${quote(wanted)}, which the document does not load.`,
        () =>
          // `acronym` cannot be loaded beside its rival `acro`.
          wanted === "acronym"
            ? undefined
            : unsafeFix(
                `Load ${quote(wanted)}`,
                "it suits the other packages",
                usePackage(tree, wanted),
              ),
      );
    }
  },
});

/** The names that the document defines, or tests for. */
const ownNamesOf = perTree(
  (tree) =>
    new Set(
      projectOf(tree).files.flatMap((file) => [
        ...definitionsOf(file)
          .filter(({ command }) => !isCommand(command, "renewcommand"))
          .map(({ name }) => name),
        ...file
          .ofKind("defined_name")
          .filter(({ parent }) => !isCommand(parent, ...CHANGERS))
          .map((it) => contentOf(it).slice(1)),
      ]),
    ),
);

function mayNotRun(use: Node): boolean {
  return (
    isInDefinition(use) ||
    use
      .ancestors()
      .some(
        (it) =>
          /^@?if/i.test(nameOf(it)) ||
          (it.field === "unknown" && isRedefined(use.tree, nameOf(it.parent))),
      )
  );
}
