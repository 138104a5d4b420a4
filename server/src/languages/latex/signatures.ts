// How the common commands and environments take their arguments.
import { words } from "#syntax/search";

/**
 * One letter for each argument. In braces: `t` text, `m` math, `i` the mode around the command,
 * `k` a key, name, length or other code, `v` verbatim, `d` the body of a definition, `n` a name
 * being defined. In optional brackets: `o` code, `O` text.
 */
export type Signature = string;

/** Looks up the key of the row that lists a name. */
export function table(rows: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(
    Object.entries(rows).flatMap(([key, names]) => [...words(names)].map((name) => [name, key])),
  );
}

export const SECTIONING = words(
  "part chapter section subsection subsubsection paragraph subparagraph",
);
export const REFERENCES = words("ref eqref pageref autoref cref Cref vref nameref cpageref subref");
export const CITATIONS = words(`
  cite citep citet citealp citealt citeauthor citeyear Cite Citep Citet parencite Parencite textcite
  Textcite autocite Autocite footcite supercite fullcite nocite`);
export const ALIGNMENTS = words("centering raggedright raggedleft");
export const SIZES = words(
  "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge",
);
/** These take no argument: a group after one is just a group. */
export const SWITCHES: ReadonlySet<string> = new Set([
  ...SIZES,
  ...ALIGNMENTS,
  ...words(`bfseries mdseries itshape slshape scshape upshape rmfamily sffamily ttfamily normalfont
    em bf it rm sf tt sc sl cal`),
]);

export const COMMAND_SIGNATURES = table({
  "": `${[...SWITCHES].join(" ")} par noindent indent hline newpage clearpage cleardoublepage newline
    hfill vfill quad qquad smallskip medskip bigskip maketitle left right big Big bigg Bigg over choose
    atop displaystyle textstyle limits sum prod int in to le ge leq geq cdot times dots ldots cdots
    LaTeX TeX today else fi relax protect`,
  t: `textbf textit textsl textsc textrm textsf texttt textup textmd textnormal emph text mbox fbox hbox
    textsuperscript textsubscript intertext shortintertext tag thanks date enquote framesubtitle
    centerline`,
  Ot: `${[...SECTIONING].join(" ")} caption title author subtitle frametitle subcaption marginpar`,
  OOt: "subfloat subfigure",
  O: "item",
  ot: "footnote footnotetext hyperref",
  oot: "makebox framebox",
  oookt: "parbox",
  koot: "raisebox",
  oki: "textcolor mathcolor",
  okt: "colorbox foreignlanguage rotatebox",
  okkt: "fcolorbox",
  kt: "hyperlink hypertarget",
  kot: "scalebox",
  kkt: "resizebox addcontentsline",
  kki: "multicolumn",
  okokot: "multirow",
  kOt: "captionof",
  tk: "texorpdfstring",
  i: "underline phantom hphantom vphantom",
  m: `ensuremath mathrm mathbf mathit mathsf mathtt mathcal mathbb mathfrak mathscr mathnormal boldsymbol bm
    operatorname hat bar vec tilde dot ddot widehat widetilde overline overbrace underbrace boxed
    substack mathop mathrel mathbin pmod`,
  mm: "frac dfrac tfrac binom stackrel overset underset",
  om: "sqrt xrightarrow xleftarrow",
  k: `input include includeonly subfile bibliography bibliographystyle pagestyle thispagestyle
    pagenumbering hspace vspace linespread stepcounter refstepcounter value arabic roman Roman alph Alph
    hypersetup lstset tikzset pgfplotsset pgfkeys geometry graphicspath usetikzlibrary cline cmidrule
    selectlanguage theoremstyle newlength glossary gls Gls glspl Glspl ac acs acl acf doi ce
    includeonlyframes hyphenation symbol`,
  ok: `${[...REFERENCES].join(" ")} label index color bibitem addbibresource captionsetup setlist setminted si
    num unit lstinputlisting includepdf usetheme setmainlanguage setdefaultlanguage setotherlanguage`,
  oko: "documentclass LoadClass usepackage RequirePackage setmainfont setsansfont setmonofont",
  ook: "includegraphics",
  OOk: [...CITATIONS].join(" "),
  kk: `setlength addtolength setcounter addtocounter PassOptionsToPackage import subimport numberwithin
    lstdefinestyle newglossaryentry crefrange Crefrange`,
  okk: "rule qty numrange inputminted",
  okok: "SI",
  okkk: "SIrange qtyrange",
  kkk: "definecolor",
  ko: "newcounter ProvidesPackage ProvidesClass",
  koko: "newtheorem",
  o: "\\ linebreak pagebreak nopagebreak footnotemark toprule midrule bottomrule printbibliography",
  v: "url path nolinkurl",
  ovt: "href",
  n: "string noexpand newif ifdefined meaning show cs",
  nn: "let ifx",
  nood: "newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd",
  nd: "DeclareMathOperator",
  nk: "pgfmathsetmacro pgfmathtruncatemacro",
  nkk: "DeclareOldFontCommand",
  nkd: "NewDocumentCommand RenewDocumentCommand ProvideDocumentCommand DeclareDocumentCommand",
  koodd: "newenvironment renewenvironment lstnewenvironment",
  kkdd: "NewDocumentEnvironment RenewDocumentEnvironment",
  kood: "NewEnviron newcolumntype",
  kod: "AddToHook AtBeginEnvironment AtEndEnvironment BeforeBeginEnvironment AfterEndEnvironment",
  d: "AtBeginDocument AtEndDocument",
  nddd: "pretocmd apptocmd xpretocmd xapptocmd bidi@pretocmd bidi@apptocmd",
  ondddd: "patchcmd xpatchcmd bidi@patchcmd",
});

