import { commandsNamed, headOf, nameOf } from "#latex/commands";
import { isInText } from "#latex/modes";
import { isRedefined, projectOf } from "#latex/project";
import { isRunningText } from "#latex/prose";
import { detect } from "#rules/detector";
import { safeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore, remove } from "#syntax/edits";

export default detect("statement", {
  file({ tree }, report) {
    for (const note of commandsNamed(tree, ["footnote", "footnotemark"])) {
      const space = note.previous;
      if (!space?.is("space") || !isRunningText(space.previous) || !isInText(note)) continue;
      // Right after a formula, the mark would read as an exponent.
      if (space.previous?.is("math")) continue;
      // French `babel` sets this space itself, and a note of the document's own may do so too.
      if (
        projectOf(tree).languages.some((language) => /^(?:fr|acadian)/.test(language)) ||
        isRedefined(tree, nameOf(note))
      )
        continue;
      report(
        headOf(note),
        `The space before ${quote(headOf(note))} is printed and parts the mark from its word. Remove it.`,
        () =>
          // Where a word follows directly, this is the only space between the two.
          note.next?.is("word")
            ? undefined
            : safeFix(
                "Remove the space",
                /[\r\n]/.test(space.text) ? insertBefore(space, "%") : remove(space),
              ),
      );
    }
  },
});
