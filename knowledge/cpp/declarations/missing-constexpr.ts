import { isNeverChanged, isRead, isWrite } from "#cpp/changes";
import { looksChangedInPlace, seemsRead } from "#cpp/constness";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { LITERALS } from "#cpp/kinds";
import { MUTATORS } from "#cpp/library";
import { hasMacroBefore } from "#cpp/namespace-scope";
import { declarationsOf, declaredBy, isObscured, variableOf } from "#cpp/scopes";
import { isArithmetic, isOneOf } from "#cpp/spelled-types";
import { hasStandard } from "#cpp/standards";
import { numberOf } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore } from "#syntax/edits";
import type { Node } from "#syntax/node";

const CONSTANT_KINDS = [
  "binary_expression",
  "unary_expression",
  "parenthesized_expression",
  "initializer_list",
];

export default detect("function", {
  file({ tree }, report) {
    for (const variable of declarationsOf(tree)) {
      const { kind, owner, name, initializer, references } = variable;
      if ((kind !== "local" && kind !== "global") || !initializer || !isFixed(initializer))
        continue;
      if (
        !owner.is("declaration") ||
        owner.field ||
        hasSpecifier(owner, "constexpr") ||
        hasSpecifier(owner, "volatile")
      )
        continue;
      const type = declaredTypeOf(variable);
      if (isOneOf(type, "std::vector")) {
        const isStatic = kind === "global" || hasSpecifier(owner, "static");
        if (
          isStatic &&
          initializer.children.length > 1 &&
          isReadOnlyTable(variable) &&
          hasStandard(tree, 17)
        ) {
          report(name, `${quote(name)} is a fixed table. Make it a \`constexpr std::array\`.`);
        }
      } else if (
        kind === "local" &&
        isArithmetic(type) &&
        !type?.isConst &&
        references.length > 0 &&
        seemsFixed(variable)
      ) {
        if (hasMacroBefore(owner, name)) continue;
        report(
          name,
          `${quote(name)} is known at compile time and never changes. Declare it \`constexpr\`.`,
          () =>
            declaredBy(owner).length === 1 && isNeverChanged(variable)
              ? unsafeFix(
                  "Declare it `constexpr`",
                  "it is meant to stay fixed",
                  insertBefore(owner.get("type") ?? owner, "constexpr "),
                )
              : undefined,
        );
      }
    }
  },
});

function isFixed(value: Node): boolean {
  if (value.is(CONSTANT_KINDS)) return value.children.length > 0 && value.children.every(isFixed);
  if (!value.is("identifier")) return value.is(LITERALS);
  const variable = variableOf(value);
  return variable ? hasSpecifier(variable.owner, "constexpr") : /^M_[A-Z\d_]+$/.test(value.text);
}

/** A static member's other uses are out of sight, so only a table of text is taken to be fixed. */
function isReadOnlyTable(table: Declaration): boolean {
  const { name, references, initializer } = table;
  const isMember = name.parent?.is("qualified_identifier");
  const mentions = isMember
    ? name.tree.ofKind("identifier").filter((it) => it !== name && it.text === name.text)
    : references;
  if (
    isMember ? !initializer?.children.every((it) => it.is("string_literal")) : mentions.length === 0
  )
    return false;
  const isLookedInto = (use: Node): boolean =>
    use.parent?.is(["subscript_expression", "field_expression", "for_range_loop"]) === true;
  const isUnchanged = (use: Node): boolean =>
    isMember ? !isWrite(use) && !MUTATORS.has(use.next?.text ?? "") : isRead(use);
  return mentions.every((use) => isLookedInto(use) && isUnchanged(use));
}

/** A variable that starts at zero, true or false may be there for unknown code to fill in. */
function seemsFixed(variable: Declaration): boolean {
  if (!numberOf(variable.initializer) || Math.abs(numberOf(variable.initializer) ?? 0) === 1)
    return isNeverChanged(variable);
  return (
    variable.references.every((use) => seemsRead(use) && !looksChangedInPlace(use)) &&
    !isObscured(variable)
  );
}
