import { callOn, callTaking, isLibraryCall } from "#kotlin/calls";
import { lastNameOf, operationOf } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { STRINGS } from "#kotlin/kinds";
import { NUMBERS } from "#kotlin/library";
import { initializerOrSelf } from "#kotlin/scopes";
import { statementOf } from "#kotlin/structure";
import { typeOf } from "#kotlin/types";
import { isUpperCaseName } from "#languages/naming";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { codeHash, nodesIn, occurrencesOf, sameCode } from "#syntax/similarity";

export default detect("statement", {
  binary_expression(test, report) {
    const operator = test.parts[1];
    if (operator?.kind !== "===" && operator?.kind !== "!==") return;
    const [left, right] = test.children;
    if (
      !left ||
      !right ||
      isTestFile(test.tree) ||
      test.children.some((it) => it.is("null_literal") || isUpperCaseName(lastNameOf(it).text))
    )
      return;
    if (
      !test.children.some(isValue) ||
      test.children.some((it) => typeOf(it)?.name === "Any") ||
      isDerived(left, right) ||
      isDerived(right, left)
    )
      return;
    // In JavaScript, `===` compares strings by value.
    if (test.children.some((it) => isLibraryCall(it, "jsTypeOf", "js"))) return;
    const isShortcut = test.children.every((it) => !it.is(STRINGS) && isComparedAgain(it, test));
    if (isShortcut) return;
    const wanted = operator.text.slice(0, 2);
    report(
      test,
      `${quote(operator)} asks whether ${quote(left)} and ${quote(right)} are the same object. Use ${quote(wanted)}.`,
      () =>
        unsafeFix(`Use ${quote(wanted)}`, "the values are what matters", replace(operator, wanted)),
    );
  },
});

function isValue(node: Node): boolean {
  const type = typeOf(node);
  return (
    type !== undefined && (type.name === "String" || (type.isNullable && NUMBERS.has(type.name)))
  );
}

function isDerived(result: Node, original: Node): boolean {
  const source = initializerOrSelf(result);
  return source.is("call_expression") && occurrencesOf(original, source).length > 0;
}

function isComparedAgain(operand: Node, test: Node): boolean {
  const last = comparedByValueIn(statementOf(test).parent ?? test)
    .get(codeHash(operand))
    ?.at(-1);
  return last !== undefined && last.start >= test.end && sameCode(last, operand);
}

const comparedByValueIn = perNode((area) =>
  groupBy(nodesIn(area).filter(isComparedByValue), codeHash),
);

function isComparedByValue(node: Node): boolean {
  return (
    operationOf(node.parent, "==", "!=") !== undefined ||
    /^(?:equals|compare|contentEquals)/.test((callOn(node) ?? callTaking(node))?.name ?? "")
  );
}
