import {
  argumentsOf,
  commandsNamed,
  isCommand,
  isEnvironment,
  nameOf,
  nextVisible,
  visibleIn,
} from "#latex/commands";
import { commandsInProject } from "#latex/project";
import { isRunningText } from "#latex/prose";
import { SWITCHES } from "#latex/signatures";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { remove } from "#syntax/edits";
import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    for (const command of commandsNamed(tree, ["noindent"])) {
      const box = command.closest(["environment", "command"]);
      if (!box || !(isEnvironment(box, "minipage") || isCommand(box, "parbox"))) continue;
      const next = nextVisible(command);
      if (!next || !startsParagraph(next) || setsIndent(box) || patchesBoxes(tree)) continue;
      report(
        command,
        `Paragraphs in a ${quote(nameOf(box))} are not indented anyway. Remove \`\\noindent\`.`,
        () =>
          unsafeFix(
            "Remove `\\noindent`",
            "nothing restores the indent",
            remove({ start: command.start, end: next.start }),
          ),
      );
    }
  },
});

const setsIndent = perNode((box) => box.text.includes("\\parindent"));
const PATCHERS = [
  "AddToHook",
  "AtBeginEnvironment",
  "g@addto@macro",
  "def",
  "renewcommand",
  "apptocmd",
  "patchcmd",
];

const patchesBoxes = perTree((tree) =>
  commandsInProject(tree, PATCHERS).some((patch) =>
    /minipage|parbox/.test(argumentsOf(patch)[0]?.text ?? patch.next?.text ?? ""),
  ),
);

/** Text, or a command that starts a paragraph by itself. */
function startsParagraph(first: Node | undefined): boolean {
  let node = first;
  while (node && SWITCHES.has(nameOf(node))) node = nextVisible(node);
  if (node?.is("group")) return startsParagraph(visibleIn(node)[0]);
  return (
    isRunningText(node) ||
    isCommand(node, "includegraphics", "lipsum", "blindtext") ||
    isEnvironment(node, "tabular", "tikzpicture", "minipage")
  );
}
