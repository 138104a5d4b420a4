import {
  argumentsOf,
  commandsNamed,
  contentOf,
  headOf,
  isAtTopLevel,
  isCommand,
} from "#latex/commands";
import { definersOf, isConditional, loadsOf } from "#latex/declarations";
import { isInPreamble } from "#latex/modes";
import { classNameOf } from "#latex/project";
import { usePackage } from "#latex/use-package";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { replace } from "#syntax/edits";

const WIDE = 1.2;
const ASSIGNED = /^\s*=?\s*[\d.]+\s*(?:pt|mm|cm|em|ex|in)\b/;

export default detect("statement", {
  file({ tree }, report) {
    if (["memoir", "beamer"].includes(classNameOf(tree))) return;
    const redefinitions = definersOf(tree, "baselinestretch");
    for (const command of [...commandsNamed(tree, ["linespread"]), ...redefinitions]) {
      const factor = contentOf(argumentsOf(command).at(-1));
      if (!(Number(factor) >= WIDE) || !isInPreamble(command) || isConditional(command)) continue;
      report(
        command,
        `This spreads footnotes and captions too. Use \`\\setstretch{${factor}}\` from \`setspace\`.`,
        () => {
          const loading = usePackage(tree, "setspace");
          const loadedAt =
            loading?.[0]?.start ??
            loadsOf(tree).find(({ name }) => name === "setspace")?.command.start ??
            0;
          return loadedAt > command.start
            ? undefined
            : unsafeFix(
                "Use `\\setstretch`",
                "footnotes may be single-spaced",
                loading,
                replace(command, `\\setstretch{${factor}}`),
              );
        },
      );
    }
    for (const length of commandsNamed(tree, ["baselineskip"])) {
      const setter = length.parent?.parent;
      const isSet =
        setter && isCommand(setter, "setlength") && argumentsOf(setter)[0] === length.parent;
      if (!isSet && !ASSIGNED.test(tree.text.slice(length.end, length.end + 20))) continue;
      if (isAtTopLevel(isSet ? setter : length))
        report(
          headOf(length),
          "`\\baselineskip` is reset at every change of font size. Set the spacing with `setspace`.",
        );
    }
  },
});
