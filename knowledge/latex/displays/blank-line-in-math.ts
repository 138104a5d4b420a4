import { commandsNamed, environmentAround, nameOf } from "#latex/commands";
import { closeUp } from "#latex/editing";
import { isInDefinition, isInMath } from "#latex/modes";
import { MATH_ENVIRONMENTS, withStars } from "#latex/signatures";
import { detect } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { remove } from "#syntax/edits";
import type { Node } from "#syntax/node";

/** These switch `\par` off, or give it a meaning. */
const TOLERANT = /^(?:array|d?cases|[pbBvV]?matrix|mathpar)\*?$/;
/** These read their whole body as an argument first, which fails at any blank line. */
const COLLECTING = withStars("align gather multline flalign alignat");

export default detect("statement", {
  file({ tree }, report) {
    for (const end of [...tree.ofKind("paragraph_break"), ...commandsNamed(tree, ["par"])]) {
      if (!mayBeInMath(end) || !isInMath(end) || isInDefinition(end)) continue;
      if (TOLERANT.test(nameOf(environmentAround(end))) && !environmentAround(end, COLLECTING))
        continue;
      // Dollars a paragraph apart may be two prices, or two formulas that each lack one.
      const isSurelyFormula = !end.closest("math")?.part("$");
      const what = end.is("command") ? "`\\par`" : "A blank line";
      report(
        end,
        `${what} ends the paragraph, which is an error inside a formula. Remove it.`,
        () =>
          fixSafeIf(
            isSurelyFormula,
            "Remove the paragraph break",
            "the formula is meant to go on",
            end.is("command") ? remove(end) : closeUp(end),
          ),
      );
    }
  },
});

/** Spares working out the mode of every theorem and list. */
function mayBeInMath(node: Node): boolean {
  return !!(node.closest(["math", "group"]) ?? environmentAround(node, MATH_ENVIRONMENTS));
}
