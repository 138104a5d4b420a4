import { bitsOf, hasSignedType, hasUnsignedType } from "#cpp/arithmetic";
import { callTaking, isCallTo } from "#cpp/calls";
import { isTestedBefore } from "#cpp/checks";
import { constantValueOf } from "#cpp/constants";
import { explicitCastOf } from "#cpp/conversions";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { include } from "#cpp/editing";
import { elementWalkOf } from "#cpp/element-walks";
import { isPlainC, isTestFile } from "#cpp/files";
import { lookupBy } from "#cpp/lookups";
import { earliestPerFunction } from "#cpp/once";
import {
  EQUALITIES,
  mirrored,
  operationOf,
  operationsWith,
  ORDERINGS,
  type Operation,
} from "#cpp/operations";
import { macroCallAround } from "#cpp/preprocessor";
import { variableOf } from "#cpp/scopes";
import { steppingLoopOf } from "#cpp/stepping-loops";
import { numberOf } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const VARIABLES = words("identifier field_expression subscript_expression");

export default detect("statement", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    const mixes = operationsWith(tree, ...ORDERINGS, ...EQUALITIES, "/", "%", "+", "*").flatMap(
      (it) => [it, mirrored(it)].filter(isMix),
    );
    for (const { node, left, right } of earliestPerFunction(mixes, (it) => it.node)) {
      report(
        node,
        `${quote(left)} is signed and ${quote(right)} is not, so a negative value would turn into a huge one. Give them the same signedness.`,
        () => retypeCounter(node),
      );
    }
  },
});

/** Whether the left side is signed, may be negative, and is converted to the type of the right. */
function isMix({ node, operator, left, right }: Operation): boolean {
  const isNegative = (numberOf(explicitCastOf(left)?.operand ?? left) ?? 0) < 0;
  if (operator === "+" || operator === "*" ? !isNegative : left.is("number_literal")) return false;
  const offset = operationOf(left, "+", "-");
  const subject = offset && numberOf(offset.right) !== undefined ? offset.left : left;
  if (right.is("number_literal") || !(isNegative || subject.is(VARIABLES))) return false;
  if (!hasUnsignedType(right) || !hasSignedType(left)) return false;
  if (bitsOf(typeOf(right)) < Math.max(32, bitsOf(typeOf(left)))) return false;
  if (isNegative) return true;

  if (bitsOf(typeOf(subject)) < 16 || !hasSignedType(subject)) return false;
  if (
    constantValueOf(subject) !== undefined ||
    isConstexpr(variableOf(subject)) ||
    isTestedBefore(subject, node) ||
    macroCallAround(node) ||
    isCallTo(callTaking(node), "std::assert")
  )
    return false;
  const isFixedLimit = constantValueOf(right) !== undefined || right.has("sizeof_expression");
  // A negative value differs from a fixed size both before and after the conversion.
  if (isFixedLimit && (operator === "==" || operator === "!=")) return false;
  const loop = variableOf(subject)?.owner.parent;
  const isCounter = loop?.is("for_statement") ?? false;
  if (operator === "/" || operator === "%")
    return !isCounter && node.children[0]?.contains(left) === true;
  // A counter cannot outrun a constant limit, and a range-for is the better advice where one will do.
  return !loop || !isCounter || !(isFixedLimit || elementWalkOf(loop));
}

/** The compiler knows its value, and warns only if that is negative. */
function isConstexpr(variable: Declaration | undefined): boolean {
  return variable !== undefined && hasSpecifier(variable.owner, "constexpr");
}

function retypeCounter(test: Node): Fix | undefined {
  const loop = test.field === "condition" ? steppingLoopOf(test.parent as Node) : undefined;
  const type = loop?.counter.owner.get("type");
  if (
    !loop ||
    !type ||
    loop.step < 0 ||
    (numberOf(loop.start) ?? -1) < 0 ||
    !hasSignedType(loop.counter.name)
  )
    return undefined;
  const onlyIndexes = loop.body.within(loop.counter.references).every(lookupBy);
  if (!onlyIndexes || isPlainC(test.tree)) return undefined;
  return unsafeFix(
    "Count with `std::size_t`",
    "the counter is never meant to be negative",
    replace(type, "std::size_t"),
    include(test.tree, "cstddef"),
  );
}
