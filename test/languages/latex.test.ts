import { expect, test } from "vitest";
import { modeOf } from "#latex/modes";
import { isEnglish } from "#latex/english";
import { projectOf } from "#latex/project";
import { markedNode, neighboursOf, parse } from "../support";

test.each([
  "\\verb|$| and \\url{a%b} and \\lstinline{$}",
  "\\newcommand{\\open}{\\begin{equation}}\\newcommand{\\shut}{\\end{equation}}",
  "\\newenvironment{note}{\\begin{quote}$}{$\\end{quote}}",
  "\\begin{tabular}{>{$}l<{$}}a\\\\[1ex]\\end{tabular}",
  "$x \\in [0, 1) \\text{ if $y$}$$z$",
  "\\iffalse { \\fi text\n\\endinput\n}",
])("%j parses", async (code) => {
  expect((await parse("latex", code)).errors).toEqual([]);
});

test.each([
  ["Some ⟦word⟧", "text"],
  ["$a \\text{⟦word⟧}$", "text"],
  ["\\begin{align}⟦word⟧\\end{align}", "math"],
  ["\\def\\open{\\[}\\def\\shut{\\]}\\open ⟦word⟧\\shut", "math"],
  ["\\label{⟦word⟧}", "code"],
  ["\\begin{tikzpicture}⟦word⟧\\end{tikzpicture}", "code"],
  ["\\ExplSyntaxOn ⟦word⟧ \\ExplSyntaxOff", "code"],
  ["\\documentclass{article} ⟦word⟧ \\begin{document}\\end{document}", "code"],
  ["\\mystery{⟦word⟧}", "unknown"],
  ["\\newcommand{\\term}[1]{\\emph{#1}}\\term{⟦word⟧}", "text"],
])("the mode in %j is %s", async (code, mode) => {
  expect(modeOf(await markedNode("latex", code))).toBe(mode);
});

test("an odd dollar sign leaves its paragraph's formulas in doubt, and no others", async () => {
  const tree = await parse("latex", "First $a$.\n\nLet $x be small and $y$ large.\n\nLast $b$.");
  expect(tree.ofKind("math").map(({ text, isBroken }) => [text, isBroken])).toEqual([
    ["$a$", false],
    ["$x be small and $", true],
    ["$b$", false],
  ]);
});

test("a node is the same object however it is reached", async () => {
  const tree = await parse("latex", "A \\emph{b $c$ d} e");
  const [formula] = tree.ofKind("math");
  expect([formula.previous.previous.text, formula.next.next.text]).toEqual(["b", "d"]);
  expect(formula.next.next.next).toBeUndefined();
  expect(tree.root.children[2].children[1].children[2]).toBe(formula);
  expect(tree.root.nodeAt({ start: formula.end - 1, end: formula.end })).toBe(formula);
});

test("the setting adds verbatim environments and commands", async () => {
  const options = { latexVerbatimEnvironments: ["shell"], latexVerbatimCommands: ["cmd"] };
  const tree = await parse("latex", "\\begin{shell}$ {\\end{shell} \\cmd{$}", { options });
  expect([tree.errors, tree.ofKind("verbatim").length]).toEqual([[], 2]);
});

function inProject(text: string, files: Record<string, string>) {
  const neighbours = neighboursOf(files);
  return parse("latex", text, { path: "/book/parts/one.tex", neighbours });
}

const SETUP = "\\usepackage[ngerman]{babel}\\usepackage{mathtools}\\lstnewenvironment{shell}{}{}";
const main = (body: string) =>
  `\\documentclass{book}\\input{setup}\\begin{document}${body}\\end{document}`;

test.each([
  ["the file that includes it", "", main("\\include{parts/one}")],
  ["a file that includes it through another", "", main("\\input{parts/all}")],
  ["its magic comment", "% !TEX root = ../main.tex\n", main("")],
])("a chapter learns its preamble from %s", async (_name, head, root) => {
  const files = {
    "/book/main.tex": root,
    "/book/setup.tex": SETUP,
    "/book/parts/all.tex": "\\input{parts/one}",
  };
  const tree = await inProject(`${head}\\begin{shell}$\\end{shell}`, files);
  const { documentClass, isComplete, packages } = projectOf(tree);
  expect([documentClass?.name, isComplete, packages.has("amsmath")]).toEqual(["book", true, true]);
  expect([isEnglish(tree), tree.errors]).toEqual([false, []]);
});

test("a chapter that nothing includes has no preamble", async () => {
  const tree = await inProject("Text.", { "/book/main.tex": main("") });
  expect(projectOf(tree)).toMatchObject({ documentClass: undefined, isComplete: false });
});
