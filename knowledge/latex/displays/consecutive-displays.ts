import { closerOf, environmentsNamed, isBlank, isEnvironment, openerOf } from "#latex/commands";
import { isInText } from "#latex/modes";
import { rowsOf } from "#latex/rows";
import { neighbourOf } from "#latex/siblings";
import { nodesAt } from "#latex/source-text";
import { lacksAmsmath, usePackage } from "#latex/use-package";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { replace, type Edit } from "#syntax/edits";
import { linesAt } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

const SINGLE = ["equation", "equation*", "displaymath"];
/** Diagrams want the extra space, and their `&` does not survive inside `gather`. */
const DIAGRAM = /\\xymatrix|\\begin\{(?:tikz|CD)|\\includegraphics/;

export default detect("statement", {
  file({ tree }, report) {
    const bracketed = nodesAt(tree, /\\\[/g).filter((node) => node.is("math"));
    for (const first of [...new Set(bracketed), ...environmentsNamed(tree, SINGLE)]) {
      const second = displayBeside(first, "next");
      if (
        !second ||
        !isSingle(first) ||
        displayBeside(first, "previous") ||
        !isInText(first) ||
        lacksAmsmath(tree)
      )
        continue;
      const run = [first];
      for (let next: Node | undefined = second; next; next = displayBeside(next, "next"))
        run.push(next);
      report(
        openerOf(second),
        `These ${run.length} displays stack up their spacing. Put them in one \`gather\` or \`align\`.`,
        () =>
          unsafeFix(
            "Join in one `gather`",
            "the formulas belong together",
            gather(run),
            usePackage(tree, "amsmath"),
          ),
      );
    }
  },
});

function isSingle(node: Node): boolean {
  const isDisplayed = node.is("math")
    ? openerOf(node).kind === "\\["
    : isEnvironment(node, ...SINGLE);
  return isDisplayed && !DIAGRAM.test(node.text);
}

function displayBeside(display: Node, side: "next" | "previous"): Node | undefined {
  const neighbour = neighbourOf(display, side, isBlank);
  return neighbour && isSingle(neighbour) ? neighbour : undefined;
}

function gather(run: readonly Node[]): Edit | undefined {
  const first = run[0] as Node;
  const { tree } = first;
  const whole = spanOf(first, run.at(-1) as Node);
  const isDelicate =
    /\\(?:l?eqno|verb)\b/.test(tree.textOf(whole)) ||
    run.some((display) => rowsOf(display).length > 1);
  if (isDelicate || tree.commentsIn(whole).length > 0) return undefined;
  const name = run.some((display) => isEnvironment(display, "equation")) ? "gather" : "gather*";
  const rows = run.map((display, index) => {
    const formula = tree.text.slice(openerOf(display).end, closerOf(display).start).trim();
    const losesNumber =
      name === "gather" && !isEnvironment(display, "equation") && !/\\tag\b/.test(formula);
    return `\t${formula}${losesNumber ? " \\notag" : ""}${index < run.length - 1 ? " \\\\" : ""}`;
  });
  return replace(whole, linesAt(first, [`\\begin{${name}}`, ...rows, `\\end{${name}}`]));
}
