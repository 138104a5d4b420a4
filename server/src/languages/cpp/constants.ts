// The values of constant expressions.
import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy, words } from "#syntax/search";
import { withoutCasts } from "./casts";
import { hasSpecifier } from "./declarations";
import { valueGivenAt } from "./given-values";
import { isConditional, macrosOf } from "./preprocessor";
import { variableOf } from "./scopes";
import { numberOf, operatorOf } from "./structure";
import { declaredTypeOf } from "./types";

const NAMES = words("identifier type_identifier qualified_identifier");

const ARITHMETIC: Readonly<Record<string, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "<<": (left, right) => left * 2 ** right,
};

/** The value of an expression made of numbers and this file's constants. */
export function constantValueOf(expression: Node | undefined): number | undefined {
  const node = withoutCasts(expression);
  const value = node ? valueOf(node) : NaN;
  return Number.isNaN(value) ? undefined : value;
}

const valueOf: (node: Node) => number = perNode((node): number => {
  if (node.is("binary_expression")) {
    const calculate = ARITHMETIC[operatorOf(node) ?? ""];
    const [left = NaN, right = NaN] = calculate ? node.children.map(constantValueOf) : [];
    return calculate?.(left, right) ?? NaN;
  }
  if (node.is("type_descriptor")) return constantValueOf(node.get("type")) ?? NaN;
  if (!node.is(NAMES)) return numberOf(node) ?? NaN;
  const variable = variableOf(node);
  if (!variable) return macroValuesOf(node.tree).get(node.text) ?? NaN;
  const isFixed =
    variable.kind === "field"
      ? hasSpecifier(variable.owner, "static")
      : variable.kind !== "parameter";
  const value =
    isFixed && declaredTypeOf(variable)?.isConst ? valueGivenAt(variable.name) : undefined;
  return constantValueOf(value) ?? NaN;
}, NaN);

/** The macros that stand for one positive number, in every configuration. */
export const macroValuesOf = perTree((tree) => {
  const values = new Map<string, number>();
  for (const [name, [macro, another]] of groupBy(macrosOf(tree), ({ macroName }) => macroName)) {
    const digits = /^\(?([1-9]\d*)\)?$/.exec(macro?.body ?? "")?.[1];
    if (macro && digits && !another && !isConditional(tree, macro))
      values.set(name, Number(digits));
  }
  return values;
});
