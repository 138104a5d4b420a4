import { closerOf, environmentAround, formulasOpenedBy, openerOf } from "#latex/commands";
import { isPlainTeX } from "#latex/engines";
import { modeOf } from "#latex/modes";
import { TABLES } from "#latex/signatures";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { replace } from "#syntax/edits";

export default detect("statement", {
  file({ tree }, report) {
    for (const formula of formulasOpenedBy(tree, ["$$"])) {
      if (modeOf(formula) === "code" || isPlainTeX(tree)) continue;
      const opener = openerOf(formula);
      // In a cell of a table, `$$` is an empty inline formula.
      if (environmentAround(formula, TABLES) && formula.children.some(({ text }) => text === "&"))
        continue;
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
    }
  },
});
