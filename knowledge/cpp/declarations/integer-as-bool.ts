import { accessOf } from "#cpp/classes";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { isHeader } from "#cpp/files";
import { enclosingFunction, functionInfoOf, type FunctionInfo } from "#cpp/functions";
import { isAllInSight } from "#cpp/hierarchies";
import { declarationsOf, declaredBy, isObscured } from "#cpp/scopes";
import { isCallback, isCalledFromOutside } from "#cpp/signatures";
import { initializerArgumentsOf } from "#cpp/special-members";
import { isOneOf, isPlain } from "#cpp/spelled-types";
import { findOwn, isOnlyTested, operatorOf } from "#cpp/structure";
import { declaredTypeOf, typeOf } from "#cpp/types";
import { isLikelyVirtual } from "#cpp/virtual-functions";
import { wordsOf } from "#languages/naming";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const COUNTS =
  /^(?:count|size|length|num\w*|index|compare|cmp|sign|bit|cost|score|get|run|exec\w*|main|exit|code|status)$/;
const ASKS_QUESTION = /^(?:is|has|can|should|contains|exists|are|check|valid\w*|equals?|found)$/;

export default detect("function", {
  file({ tree }, report) {
    for (const declaration of declarationsOf(tree)) {
      const { kind, owner, name } = declaration;
      if (owner.get("type")?.text !== "int") continue;
      if (
        kind !== "function" &&
        kind !== "parameter" &&
        isSeenWhole(declaration) &&
        isFlag(declaration)
      ) {
        report(name, `${quote(name)} is only ever 0 or 1. Make it a \`bool\`.`, () =>
          asBool(declaration),
        );
      } else if (kind === "function" && answersYesOrNo(functionInfoOf(owner))) {
        report(name, `${quote(name)} only answers yes or no. Return a \`bool\`.`);
      }
    }
  },
});

function isSeenWhole({ kind, owner, name, scope }: Declaration): boolean {
  if (kind === "field")
    return (
      accessOf(owner) === "private" &&
      !owner.has("bitfield_clause") &&
      isAllInSight(scope.parent as Node)
    );
  return (
    kind === "local" ||
    (kind === "global" && !isHeader(name.tree) && !hasSpecifier(owner, "extern"))
  );
}

function isYesOrNo(value: Node | undefined): boolean {
  return value?.text === "0" || value?.text === "1" || isOneOf(typeOf(value), "bool");
}

function assignedValueAt(mention: Node): Node | undefined {
  if (mention.parent?.is("field_initializer")) return initializerArgumentsOf(mention.parent)[0];
  if (mention.field === "field") return assignedValueAt(mention.parent as Node);
  return mention.field === "left" && operatorOf(mention.parent) === "=" ? mention.next : undefined;
}

function isFlag(variable: Declaration): boolean {
  const { initializer, references } = variable;
  const isTested = (use: Node): boolean =>
    isOnlyTested(use) ||
    (use.parent?.is("return_statement") && enclosingFunction(use)?.name.text !== "main") ||
    (["==", "!="].includes(operatorOf(use.parent) ?? "") && isYesOrNo(use.next ?? use.previous));
  if (
    !references.some(assignedValueAt) ||
    !references.some(isTested) ||
    (initializer && !isYesOrNo(initializer))
  )
    return false;
  return (
    isPlain(declaredTypeOf(variable)) &&
    references.every((it) => isTested(it) || isYesOrNo(assignedValueAt(it))) &&
    !isObscured(variable)
  );
}

function answersYesOrNo(info: FunctionInfo | undefined): boolean {
  if (!info?.body || !isPlain(info.returnType)) return false;
  const results = findOwn(info.body, "return_statement").map(({ children }) => children[0]);
  if (results.length === 0 || !results.every(isYesOrNo)) return false;
  const words = wordsOf(info.name.text);
  const hasBothAnswers = new Set(results.map((it) => it?.text)).size > 1;
  if (
    !words.some((it) => ASKS_QUESTION.test(it)) &&
    (!hasBothAnswers || words.some((it) => COUNTS.test(it)))
  )
    return false;

  return !isCalledFromOutside(info) && !isCallback(info) && !isLikelyVirtual(info);
}

function asBool({ kind, owner, initializer, references }: Declaration): Fix | undefined {
  if (kind !== "local" || declaredBy(owner).length > 1) return undefined;
  const neighbours = references
    .filter((it) => ["=", "==", "!="].includes(operatorOf(it.parent) ?? ""))
    .map((it) => it.next ?? it.previous);
  const numbers = [initializer, ...neighbours].filter(
    (it): it is Node => it?.kind === "number_literal",
  );
  return unsafeFix(
    "Make it a `bool`",
    "no further values are planned",
    replace(owner.get("type") as Node, "bool"),
    numbers.map((it) => replace(it, String(it.text === "1"))),
  );
}
