import { closerOf, environmentAround, openerOf } from "#latex/commands";
import { isPlainTeX } from "#latex/engines";
import { modeOf } from "#latex/modes";
import { TABLES } from "#latex/signatures";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { replace } from "#syntax/edits";

export default detect("statement", {
  math(formula, report) {
    const opener = openerOf(formula);
    if (opener.kind !== "$$" || modeOf(formula) === "code" || isPlainTeX(formula.tree)) return;
    // In a cell of a table, `$$` is an empty inline formula.
    if (environmentAround(formula, TABLES) && formula.children.some(({ text }) => text === "&"))
      return;
    report(opener, "`$$` bypasses LaTeX's handling of displays. Write `\\[ … \\]`.", () =>
      /\\(?:l?eqno|l?eqalignno|displaylines|halign)\b/.test(formula.text)
        ? undefined
        : unsafeFix(
            "Use `\\[ … \\]`",
            "the spacing around it still suits",
            replace(opener, "\\["),
            replace(closerOf(formula), "\\]"),
          ),
    );
  },
});
