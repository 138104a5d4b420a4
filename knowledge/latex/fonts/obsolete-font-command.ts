import { loopVariablesOf } from "#latex/bare-code";
import { commandsNamed, nameOf, nextVisible, previousVisible } from "#latex/commands";
import { isPlainTeX } from "#latex/engines";
import { modeOf } from "#latex/modes";
import { isRedefined } from "#latex/project";
import { endsCell } from "#latex/rows";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAt, replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";

interface Successors {
  readonly command?: string;
  readonly declaration?: string;
  readonly math?: string;
}

const SUCCESSORS: Readonly<Record<string, Successors>> = {
  bf: { command: "\\textbf", declaration: "\\bfseries", math: "\\mathbf" },
  it: { command: "\\textit", declaration: "\\itshape", math: "\\mathit" },
  rm: { command: "\\textrm", declaration: "\\rmfamily", math: "\\mathrm" },
  sf: { command: "\\textsf", declaration: "\\sffamily", math: "\\mathsf" },
  tt: { command: "\\texttt", declaration: "\\ttfamily", math: "\\mathtt" },
  sc: { command: "\\textsc", declaration: "\\scshape" },
  sl: { command: "\\textsl", declaration: "\\slshape" },
  cal: { math: "\\mathcal" },
};

export default detect("statement", {
  file({ tree }, report) {
    if (isPlainTeX(tree)) return;
    for (const old of commandsNamed(tree, Object.keys(SUCCESSORS))) {
      if (isRedefined(tree, nameOf(old)) || loopVariablesOf(tree).has(nameOf(old))) continue;
      const successors = SUCCESSORS[nameOf(old)] as Successors;
      const advised =
        (modeOf(old) === "math" ? successors.math : undefined) ??
        successors.command ??
        successors.math;
      report(old, `${quote(old)} is obsolete and resets the whole font. Use \`${advised}\`.`, () =>
        unsafeFix(
          `Replace ${quote(old)}`,
          "it may combine with the font around it",
          modernize(old, successors),
        ),
      );
    }
  },
});

function modernize(old: Node, { command, declaration, math }: Successors): Edit[] | undefined {
  const group = old.parent?.is("group") && !previousVisible(old) ? old.parent : undefined;
  const opening = { start: old.start, end: (old.next?.is("space") ? old.next : old).end };
  const mode = modeOf(old);
  if (mode === "math") {
    // The group stays: it may be a subscript or an argument. `\over` must not be wrapped.
    if (!group || !math || /\\(?:over|choose|atop)\b/.test(group.text)) return undefined;
    return [replace(opening, `${math}{`), insertAt(group.end - 1, "}")];
  }
  // A macro may be used in math, where the text declarations are errors.
  const isSurelyText =
    mode === "text" ||
    /^\\(?:large|Large|LARGE|huge|Huge|small|footnotesize)$/.test(previousVisible(old)?.text ?? "");
  if (!isSurelyText || !command || !declaration) return undefined;
  const { next } = old;
  // `\bf{…}` at the end of a cell was meant to take an argument.
  if (next?.is("group") && isPhrase(next) && endsCell(nextVisible(next)))
    return [replace(old, command)];
  return group && !group.field && !group.previous?.is(["command", "group"]) && isPhrase(group)
    ? [replace({ start: group.start, end: opening.end }, `${command}{`)]
    : [replace(old, declaration)];
}

function isPhrase(group: Node): boolean {
  return (
    !group.has(["paragraph_break", "environment", "verbatim"]) &&
    !/\\par\b|\\\\|\\item/.test(group.text)
  );
}
