import { openerOf } from "#latex/commands";
import { closeUp } from "#latex/editing";
import { isDisplay } from "#latex/formulas";
import { isInText } from "#latex/modes";
import { isRunningText } from "#latex/prose";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";

export default detect("statement", {
  paragraph_break(blank, report) {
    const display = blank.next;
    if (!display || !isDisplay(display) || !isRunningText(blank.previous) || !isInText(blank))
      return;
    report(
      openerOf(display),
      "The blank line above cuts this display off from its sentence and adds space. Remove it.",
      () =>
        unsafeFix("Remove the blank line", "the display continues the paragraph", closeUp(blank)),
    );
  },
});
