import { bitsOf, hasUnsignedType, measuredBy } from "#cpp/arithmetic";
import { operationOf } from "#cpp/operations";
import { isPure } from "#cpp/purity";
import { variableOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import { conditionOf, numberOf } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect, forKinds } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";

export default detect(
  "function",
  forKinds(["for_statement", "while_statement"], (loop, report) => {
    const test = operationOf(conditionOf(loop), "<", "<=");
    const bound = operationOf(test?.right, "-");
    if (
      !test ||
      !bound ||
      (numberOf(bound.right) ?? 0) < 1 ||
      bitsOf(typeOf(bound.left)) < 32 ||
      !hasUnsignedType(bound.left)
    )
      return;
    const subject = measuredBy(bound.left) ?? bound.left;
    const variable = variableOf(subject);
    if (variable?.kind !== "parameter" || isOneOf(typeOf(subject), "std::array")) return;
    // Anything done with it earlier may have made sure that it is large enough.
    if (variable.references[0] !== subject) return;
    report(
      bound.node,
      `${quote(bound.node)} wraps to a huge number when ${quote(bound.left)} is 0. Add ${quote(bound.right)} on the other side instead.`,
      () =>
        isPure(test.left)
          ? unsafeFix(
              "Add on the other side",
              "the loop should not run for too few elements",
              rewrite(test.node, `$I + $K ${test.operator} $N`, {
                I: test.left,
                K: bound.right,
                N: bound.left,
              }),
            )
          : undefined,
    );
  }),
);
