import { commandsNamed, headOf } from "#latex/commands";
import { detect } from "#rules/detector";

export default detect("statement", {
  file({ tree }, report) {
    for (const command of commandsNamed(tree, ["csname", "endcsname", "@namedef", "@nameuse"]))
      report(headOf(command), "This makes a command's name out of text, which may be computed.");
  },
});
