import {
  arrayVariablesOf,
  declaredBoundOf,
  isElementSizeOf,
  sizeofOperandOf,
} from "#cpp/array-bounds";
import { accessesNamed, callTaking } from "#cpp/calls";
import { constantValueOf } from "#cpp/constants";
import { include } from "#cpp/editing";
import { isTestFile } from "#cpp/files";
import { onlyValueOf } from "#cpp/given-values";
import { UNSIGNED_INTEGERS } from "#cpp/library";
import { operationOf, operationUsing } from "#cpp/operations";
import { isAddressTaken } from "#cpp/pointer-uses";
import { variableOf } from "#cpp/scopes";
import { isArray, isOneOf } from "#cpp/spelled-types";
import { steppingLoopOf } from "#cpp/stepping-loops";
import {
  conditionOf,
  indexOf,
  loopsAround,
  numberOf,
  operatorOf,
  wholeMention,
  withParentheses,
} from "#cpp/structure";
import { declaredTypeOf, memberAccessedBy, typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const LARGEST_OBVIOUS = 4;
const BYTE_VALUES = 256;

export default detect("statement", {
  sizeof_expression(size, report) {
    const division = withParentheses(size).parent as Node;
    const array = sizeofOperandOf(size);
    if (
      operatorOf(division) !== "/" ||
      isTestFile(size.tree) ||
      !array ||
      !(isRealArray(array) || isFromElsewhere(array)) ||
      !isElementSizeOf(array, division.get("right"))
    )
      return;
    const length = variableLengthOf(array);
    if (length)
      return report(
        division,
        `This works out the length that ${quote(array)} was given. Keep ${quote(length)} at hand, or use a \`std::vector\`.`,
      );
    report(
      division,
      `Use ${quote(`std::size(${array.text})`)}, which cannot go silently wrong if ${quote(array)} becomes a pointer.`,
      () => {
        const bound = declaredBoundOf(array);
        // `std::size` is no constant for a member or a reference, and refuses a variable length.
        const variable = variableOf(array);
        if (
          !variable ||
          variable.kind === "field" ||
          typeOf(array)?.reference ||
          (bound && constantValueOf(bound) === undefined)
        )
          return undefined;
        return unsafeFix(
          "Use `std::size`",
          "the array is complete here",
          replace(division, `std::size(${array.text})`),
          include(size.tree, "iterator"),
        );
      },
    );
  },
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    const seen = new Set<Node>();
    for (const variable of arrayVariablesOf(tree)) {
      const accesses =
        variable.kind === "field"
          ? accessesNamed(tree, variable.name.text).filter(
              (it) => memberAccessedBy(it) === variable,
            )
          : [];
      for (const mention of [...variable.references, ...accesses]) {
        const trick = isAddressTaken(mention) ? pointerTrickAround(mention) : undefined;
        if (trick)
          report(trick, `Use ${quote(`std::size(${mention.text})`)}, which says what it means.`);
        for (const [limit, array] of repeatedLengthsAt(wholeMention(mention))) {
          if (seen.has(limit)) continue;
          seen.add(limit);
          report(
            limit,
            `${quote(limit)} repeats the length of ${quote(mention)}. Use \`std::size\` or a range-based \`for\`.`,
            () => useSize(limit, array),
          );
        }
      }
    }
  },
});

/** `std::size` refuses such an array. */
function variableLengthOf(array: Node): Node | undefined {
  const bound = declaredBoundOf(array);
  const length = variableOf(bound);
  const varies =
    length?.kind === "parameter" || (length?.kind === "local" && !declaredTypeOf(length)?.isConst);
  return varies ? bound : undefined;
}

function isRealArray(node: Node): boolean {
  return isArray(typeOf(node)) && variableOf(node)?.kind !== "parameter";
}

/** `*(&array + 1) - array`. */
function pointerTrickAround(mention: Node): Node | undefined {
  const difference = mention.closest("parenthesized_expression")?.parent?.parent;
  return difference?.text.replace(/\s/g, "") === `*(&${mention.text}+1)-${mention.text}`
    ? difference
    : undefined;
}

/** The literals that copy the length of an array where it is mentioned, each with the array or row that it measures. */
function repeatedLengthsAt(array: Node): [Node, Node][] {
  const access = array.parent?.is("subscript_expression") ? array.parent : undefined;
  const length = literalLengthOf(array) ?? 0;
  // A table with an entry for each byte cannot change its length, as a buffer of text can.
  const isByteTable = length === BYTE_VALUES && access && !isOneOf(typeOf(access), "char");
  const candidates =
    length <= LARGEST_OBVIOUS || isByteTable
      ? []
      : access
        ? limitsOf(access)
        : lengthsPassedWith(array);
  const repeated = candidates.flatMap(([limit, shortfall]): [Node, Node][] => {
    const named = variableOf(limit);
    const literal = named && named.kind !== "field" ? onlyValueOf(named) : limit;
    return literal?.is("number_literal") && numberOf(literal) === length - shortfall
      ? [[literal, array]]
      : [];
  });
  return access ? [...repeated, ...repeatedLengthsAt(access)] : repeated;
}

function literalLengthOf(array: Node): number | undefined {
  const bound = declaredBoundOf(array);
  if (bound) return numberOf(bound);
  const listed = variableOf(array)?.initializer;
  return listed?.is("initializer_list") && isRealArray(array) ? listed.children.length : undefined;
}

/** An expression, and by how much it falls short of the length if it is meant to cover the array. */
type Limit = readonly [limit: Node | undefined, shortfall: number];

function limitsOf(access: Node): Limit[] {
  const wrapped = operationOf(indexOf(access), "%");
  if (wrapped) return [[wrapped.right, 0]];
  const counter = variableOf(indexOf(access));
  const loop =
    counter &&
    loopsAround(access).find((it) => variableOf(conditionOf(it)?.get("left")) === counter);
  const test = operationOf(conditionOf(loop), "<", "<=", ">=");
  if (!loop || !test) return [];
  return [
    test.operator === ">="
      ? [steppingLoopOf(loop)?.start, 1]
      : [test.right, test.operator === "<" ? 0 : 1],
  ];
}

/** The `n` in `sort(array, array + n)` and in `fill(array, n)`. */
function lengthsPassedWith(array: Node): Limit[] {
  const end = operationUsing(array, "+");
  if (end) return callTaking(end.node) ? [[end.right, 0]] : [];
  return callTaking(array) ? [[array.next, 0]] : [];
}

/** Nobody divides by the size of an element unless it is an array. */
function isFromElsewhere(node: Node): boolean {
  return node.is("identifier") && !variableOf(node);
}

function useSize(limit: Node, array: Node): Fix | undefined {
  const counter = typeOf(limit.previous);
  const variable = variableOf(array);
  if (
    operatorOf(limit.parent) !== "<" ||
    !counter ||
    !variable ||
    variable.name.start > limit.start
  )
    return undefined;
  const size = `std::size(${array.text})`;
  const text = isOneOf(counter, UNSIGNED_INTEGERS) ? size : `static_cast<${counter.name}>(${size})`;
  return unsafeFix(
    "Use `std::size`",
    "the loop is meant to cover the whole array",
    replace(limit, text),
    include(limit.tree, "iterator"),
  );
}
