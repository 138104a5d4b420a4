import { assignedBy, isAssignedBeforeRead, isBlankValue } from "#kotlin/assignments";
import { choiceOf, endsInJump } from "#kotlin/branches";
import { typeToDeclare } from "#kotlin/editing";
import { declaredBy, writesOf, type Declaration } from "#kotlin/scopes";
import { scratchPropertiesOf, soleScratchUserOf } from "#kotlin/scratch-properties";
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
    const user = variable.kind === "local" ? undefined : soleScratchUserOf(owner);
    if (
      variable.kind !== "local" &&
      !(user && scratchPropertiesOf(owner.tree).get(user)?.includes(variable))
    )
      return;
    const statements = user ? bodyOf(user) : (owner.parent?.children ?? []);
    const branching = first.ancestors().find(({ parent }) => parent === statements[0]?.parent);
    const choice = choiceOf(branching);
    if (
      !branching ||
      !choice ||
      !(
        choice.hasElse ||
        (branching.is("when_expression") && choice.arms.length > 2 && !isNeutralDefault(variable))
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

/** Where no branch need be taken, `null` and `false` usually mean just that. */
function isNeutralDefault({ value }: Declaration): boolean {
  return value?.is(["null_literal", "boolean_literal"]) ?? false;
}
