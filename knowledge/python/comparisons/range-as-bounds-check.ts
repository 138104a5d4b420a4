import { callsTo, plainArgumentsOf, withCallTo } from "#python/calls";
import { isTestFile } from "#python/files";
import { isPure } from "#python/purity";
import { bodyOf, operatorOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    for (const range of callsTo(tree, "range", "xrange")) {
      const whole = withCallTo(range, "list");
      const [test, X] = [whole.parent as Node, whole.previous];
      const operator = operatorOf(test);
      if (!X || (operator !== "in" && operator !== "not in") || isTestFile(tree)) continue;
      // A check of what callers pass also turns away 2.5, which lies between the bounds.
      const isCheck = bodyOf(test.parent).at(-1)?.is("raise_statement");
      if (isCheck && typeOf(X) !== "int") continue;
      const bounds = plainArgumentsOf(range) ?? [];
      const HIGH = bounds.at(-1);
      if (!HIGH || bounds.length > 2) continue;
      const LOW = bounds.length === 2 ? (bounds[0] as Node) : "0";
      const template = `${operator === "in" ? "" : "not "}$LOW <= $X < $HIGH`;
      report(test, `Compare ${quote(X)} with the two bounds directly.`, () =>
        bounds.every(isPure)
          ? fixSafeIf(
              typeOf(X) === "int" && isPure(X),
              "Compare with the bounds",
              `${quote(X)} is an integer`,
              rewrite(test, template, { LOW, X, HIGH }),
            )
          : undefined,
      );
    }
  },
});
