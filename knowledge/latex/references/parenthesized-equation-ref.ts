import {
  argumentTextOf,
  commandsNamed,
  isStarred,
  nextVisible,
  previousVisible,
} from "#latex/commands";
import { isInMath, isInText } from "#latex/modes";
import { hasPackage, isRedefined } from "#latex/project";
import { lacksAmsmath, usePackage } from "#latex/use-package";
import { detect } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import { spanOf } from "#syntax/source";

export default detect("statement", {
  file({ tree }, report) {
    for (const reference of commandsNamed(tree, ["ref"])) {
      const [previous, next] = [previousVisible(reference), nextVisible(reference)];
      if (previous?.text !== "(" || next?.text !== ")" || isStarred(reference)) continue;
      const key = argumentTextOf(reference);
      const label = labelsOf(tree).get(key);
      const isEquation = label ? isInMath(label) : /^eqn?[:.-]/.test(key);
      if (!isEquation || !isInText(reference) || lacksAmsmath(tree)) continue;
      if (isRedefined(tree, "eqref")) return;
      const whole = spanOf(previous, next);
      report(
        whole,
        `Write ${quote(`\\eqref{${key}}`)}, which supplies the parentheses and keeps them upright.`,
        () =>
          fixSafeIf(
            hasPackage(tree, "amsmath") &&
              previous.next === reference &&
              next.previous === reference,
            "Use `\\eqref`",
            "`amsmath` suits the class",
            replace(whole, `\\eqref{${key}}`),
            usePackage(tree, "amsmath"),
          ),
      );
    }
  },
});

const labelsOf = perTree(
  (tree) => new Map(commandsNamed(tree, ["label"]).map((label) => [argumentTextOf(label), label])),
);
