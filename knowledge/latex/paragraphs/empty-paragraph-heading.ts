import {
  argumentsOf,
  commandsNamed,
  contentOf,
  isBlank,
  isCommand,
  nameOf,
  nextVisible,
  optionalArgumentsOf,
} from "#latex/commands";
import { isInText } from "#latex/modes";
import { commandsInProject, isRedefined } from "#latex/project";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { remove, replace, type Edit } from "#syntax/edits";
import { indentationOf } from "#syntax/indentation";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

const PARAGRAPH_LEVEL = 4;

export default detect("statement", {
  file({ tree }, report) {
    for (const heading of commandsNamed(tree, ["paragraph", "subparagraph"])) {
      const [title] = argumentsOf(heading);
      if (
        !title ||
        contentOf(title) !== "" ||
        optionalArgumentsOf(heading).length > 0 ||
        !isInText(heading)
      )
        continue;
      if (
        isCommand(nextVisible(heading), "label") ||
        isRedefined(tree, nameOf(heading)) ||
        numbersParagraphs(tree)
      )
        continue;
      report(
        heading,
        `${quote(heading)} is a heading without a title. To start a paragraph, leave a blank line.`,
        () =>
          unsafeFix(
            "Use a blank line",
            "you can do without the heading's gap",
            replaceWithBlankLine(heading),
          ),
      );
    }
  },
});

const numbersParagraphs = perTree((tree) =>
  commandsInProject(tree, ["setcounter"]).some((command) => {
    const [counter, value] = argumentsOf(command).map(contentOf);
    return counter === "secnumdepth" && !(Number(value) < PARAGRAPH_LEVEL);
  }),
);

function replaceWithBlankLine(heading: Node): Edit {
  const { previous, next } = heading;
  const last = next && isBlank(next) ? next : heading;
  if (!previous || previous.is("paragraph_break")) return remove(spanOf(heading, last));
  const first = previous.is("space") && previous.end === heading.start ? previous : heading;
  return replace(spanOf(first, last), `\n\n${indentationOf(heading)}`);
}
