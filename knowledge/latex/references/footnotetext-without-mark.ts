import {
  argumentTextOf,
  commandsNamed,
  headOf,
  nameOf,
  optionalArgumentsOf,
} from "#latex/commands";
import { isInDefinition, isInPreamble, isInText } from "#latex/modes";
import { commandsInProject, isRedefined } from "#latex/project";
import { detect } from "#rules/detector";

const COUNTER_COMMANDS = ["stepcounter", "refstepcounter", "setcounter", "addtocounter"];
const MAY_MARK = ["footnotemark", "thanks", "input", "include"];

export default detect("file", {
  file({ tree }, report) {
    if (commandsNamed(tree, ["footnotetext"]).length === 0 || isRedefined(tree, "thefootnote"))
      return;
    if (
      isRedefined(tree, "footnotetext") ||
      commandsInProject(tree, ["footnotemark"]).some(isInDefinition)
    )
      return;
    let isMarked = false;
    for (const command of commandsNamed(tree, [
      "footnote",
      "footnotetext",
      ...MAY_MARK,
      ...COUNTER_COMMANDS,
    ])) {
      const name = nameOf(command);
      if (MAY_MARK.includes(name)) isMarked ||= name === "footnotemark" || !isInPreamble(command);
      else if (COUNTER_COMMANDS.includes(name))
        isMarked ||= argumentTextOf(command).endsWith("footnote");
      else if (optionalArgumentsOf(command).length > 0 || !isInText(command)) continue;
      else if (name === "footnote") isMarked = false;
      else if (!isMarked)
        report(
          headOf(command),
          "No `\\footnotemark` comes before this `\\footnotetext`, so the note gets no number of its own. Use `\\footnote`, or add the mark.",
        );
    }
  },
});
