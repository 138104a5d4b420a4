import {
  commandsNamed,
  environmentsNamed,
  headOf,
  isCommand,
  isOnSlide,
  isStarred,
  nameOf,
  nextVisible,
} from "#latex/commands";
import { isInDefinition } from "#latex/modes";
import { classNameOf } from "#latex/project";
import { FIGURES_AND_TABLES } from "#latex/signatures";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter } from "#syntax/edits";
import type { Node } from "#syntax/node";

const WORDS_IN_KEY = 4;

export default detect("statement", {
  file({ tree }, report) {
    for (const float of environmentsNamed(tree, FIGURES_AND_TABLES)) {
      if (mayBeLabelled(float) || isCommand(nextVisible(float), "label")) continue;
      const caption = float.findAll("command").findLast((it) => isCommand(it, "caption"));
      if (!caption || isStarred(caption) || isInDefinition(float) || isOnSlide(float)) continue;
      if (classNameOf(tree) === "beamer") return;
      report(
        headOf(caption),
        `This ${quote(nameOf(float))} has no \`\\label\`, so the text cannot refer to it. Add one after the caption.`,
        () => {
          const start =
            caption
              .get("text")
              ?.findAll("word")
              .slice(0, WORDS_IN_KEY)
              .map(({ text }) => text.toLowerCase())
              .join("-") ?? "";
          const key = `${nameOf(float).slice(0, 3)}:${start}`;
          if (
            !/^[a-z-]+$/.test(start) ||
            commandsNamed(tree, ["label"]).some(({ text }) => text.includes(`{${key}}`))
          )
            return undefined;
          return unsafeFix(
            `Add the label ${quote(key)}`,
            "no other float has it",
            insertAfter(caption, `\\label{${key}}`),
          );
        },
      );
    }
  },
});

function mayBeLabelled(float: Node): boolean {
  return float
    .findAll(["command", "word"])
    .some((it) =>
      it.is("word")
        ? it.text === "label" && nextVisible(it)?.text === "="
        : /label|^ContinuedFloat$|^input$/i.test(nameOf(it)),
    );
}
