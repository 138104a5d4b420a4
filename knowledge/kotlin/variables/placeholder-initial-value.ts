import {
  assignedBy,
  isAssignedBeforeRead,
  isBlankValue,
  isNeutralDefault,
} from "#kotlin/assignments";
import { choiceOf, endsInJump } from "#kotlin/branches";
import { typeToDeclare } from "#kotlin/editing";
import { declaredBy, writesOf } from "#kotlin/scopes";
import { scratchUserOf } from "#kotlin/scratch-properties";
import { bodyOf } from "#kotlin/structure";
import { detect } from "#rules/detector";
import { safeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

export default detect("function", {
  property_declaration(owner, report) {
    const keyword = owner.part("var");
    const variable = keyword && isBlankValue(owner.get("value")) ? declaredBy(owner) : undefined;
    const first = variable?.references[0];
    if (!keyword || !variable || !first || assignedBy(first.parent) !== variable) return;
    const user = variable.kind === "local" ? undefined : scratchUserOf(variable);
    if (variable.kind !== "local" && !user) return;
    const statements = user ? bodyOf(user) : (owner.parent?.children ?? []);
    const branching = first.ancestors().find(({ parent }) => parent === statements[0]?.parent);
    const choice = choiceOf(branching);
    if (
      !branching ||
      !choice ||
      !(
        choice.hasElse ||
        (branching.is("when_expression") &&
          choice.arms.length > 2 &&
          !isNeutralDefault(variable.value))
      )
    )
      return;
    const sets = (arm: readonly Node[]): boolean => arm.some((it) => assignedBy(it) === variable);
    if (
      choice.arms.filter(sets).length < 2 ||
      !choice.arms.every((arm) => sets(arm) || endsInJump(arm)) ||
      !isAssignedBeforeRead(variable, [branching], true)
    )
      return;
    report(
      variable.name,
      `Every branch sets ${quote(variable.name)}. ${user ? "Make it a local variable" : "Declare it"} without ${quote(variable.value ?? "")}, so that the compiler checks each path.`,
      () => {
        const type = typeToDeclare(variable);
        if (user || !type || !choice.hasElse) return undefined;
        const isSetOnce = writesOf(variable).length === choice.arms.filter(sets).length;
        return safeFix(
          "Remove the starting value",
          replace(
            spanOf(keyword, owner),
            `${isSetOnce ? "val" : "var"} ${variable.name.text}: ${type}`,
          ),
        );
      },
    );
  },
});
