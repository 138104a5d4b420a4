import {
  commandsNamed,
  contentOf,
  headOf,
  isAtTopLevel,
  optionalArgumentsOf,
} from "#latex/commands";
import { classOf } from "#latex/declarations";
import { isInPreamble } from "#latex/modes";
import { commandsInProject } from "#latex/project";
import { SECTIONING } from "#latex/signatures";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const SETTERS = [...words("fancyhead fancyfoot fancyhf captionsetup hypersetup setmainfont")];

export default detect("file", {
  file({ tree }, report) {
    if (!classOf(tree)) return;
    const firstHeading = commandsNamed(tree, SECTIONING).find((it) => !isInPreamble(it));
    const firstChapterFile = commandsNamed(tree, ["include", "input", "subfile"]).find(
      (it) => !isInPreamble(it) && !/title|cover|front/i.test(it.text),
    );
    const textStart = Math.min(
      firstHeading?.start ?? Infinity,
      firstChapterFile?.start ?? Infinity,
    );
    const isEarly = (it: Node): boolean =>
      it.tree === tree && it.start < textStart && !isInPreamble(it) && isAtTopLevel(it);
    for (const name of SETTERS) {
      const uses = commandsInProject(tree, [name]);
      const isSetTwice = name.startsWith("fancy")
        ? new Set(uses.map((it) => contentOf(optionalArgumentsOf(it)[0]))).size < uses.length
        : uses.length > 1;
      if (!uses[0] || isSetTwice || !uses.every(isEarly)) continue;
      report(
        headOf(uses[0]),
        `${quote(headOf(uses[0]))} sets up the whole document. Move it to the preamble.`,
      );
    }
  },
});
