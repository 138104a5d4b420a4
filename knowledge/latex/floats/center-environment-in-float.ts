import {
  environmentsNamed,
  insideOf,
  isCommand,
  isEnvironment,
  isOnSlide,
  nameOf,
  openingOf,
} from "#latex/commands";
import { replaceWithCommand } from "#latex/editing";
import { isInvisible, isSetting, neighbourOf } from "#latex/siblings";
import { FIGURES_AND_TABLES } from "#latex/signatures";
import { detect } from "#rules/detector";
import { unsafeFix, type MaybeEdits } from "#rules/fix";
import { quote } from "#rules/message";
import { remove, removeLines } from "#syntax/edits";
import { indentationOf } from "#syntax/indentation";
import type { Node } from "#syntax/node";

const PLAIN_FLOATS = [...FIGURES_AND_TABLES, "sidewaysfigure", "sidewaystable"];

export default detect("statement", {
  file({ tree }, report) {
    for (const center of environmentsNamed(tree, ["center"])) {
      const [only, more] = insideOf(center).filter((it) => !isInvisible(it));
      if (!more && isEnvironment(only, ...PLAIN_FLOATS)) {
        report(
          openingOf(center),
          "`center` does not reach into a float, and leaves a gap in the text. Put `\\centering` inside the float.",
        );
        continue;
      }
      const float = center.parent?.parent;
      if (!float || !isEnvironment(float, ...PLAIN_FLOATS) || isOnSlide(float)) continue;
      if (
        !insideOf(float).every(
          (it) =>
            it === center || isInvisible(it) || isCommand(it, "caption", "captionsetup", "vspace"),
        )
      )
        continue;
      report(
        openingOf(center),
        `\`center\` adds vertical space to this ${quote(nameOf(float))}. Use \`\\centering\`.`,
        () => unsafeFix("Use `\\centering`", "the tighter spacing suits the page", unwrap(center)),
      );
    }
  },
});

function unwrap(center: Node): MaybeEdits {
  const { lines } = center.tree;
  const [begin, end] = [center.get("begin"), center.get("end")];
  // A font or length that is set inside would reach what follows.
  const leaks = insideOf(center).some((it) => it.is("command") && isSetting(it));
  if (!begin || !end || (leaks && neighbourOf(center, "next"))) return undefined;
  const edits = [replaceWithCommand(center.tree, begin, "\\centering"), removeLines(end)];
  const outer = indentationOf(center).length;
  const step = lines.indentationOf(begin.line + 1).length - outer;
  for (let line = begin.line + 1; step > 0 && line < end.line && !center.has("verbatim"); line++) {
    const start = lines.startOf(line) + outer;
    if (lines.indentationOf(line).length >= outer + step)
      edits.push(remove({ start, end: start + step }));
  }
  return edits;
}
