import { assignedBy } from "#kotlin/assignments";
import { declareInstead, typeToDeclare } from "#kotlin/editing";
import { isPlainLiteral } from "#kotlin/expressions";
import { LOOPS } from "#kotlin/kinds";
import { isDeferredIn } from "#kotlin/lambdas";
import { declaredBy, writesOf, type Declaration } from "#kotlin/scopes";
import { spelledType, typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("function", {
  property_declaration(owner, report) {
    const value = owner.get("value");
    if ((value && !isPlainLiteral(value)) || owner.get("delegate") || owner.part("modifiers"))
      return;
    const variable = declaredBy(owner);
    const first = variable?.kind === "local" ? variable.references[0] : undefined;
    const assignment = first?.parent;
    if (
      !variable ||
      !first ||
      !assignment ||
      assignedBy(assignment) !== variable ||
      assignment.get("right")?.containsAny(variable.references)
    )
      return;
    if (assignment !== owner.next && !isConfinedTo(assignment, variable)) return;
    const right = assignment.get("right") as Node;
    // An assignment smart-casts the variable, and an initializer does not.
    const [declared, given] = [spelledType(variable.annotatedType), typeOf(right)];
    const maySmartCast = declared?.isNullable ? !given?.isNullable : declared?.name === "Any";
    // Later values need the wider type, so the two steps cannot become one.
    if (maySmartCast && given && writesOf(variable).length > 1) return;
    report(
      variable.name,
      `Declare ${quote(variable.name)} where it gets its value, on line ${assignment.line + 1}.`,
      () => {
        // A comment above the declaration would be left describing nothing.
        const isCommented = assignment !== owner.next && owner.tree.commentsNear(owner).length > 0;
        if (maySmartCast || isCommented) return undefined;
        const type =
          variable.annotatedType?.text ??
          (typeOf(right)?.name === typeOf(value)?.name ? "" : typeToDeclare(variable));
        return unsafeFix(
          "Declare it at the assignment",
          "no lambda relies on sharing it",
          declareInstead(variable, assignment, right.text, type),
        );
      },
    );
  },
});

function isConfinedTo(assignment: Node, { references, owner }: Declaration): boolean {
  const block = assignment.parent as Node;
  const isInner =
    block.is("block") &&
    block !== owner.parent &&
    block.parent?.is([...LOOPS, "if_expression"]) === true;
  return (
    isInner &&
    references.length > 1 &&
    references.every((it) => block.contains(it)) &&
    !isDeferredIn(assignment, owner.parent as Node)
  );
}
