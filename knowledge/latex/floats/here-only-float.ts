import {
  contentOf,
  environmentAround,
  environmentsNamed,
  isCommand,
  isEnvironment,
  optionalArgumentsOf,
  previousVisible,
} from "#latex/commands";
import { classNameOf } from "#latex/project";
import { FIGURES_AND_TABLES } from "#latex/signatures";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const CANNOT_FLOAT = words("frame minipage multicols multicols* tcolorbox mdframed");
const HABIT = 3;

export default detect("statement", {
  file({ tree }, report) {
    const placements = environmentsNamed(tree, FIGURES_AND_TABLES)
      .filter(
        (float) =>
          float.parent?.is(["body", "document"]) && !environmentAround(float, CANNOT_FLOAT),
      )
      .map((float) => optionalArgumentsOf(float)[0]);
    const [first] = placements;
    if (placements.length === 0 || classNameOf(tree) === "beamer") return;
    if (first && placements.length >= HABIT && placements.every(isPinnedNeedlessly))
      report(
        first,
        "Every float in this file is pinned with `[H]`, which leaves gaps where one does not fit. Allow `[htbp]`.",
      );
    for (const placement of placements) {
      if (!placement || !/^!?h!?$/.test(contentOf(placement))) continue;
      if (completesSentence(placement.closest("environment"))) continue;
      const wider = placement.text.includes("!") ? "[!htbp]" : "[htbp]";
      const outcome = isEnvironment(placement.closest("environment"), "figure*", "table*")
        ? "In two columns, a starred float never gets it"
        : "If the float does not fit, LaTeX warns and tries the top of a later page";
      report(
        placement,
        `${quote(placement)} asks for this spot alone. ${outcome}. Allow ${quote(wider)}.`,
        () =>
          unsafeFix(
            `Allow ${quote(wider)}`,
            "the text does not depend on where it lands",
            replace(placement, wider),
          ),
      );
    }
  },
});

/** With no label to find it by, a picture belongs to the sentence beside it. */
function isPinnedNeedlessly(placement: Node | undefined): boolean {
  const commands = placement?.closest("environment")?.findAll("command") ?? [];
  return contentOf(placement) === "H" && commands.some((it) => isCommand(it, "label"));
}

/** After a colon, "here" is meant, and more places to go would make it worse. A starred float moves anyway. */
function completesSentence(float: Node | undefined): boolean {
  return (
    float !== undefined &&
    isEnvironment(float, "figure", "table") &&
    previousVisible(float)?.text === ":"
  );
}