export const DEFS = words("def gdef edef xdef");
/** Their argument stands between any two equal characters, or in braces; after these arguments. */
export const INLINE_VERBATIM = table({
  "": "verb",
  o: "lstinline Verb spverb",
  ok: "mintinline mint",
});

export function withStars(names: string): ReadonlySet<string> {
  return new Set([...words(names)].flatMap((name) => [name, `${name}*`]));
}

export const DISPLAY_ENVIRONMENTS = withStars(`
  equation align gather multline flalign alignat eqnarray displaymath dmath IEEEeqnarray mathpar`);
export const MATH_ENVIRONMENTS: ReadonlySet<string> = new Set([
  ...DISPLAY_ENVIRONMENTS,
  ...withStars(`math aligned alignedat gathered split cases dcases array matrix pmatrix bmatrix Bmatrix
    vmatrix Vmatrix smallmatrix subarray`),
]);
export const VERBATIM_ENVIRONMENTS = withStars(`
  verbatim Verbatim BVerbatim LVerbatim SaveVerbatim VerbatimOut spverbatim lstlisting minted alltt
  comment filecontents tcblisting luacode pycode sageblock sagesilent asy asydef CCSXML markdown
  pyblock pyconsole pyverbatim Sinput Soutput Scode gnuplot dot2tex plantuml mplibcode lilypond`);
/** Their body is a language of its own. */
export const CODE_ENVIRONMENTS = withStars(`
  tikzpicture pgfpicture circuitikz tikzcd axis semilogxaxis semilogyaxis loglogaxis scope forest
  picture pspicture xy algorithmic quantikz feynman fmfgraph ganttchart bytefield grammar IPA
  reaction reactions`);
export const FIGURES_AND_TABLES = withStars("figure table");
export const FLOATS = withStars(
  "figure table sidewaysfigure sidewaystable wrapfigure wraptable algorithm listing",
);
export const TABLES = withStars(
  "tabular tabularx tabulary longtable supertabular tabu tblr longtblr",
);
export const TEXT_ENVIRONMENTS: ReadonlySet<string> = new Set([
  ...FLOATS,
  ...TABLES,
  ...withStars(`document abstract center flushleft flushright quote quotation verse itemize enumerate
    description minipage titlepage thebibliography proof theorem lemma corollary proposition definition
    remark example frame block columns column multicols subfigure subtable subequations appendices
    otherlanguage landscape sloppypar letter`),
]);

export const ENVIRONMENT_SIGNATURES = table({
  ok: "tabular array longtable subfigure subtable column minted tblr otherlanguage otherlanguage* alignedat",
  kok: "tabular* tabularx tabulary",
  oook: "minipage",
  okok: "wrapfigure wraptable",
  k: "thebibliography multicols alignat alignat* subarray IEEEeqnarray",
  O: "proof theorem lemma corollary proposition definition remark example",
  // A lone `o` must touch the name, and a float's placement may follow a blank.
  oo: "figure figure* table table*",
  o: `aligned gathered itemize enumerate description frame lstlisting Verbatim BVerbatim
    ${[...CODE_ENVIRONMENTS].join(" ")}`,
  "": `document center quote quotation abstract verbatim equation equation* align align* gather gather*
    multline multline* eqnarray eqnarray* split cases matrix pmatrix bmatrix vmatrix`,
});
