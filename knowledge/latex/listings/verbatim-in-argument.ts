import {
  commandsNamed,
  environmentsNamed,
  headOf,
  nameOf,
  openingOf,
  previousVisible,
} from "#latex/commands";
import { isXparseDefiner } from "#latex/declarations";
import { isInDefinition } from "#latex/modes";
import { classNameOf, hasPackage, isRedefined, projectOf, usesCommand } from "#latex/project";
import { SECTIONING } from "#latex/signatures";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const READ_ARGUMENT = new Set([
  ...SECTIONING,
  ...words(`caption footnote footnotetext thanks title marginpar textbf textit textsc textsf texttt emph
  underline text mbox fbox makebox framebox parbox colorbox fcolorbox textcolor multicolumn centerline frametitle ifthenelse`),
]);

export default detect("statement", {
  file({ tree }, report) {
    const verbatims = [
      ...commandsNamed(tree, ["verb"]),
      ...environmentsNamed(tree, ["verbatim", "verbatim*", "Verbatim", "lstlisting", "minted"]),
    ];
    for (const verbatim of verbatims) {
      const command = verbatim.ancestors().find(isReadAhead)?.parent;
      if (!command || isInDefinition(verbatim) || isProtected(command)) continue;
      const isInline = verbatim.is("command");
      report(
        isInline ? verbatim : openingOf(verbatim),
        `Verbatim text does not work in the argument of ${quote(headOf(command))}. ${isInline ? "Use `\\texttt`." : "Save it in a box with `lrbox` first."}`,
      );
    }
  },
});

function isReadAhead(argument: Node): boolean {
  const command = argument.parent;
  if (!command?.is("command") || !argument.is(["group", "optional"])) return false;
  const definition = projectOf(argument.tree).commands.get(nameOf(command));
  if (!definition) return READ_ARGUMENT.has(nameOf(command));
  return (
    argument.index <= definition.parameters &&
    !isXparseDefiner(definition.command) &&
    !/scantokens|detokenize/.test(definition.body?.text ?? "")
  );
}

function isProtected(command: Node): boolean {
  const { tree } = command;
  if (nameOf(previousVisible(command)).startsWith("cprotect") || isRedefined(tree, "verb"))
    return true;
  if (usesCommand(tree, "cMakeRobust")) return true;
  if (!nameOf(command).startsWith("footnote")) return false;
  return (
    !projectOf(tree).isComplete ||
    classNameOf(tree) === "memoir" ||
    hasPackage(tree, "bigfoot") ||
    usesCommand(tree, "VerbatimFootnotes")
  );
}
