import {
  argumentsOf,
  commandsNamed,
  contentOf,
  isStarred,
  nameOf,
  optionalArgumentsOf,
} from "#latex/commands";
import { commandsInProject } from "#latex/project";
import { SECTIONING } from "#latex/signatures";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter, remove } from "#syntax/edits";
import { perTree } from "#syntax/memo";

export default detect("statement", {
  file({ tree }, report) {
    for (const command of commandsNamed(tree, ["newtheorem"])) {
      const [name, title] = argumentsOf(command);
      const [shared, within] = optionalArgumentsOf(command);
      const counter = contentOf(shared);
      if (!shared || !title || within || shared.start > title.start || !SECTIONING.has(counter))
        continue;
      if (!levelsInUse(tree).has(counter)) continue;
      report(
        shared,
        `Each ${quote(contentOf(name))} will advance the ${counter} number. To number within each ${counter}, put ${quote(shared)} last.`,
        () =>
          unsafeFix(
            `Move ${quote(shared)} to the end`,
            "the shared numbering is not intended",
            remove(shared),
            insertAfter(title, shared.text),
          ),
      );
    }
  },
});

/** Some authors use the lower levels as numbered paragraphs, and then have no such headings. */
const levelsInUse = perTree((tree) => {
  const headings = commandsInProject(tree, [...SECTIONING]).filter(
    (it) => !isStarred(it) && contentOf(it.get("text")),
  );
  return new Set(["part", "chapter", "section", ...headings.map(nameOf)]);
});
