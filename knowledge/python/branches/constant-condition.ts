import { isTestFile } from "#python/files";
import { isScalarConstant } from "#python/literals";
import { hasReminder } from "#python/parked-code";
import { isDynamic, scopeOf, soleValueOf, variableOf } from "#python/scopes";
import { operatorOf, statementOf, unparenthesized } from "#python/structure";
import { detect, forKinds, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode, sizeOf } from "#syntax/similarity";

const SWITCH = /debug|verbose|trace|test/i;

export default detect("function", {
  ...forKinds(["if_statement", "elif_clause", "conditional_expression"], (owner, report) => {
    const condition = unparenthesized(owner.get("condition") ?? owner.children[1]);
    if (!condition) return;
    if (isLiteralTest(condition)) {
      // `if False:` and `if 0:` are the usual ways to switch code off, or to make a generator.
      if (condition.is("false") || condition.text === "0" || isTestFile(owner.tree)) return;
      // Nobody writes `if True:` or `if 1:` by accident, and a comment shows that it is no leftover.
      const isAlwaysOn = condition.is("true") || condition.text === "1";
      if (isAlwaysOn && owner.tree.commentsNear(condition).length > 0) return;
      if (hasReminder(statementOf(condition))) return;
      report(
        condition,
        `${quote(condition)} is a constant, so this test always goes the same way.`,
      );
      return;
    }
    const name = frozenNameIn(condition);
    if (name && variableOf(name)?.scope.kind === "function" && !isSwitch(name))
      reportFrozen(condition, name, report);
  }),
  while_statement(loop, report) {
    const condition = unparenthesized(loop.get("condition")) as Node;
    const name = frozenNameIn(condition);
    if (!name || isUpperCase(name)) return;
    reportFrozen(condition, name, report, () =>
      isPlainlyTrue(condition, name)
        ? unsafeFix("Write `while True`", "no update is missing", replace(condition, "True"))
        : undefined,
    );
  },
});

function isLiteralTest(condition: Node): boolean {
  if (condition.is("comparison_operator")) return condition.children.every(isScalarConstant);
  return isScalarConstant(condition);
}

function isUpperCase(name: Node): boolean {
  return name.text === name.text.toUpperCase();
}

function isSwitch(name: Node): boolean {
  return isUpperCase(name) || SWITCH.test(name.text) || isTestFile(name.tree);
}

/** The first name of a condition that reads only variables which are set once, to a literal. */
function frozenNameIn(condition: Node): Node | undefined {
  if (sizeOf(condition) > 12 || condition.is(["call", "attribute"])) return undefined;
  const names = condition.findAll("identifier");
  const areFrozen = names.every((name) => {
    const [variable, value] = [variableOf(name), soleValueOf(name)];
    if (!variable || !value || !isScalarConstant(value) || variable.isRedirected) return false;
    return (
      variable.scope === scopeOf(name) &&
      variable.scope.kind !== "class" &&
      !isDynamic(variable.scope)
    );
  });
  return areFrozen && !condition.has(["call", "await", "yield"]) ? names[0] : undefined;
}

function reportFrozen(
  condition: Node,
  name: Node,
  report: Report,
  fix?: () => Fix | undefined,
): void {
  const value = soleValueOf(name) as Node;
  if ([condition, value].some((place) => isAnnounced(name, place))) return;
  report(
    condition,
    `${quote(name)} is only ever ${quote(value)}, so this test never changes. Is an update missing?`,
    fix,
  );
}

/** A comment there already says that an update is to come, or spells out the other setting. */
function isAnnounced(name: Node, place: Node): boolean {
  const setting = new RegExp(`\\b${name.text} ?=(?!=)`);
  return (
    hasReminder(statementOf(place)) ||
    place.tree.commentsNear(place).some(({ text }) => setting.test(text))
  );
}

function isPlainlyTrue(condition: Node, name: Node): boolean {
  const value = soleValueOf(name);
  if (condition === name) return value?.is("true") ?? false;
  return operatorOf(condition) === "==" && sameCode(condition.children[1], value);
}
