import { argumentsOf, commandsNamed, headOf, isCommand, nameOf, visibleIn } from "#latex/commands";
import { isInText } from "#latex/modes";
import { SECTIONING, SIZES } from "#latex/signatures";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { remove, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    for (const heading of commandsNamed(tree, SECTIONING)) {
      const [title] = argumentsOf(heading);
      const inside = title ? visibleIn(title) : [];
      const [style] = inside;
      if (!style) continue;
      const isWrapped = inside.length === 1 && isCommand(style, "textbf");
      const text = isWrapped ? argumentsOf(style)[0] : inside.find((node) => !isStyleSwitch(node));
      if (!text || text === style || !isInText(heading)) continue;
      report(
        headOf(style),
        `${quote(headOf(style))} styles this one title by hand. Leave the look of ${quote(headOf(heading))} to the class or \`titlesec\`.`,
        () =>
          unsafeFix(
            `Remove ${quote(headOf(style))}`,
            "the heading still looks right",
            isWrapped
              ? replace(style, text.text.slice(1, -1))
              : remove({ start: style.start, end: text.start }),
          ),
      );
    }
  },
});

function isStyleSwitch(node: Node): boolean {
  return SIZES.has(nameOf(node)) || isCommand(node, "bfseries", "bf");
}
