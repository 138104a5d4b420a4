import { allocationOf } from "#cpp/allocations";
import { declaredBoundOf, fixedSizeOf } from "#cpp/array-bounds";
import { callTaking, methodCalledOn, methodCallOf, methodCallsNamed } from "#cpp/calls";
import { withoutCasts } from "#cpp/casts";
import { isRead, isWrite, usageOf } from "#cpp/changes";
import { constantValueOf } from "#cpp/constants";
import type { Declaration } from "#cpp/declarations";
import { closestPastChains } from "#cpp/else-chains";
import { hasUnknownIncludes } from "#cpp/files";
import { canLeaveEarly } from "#cpp/flow";
import { onlyValueOf, valueGivenAt } from "#cpp/given-values";
import { SEQUENCES, STRINGS } from "#cpp/library";
import { isAutomatic } from "#cpp/lifetimes";
import { COMPARISONS } from "#cpp/operations";
import { isAddressTaken, isUnevaluated, mentionsOf } from "#cpp/pointer-uses";
import { macroCallAround } from "#cpp/preprocessor";
import { isPure } from "#cpp/purity";
import { declarationsOf, isObscured, variableOf } from "#cpp/scopes";
import { isArray, isInteger, isOneOf, isPointer } from "#cpp/spelled-types";
import { isUnitStep } from "#cpp/stepping-loops";
import {
  conditionOf,
  indexOf,
  isOnlyTested,
  loopsAround,
  numberOf,
  operatorOf,
} from "#cpp/structure";
import { declaredTypeOf, typeOf } from "#cpp/types";
import { detect, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { sameCode } from "#syntax/similarity";

const KEEPS_SIZE = words("size length empty at front back begin end data c_str");

export default detect("function", {
  subscript_expression(access, report) {
    checkIndex(access, access.get("argument") as Node, indexOf(access), report);
  },
  file({ tree }, report) {
    for (const variable of declarationsOf(tree)) {
      const access = accessWhileEmpty(variable);
      if (access)
        report(
          access,
          `${quote(variable.name)} is still empty here, and indexing does not make it grow. Give it a size, or use \`push_back\`.`,
        );
    }
    for (const { call, receiver, args, isArrow } of methodCallsNamed(tree, "at")) {
      // `at` throws, which a `try` may be there to show or to use.
      if (!isArrow && !call.closest("try_statement") && !macroCallAround(call))
        checkIndex(call, receiver, args[0], report);
    }
  },
});

function checkIndex(access: Node, array: Node, index: Node | undefined, report: Report): void {
  if (!index || isPlainlyInside(index)) return;
  const type = typeOf(array);
  const isIndexable =
    isArray(type) || isPointer(type) || isOneOf(type, STRINGS) || isOneOf(type, SEQUENCES);
  if (type ? !isIndexable : hasUnknownIncludes(array.tree)) return;
  const [base, offset] = splitOffset(index);
  const peak = peakOf(base, access, array);
  const excess = excessOver(peak?.value ?? base, array);
  if (excess === undefined) return;
  const beyond = excess + offset + (peak?.offset ?? 0);
  // A string may be read at its size, where it has a terminator.
  const mayReadEnd =
    isOneOf(type, STRINGS) && access.is("subscript_expression") && usageOf(access) !== "assigned";
  if (beyond < (mayReadEnd ? 1 : 0) || isAddressTaken(access) || isUnevaluated(access)) return;
  if (!peak && isCompileTimeBranch(index)) return;
  report(
    access,
    `${quote(index)} reaches past the end of ${quote(array)}, whose last index is its size minus one.`,
    () =>
      peak?.operator?.is("<=") && beyond === 0 && offset === 0
        ? unsafeFix(
            "Stop before the end",
            "the last pass is not needed",
            replace(peak.operator, "<"),
          )
        : undefined,
  );
}

/** The commonest indices, told without types: 0, 1, and the counter of a loop that stops before a size. */
function isPlainlyInside(index: Node): boolean {
  if (index.is("number_literal")) return (numberOf(index) ?? 0) < 2;
  const test = index.is("identifier")
    ? conditionOf(closestPastChains(index, "for_statement"))
    : undefined;
  return (
    operatorOf(test) === "<" &&
    sameCode(test?.get("left"), index) &&
    test?.get("right")?.is("call_expression") === true
  );
}

/** `n + 1` gives `n` and 1. */
function splitOffset(expression: Node): [Node, number] {
  const node = withoutCasts(expression);
  const operator = node.is("binary_expression") ? operatorOf(node) : undefined;
  const amount = operator === "+" || operator === "-" ? numberOf(node.get("right")) : undefined;
  if (amount === undefined) return [node, 0];
  const [base, offset] = splitOffset(node.get("left") as Node);
  return [base, offset + (operator === "+" ? amount : -amount)];
}

/** The highest value that a loop's counter has at `access`. */
function peakOf(
  counter: Node,
  access: Node,
  array: Node,
): { value: Node; offset: number; operator?: Node } | undefined {
  const variable = counter.is("identifier") ? variableOf(counter) : undefined;
  const loop =
    variable &&
    loopsAround(access).find((it) => it.get("update")?.containsAny(variable.references));
  const [step, test, body] = [loop?.get("update"), conditionOf(loop), loop?.get("body")];
  if (!variable || !loop || !isUnitStep(step) || !test || !body?.contains(access)) return undefined;
  const limit = test.get("right");
  if (!limit || variableOf(test.get("left")) !== variable) return undefined;
  const isUp = operatorOf(step)?.startsWith("+");
  const start = loop.get("initializer")?.within(mentionsOf(variable)).map(valueGivenAt)[0];
  const value = isUp ? limit : start;
  if (!value || !(isUp ? ["<", "<="] : [">", ">="]).includes(operatorOf(test) ?? ""))
    return undefined;
  if (excessOver(value, array) === undefined || isGuarded(variable, body)) return undefined;
  const isExclusive = isUp && operatorOf(test) === "<";
  // A loop that can stop early may know more about the data than its limit says.
  if (isExclusive && canLeaveEarly(loop)) return undefined;
  return {
    value,
    offset: isExclusive ? -1 : 0,
    operator: isUp && numberOf(start) === 0 ? test.get("operator") : undefined,
  };
}

function isGuarded(counter: Declaration, body: Node): boolean {
  return body.within(counter.references).some((mention) => {
    if (isWrite(mention)) return true;
    let node = mention;
    while (
      node.parent?.is(["binary_expression", "parenthesized_expression"]) &&
      !COMPARISONS.has(operatorOf(node) ?? "")
    )
      node = node.parent;
    const isTested = COMPARISONS.has(operatorOf(node) ?? "") || isOnlyTested(node);
    const isInnerLimit =
      node.parent?.is("for_statement") === true && variableOf(node.get("left")) !== counter;
    const call = callTaking(node);
    return (isTested && !isInnerLimit) || (call !== undefined && isOnlyTested(call));
  });
}

function isCompileTimeBranch(index: Node): boolean {
  const isConstantIndex = constantValueOf(index) !== undefined;
  const hasConstantTest = (it: Node): boolean =>
    /sizeof|size\(|[A-Z]{2}|\bk[A-Z]/.test(it.get("condition")?.text ?? "");
  return isConstantIndex && index.ancestors().some(hasConstantTest);
}

/** By how much a value exceeds the number of elements, where the two can be compared. */
function excessOver(value: Node, array: Node): number | undefined {
  const [base, offset] = splitOffset(value);
  const method = methodCallOf(base);
  if (method)
    return ["size", "length"].includes(method.name) &&
      !method.isArrow &&
      sameCode(method.receiver, array) &&
      isPure(array)
      ? offset
      : undefined;
  const length = lengthOf(array);
  const count = constantValueOf(length) ?? fixedSizeOf(typeOf(array), array);
  const number = constantValueOf(base);
  // A last member of one element is C's way to ask for more.
  if (count !== undefined && number !== undefined)
    return count > 1 ? number + offset - count : undefined;
  const variable = variableOf(base);
  if (!variable || !isAutomatic(variable)) return undefined;
  if (length) {
    const [lengthBase, lengthOffset] = splitOffset(length);
    const isSteady = (): boolean =>
      variable.references.every((it) => it.start < length.start || !isWrite(it));
    if (variableOf(lengthBase) === variable && isSteady()) return offset - lengthOffset;
  }
  const saved = variable.initializer && onlyValueOf(variable);
  const excess =
    saved && methodCallOf(splitOffset(saved)[0]) && keepsSize(variableOf(array))
      ? excessOver(saved, array)
      : undefined;
  return excess === undefined ? undefined : excess + offset;
}

function lengthOf(array: Node): Node | undefined {
  const variable = variableOf(array);
  if (variable?.kind !== "local" || isArray(typeOf(array))) return declaredBoundOf(array);
  if (isPointer(typeOf(array)))
    return allocationOf(onlyValueOf(variable))?.node.get("declarator")?.get("length");
  const [size] = variable.initializer?.is("argument_list") ? variable.initializer.children : [];
  return isOneOf(typeOf(array), "std::vector") && isInteger(typeOf(size)) && keepsSize(variable)
    ? size
    : undefined;
}

function keepsSize(variable: Declaration | undefined): boolean {
  return (
    variable !== undefined &&
    variable.kind !== "field" &&
    variable.kind !== "global" &&
    keepsSizeByName(variable.name)
  );
}

const keepsSizeByName = perNode((name): boolean =>
  (variableOf(name)?.references ?? []).every(
    (it) =>
      it.parent?.is("subscript_expression") ||
      KEEPS_SIZE.has(methodCalledOn(it)?.name ?? "") ||
      isRead(it),
  ),
);

/** The first subscript of a local vector or string that nothing ever gives an element. */
function accessWhileEmpty(variable: Declaration): Node | undefined {
  const { kind, initializer, owner, references } = variable;
  if (kind !== "local" || initializer || !owner.is("declaration")) return undefined;
  const access = references.find((it) => it.parent?.is("subscript_expression"))?.parent;
  const type = access && declaredTypeOf(variable);
  const isEmpty =
    isOneOf(type, "std::vector") ||
    (isOneOf(type, STRINGS) && access && usageOf(access) === "assigned");
  return isEmpty &&
    isAutomatic(variable) &&
    keepsSize(variable) &&
    !isObscured(variable) &&
    !isUnevaluated(access as Node)
    ? access
    : undefined;
}
