import { argumentTextOf, commandsNamed } from "#latex/commands";
import { replaceWithCommand } from "#latex/editing";
import {
  isAppliedOperator,
  isBareMath,
  isOperatorUse,
  letterRunsOf,
  OPERATORS,
  USUAL_OPERATORS,
} from "#latex/math-words";
import { lacksAmsmath, usePackage } from "#latex/use-package";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";

const UPRIGHT = ["text", "mathrm", "textrm", "mbox"];

export default detect("statement", {
  file({ tree }, report) {
    const bare = letterRunsOf(tree).filter(
      (word) => OPERATORS.has(word.text) || isAppliedOperator(word),
    );
    for (const name of [...bare, ...commandsNamed(tree, UPRIGHT)]) {
      const letters = name.is("word") ? name.text : argumentTextOf(name);
      const isPredefined = OPERATORS.has(letters);
      if (
        !(isPredefined || USUAL_OPERATORS.has(letters)) ||
        !isOperatorUse(name, letters) ||
        !isBareMath(name)
      )
        continue;
      if (!isPredefined && lacksAmsmath(tree)) continue;
      const command = isPredefined ? `\\${letters}` : `\\operatorname{${letters}}`;
      const fault = name.is("word")
        ? "is set as a product of variables"
        : "is not spaced as an operator";
      report(name, `${quote(name)} ${fault}. Write ${quote(command)}.`, () =>
        unsafeFix(
          `Write ${quote(command)}`,
          "it names the operator",
          isPredefined
            ? replaceWithCommand(tree, name, command)
            : [replace(name, command), usePackage(tree, "amsmath")],
        ),
      );
    }
  },
});
