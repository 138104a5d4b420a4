import { accessesNamed } from "#cpp/calls";
import { usageOf } from "#cpp/changes";
import { accessOf } from "#cpp/classes";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { enclosingFunction } from "#cpp/functions";
import { isAllInSight } from "#cpp/hierarchies";
import { LITERALS } from "#cpp/kinds";
import { CONTAINERS } from "#cpp/library";
import { isAddressTaken } from "#cpp/pointer-uses";
import { directivesIn } from "#cpp/preprocessor";
import { declarationsOf, declaredBy, isObscured } from "#cpp/scopes";
import { isArithmetic, isOneOf, isScalar } from "#cpp/spelled-types";
import { functionAround, loopsAround, operatorOf, statementOf } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore, removeLines } from "#syntax/edits";
import type { Node } from "#syntax/node";

const FEWEST_STATEMENTS_BETWEEN = 3;
const FEWEST_BEFORE_ANY_USE = 5;

export default detect("function", {
  file({ tree }, report) {
    for (const variable of declarationsOf(tree)) {
      const { kind, owner, name, initializer, references, scope } = variable;
      if (kind === "field" && isScratchMember(variable))
        report(
          name,
          `Only one method uses ${quote(name)}, and sets it first. Make it a local there.`,
        );
      if (kind !== "local" || references.length < 2 || (initializer && !initializer.is(LITERALS)))
        continue;
      if (
        owner.parent !== scope ||
        !scope.is("compound_statement") ||
        owner.part("storage_class_specifier")
      )
        continue;
      const setters = settersCoveringAll(variable);
      const [first] = setters ?? [];

      if (!setters || !first) {
        const use = references[0] as Node;
        if (isDeclaredEarly(variable) && isMovable(variable))
          report(
            name,
            `${quote(name)} is not needed before line ${use.line + 1}. Declare it there.`,
          );
        continue;
      }
      const isBeside = first.parent?.is("expression_statement") && first.parent.parent === scope;
      if (
        isBeside &&
        statementsBetween(owner, first.parent as Node) <
          (initializer ? FEWEST_STATEMENTS_BETWEEN : 1)
      )
        continue;
      if (!isMovable(variable)) continue;
      report(
        name,
        `${quote(name)} is not needed before line ${first.line + 1}. Declare it where it gets its value.`,
        () =>
          variable.declarator === name &&
          isScalar(declaredTypeOf(variable)) &&
          declaredBy(owner).length === 1 &&
          !setters.some((it) => it.closest("case_statement"))
            ? unsafeFix(
                `Declare ${quote(name)} where it is set`,
                "its value is not needed outside",
                removeLines(owner),
                setters.map((it) =>
                  insertBefore(it, `${tree.text.slice(owner.start, name.start).trim()} `),
                ),
              )
            : undefined,
      );
    }
  },
});

/** Assignments that could each be a declaration, such that every use comes in the scope of one. */
function settersCoveringAll({ references }: Declaration): Node[] | undefined {
  const setters: Node[] = [];
  let area: Node | undefined;
  for (const mention of references) {
    if (area?.contains(mention)) continue;
    const assignment = mention.parent as Node;
    if (
      mention.field !== "left" ||
      operatorOf(assignment) !== "=" ||
      assignment.within(references).length > 1
    )
      return undefined;
    const block = assignment.parent?.is("expression_statement")
      ? assignment.parent.parent
      : undefined;
    area =
      assignment.field === "initializer"
        ? assignment.parent
        : block?.is("compound_statement")
          ? block
          : undefined;
    if (!area || area.within(references).length < 2) return undefined;
    setters.push(assignment);
  }
  return setters;
}

function isMovable(variable: Declaration): boolean {
  const { scope, references, owner } = variable;
  const type = declaredTypeOf(variable);
  if (
    !(isScalar(type) || isOneOf(type, CONTAINERS)) ||
    type?.reference ||
    hasSpecifier(owner, "volatile") ||
    isObscured(variable)
  )
    return false;
  if (
    scope.has("goto_statement") ||
    directivesIn(scope).length > 0 ||
    owner.get("type")?.is("placeholder_type_specifier")
  )
    return false;
  const home = functionAround(owner);
  return references.every((it) => functionAround(it) === home && !isAddressTaken(it));
}

function statementsBetween(first: Node, last: Node): number {
  return last.index - first.index - 1;
}

/** All its uses are in one branch, or in a loop that reads it in afresh, or only far below. */
function isDeclaredEarly({ references, scope, owner }: Declaration): boolean {
  const first = references[0] as Node;
  const path = [first, ...first.ancestors()];
  const inner = path.slice(0, path.indexOf(scope));
  const block = inner.find(
    (it) => it.is("compound_statement") && it.contains(references.at(-1) as Node),
  );
  const isSetFirst =
    usageOf(first) === "assigned" &&
    statementOf(first).parent === block &&
    statementOf(first).within(references).length === 1;
  if (block && (isSetFirst || loopsAround(block).every((loop) => loop.contains(owner))))
    return true;
  const between = scope.children.slice(owner.index + 1, inner.at(-1)?.index);
  return between.filter((it) => !it.is("declaration")).length >= FEWEST_BEFORE_ANY_USE;
}

function isScratchMember(field: Declaration): boolean {
  const { references, owner, scope, name } = field;
  const [first] = references;
  const method = first && enclosingFunction(first);
  if (
    !first ||
    references.length < 2 ||
    method?.role !== "plain" ||
    !method.node.contains(references.at(-1) as Node)
  )
    return false;
  const statement = statementOf(first);
  if (
    usageOf(first) !== "assigned" ||
    statement.parent !== method.body ||
    statement.within(references).length > 1
  )
    return false;

  return (
    isArithmetic(declaredTypeOf(field)) &&
    accessOf(owner) === "private" &&
    references.every((use) => usageOf(use) !== "escapes") &&
    accessesNamed(name.tree, name.text).length === 0 &&
    !isObscured(field) &&
    isAllInSight(scope.parent as Node)
  );
}
