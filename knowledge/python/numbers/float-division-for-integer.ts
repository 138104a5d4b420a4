import { argumentsOf, callTaking, isCallTo } from "#python/calls";
import { measuredBy } from "#python/item-changes";
import { isLibraryModule } from "#python/program-shape";
import { variableOf } from "#python/scopes";
import { operatorOf, withParentheses } from "#python/structure";
import { typeOf } from "#python/types";
import { nameAssigned, usesOfValue } from "#python/value-uses";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { pattern } from "#rules/pattern";
import { rewrite } from "#rules/rewrite";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  binary_operator(division, report) {
    const [left, right] = division.children;
    if (operatorOf(division) !== "/" || !left || !right || division.has(["float", "string"]))
      return;
    if ([left, right].some((it) => (typeOf(it) ?? "int") !== "int" && !isOwnInput(it, division)))
      return;
    const call = callTaking(withParentheses(division));
    if (call && isCallTo(call, "int", "math.floor")) {
      const isWhole =
        typeOf(left) === "int" || (right.is("integer") && isSplitIntoDigits(left, right));
      if (!isWhole || typeOf(right) !== "int" || argumentsOf(call).length > 1) return;
      // Lengths stay far below where floats lose digits, which leaves only a point of style.
      if ([left, right].some(measuredBy) && isLibraryModule(call.tree)) return;
      if (isCallTo(call, "int") && /-/.test(division.text)) return;
      report(
        call,
        `${quote(call)} goes through a float, which loses digits of large numbers. Divide with \`//\`.`,
        () =>
          unsafeFix(
            "Use `//`",
            "the quotient is never negative",
            rewrite(call, "$A // $B", { A: left, B: right }),
          ),
      );
      return;
    }
    const name = nameAssigned(division);
    const uses = usesOfValue(division);
    if (
      !uses.some((use) => needsInteger(use, division)) &&
      !(name && isIntegerBisection(name, division))
    )
      return;
    const operator = division.get("operator");
    report(
      division,
      `${quote(division)} is a float in Python 3, but a whole number is needed. Divide with \`//\`.`,
      () => unsafeFix("Use `//`", "both sides are integers", operator && replace(operator, "//")),
    );
  },
});

/** Whether the variable's remainder by the same divisor is taken too, as it is of whole numbers. */
function isSplitIntoDigits(dividend: Node, divisor: Node): boolean {
  if (isLibraryModule(dividend.tree)) return false;
  return (variableOf(dividend)?.reads ?? []).some(
    ({ parent, next }) => operatorOf(parent) === "%" && next?.text === divisor.text,
  );
}

/** A value that is only a float because this very division feeds it. */
function isOwnInput(operand: Node, division: Node): boolean {
  const variable = variableOf(nameAssigned(division));
  return variable !== undefined && operand.containsAny(variable.reads);
}

function needsInteger(use: Node, division: Node): boolean {
  let node = withParentheses(use);
  while (node.parent?.is("binary_operator") && /^[-+]$/.test(operatorOf(node.parent) ?? ""))
    node = withParentheses(node.parent);
  const { parent } = node;
  if (isCallTo(callTaking(node), "range", "xrange")) return true;
  if (operatorOf(parent) === "*")
    return parent?.children.some((it) => it.is(["string", "list"])) ?? false;
  if (parent?.is("slice")) return !/\.loc$|grid$|_$/.test(parent.parent?.get("value")?.text ?? "");
  if (node.field !== "subscript") return false;
  // A float is a fine key for a dict, so the container must be a sequence.
  const items = parent?.get("value");
  return (
    ["list", "str", "tuple"].includes(typeOf(items) ?? "") ||
    (typeOf(items) !== "dict" &&
      (division.text.includes("len(") || MIDPOINT(division) !== undefined))
  );
}

const MIDPOINT = pattern("($LOW + $HIGH) / 2");

/** A midpoint that replaces bounds which start as integers, in a search with no tolerance. */
function isIntegerBisection(name: Node, division: Node): boolean {
  const { LOW, HIGH } = MIDPOINT(division) ?? {};
  const midpoint = variableOf(name);
  const bounds = [variableOf(LOW), variableOf(HIGH)].filter((it) => it !== midpoint);
  const loop = midpoint?.references.map((it) => it.closest("while_statement")).find(Boolean);
  if (
    !midpoint ||
    !loop ||
    bounds.length === 0 ||
    loop.has("float") ||
    /abs\(|eps|tol|prec/i.test(loop.text)
  )
    return false;
  return bounds.every((bound) => {
    const [first, ...later] = bound?.bindings ?? [];
    const start = first?.value ?? first?.owner.get("right");
    const startsWhole =
      start &&
      (typeOf(start) === "int" ||
        (start.is("expression_list") && start.children.every((it) => typeOf(it) === "int")));
    return startsWhole && later.some(({ value }) => value?.containsAny(midpoint.reads));
  });
}
