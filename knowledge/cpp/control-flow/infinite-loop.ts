import { methodCallOf } from "#cpp/calls";
import { isNeverChanged, isRead, usageOf } from "#cpp/changes";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { canLeaveEarly, mayNotReturn } from "#cpp/flow";
import { LITERALS } from "#cpp/kinds";
import { CONTAINERS } from "#cpp/library";
import { isAutomatic, isInPlainSight } from "#cpp/lifetimes";
import { macroCallAround } from "#cpp/preprocessor";
import { variableOf } from "#cpp/scopes";
import { isArithmetic, isOneOf, isScalar } from "#cpp/spelled-types";
import { conditionOf } from "#cpp/structure";
import { declaredTypeOf, typeOf } from "#cpp/types";
import { detect, forKinds } from "#rules/detector";
import { quoteAll } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const SIZE_METHODS = words("size length empty");

export default detect(
  "function",
  forKinds(["while_statement", "for_statement", "do_statement"], (loop, report) => {
    const condition = conditionOf(loop);
    const variables = condition && variablesTestedBy(condition);
    if (!variables?.length) return;
    const isSteady = (variable: Declaration): boolean =>
      loop
        .within(variable.references)
        .every(
          (it) => loop.get("initializer")?.contains(it) || (isRead(it) && !macroCallAround(it)),
        );
    if (!variables.every(isSteady) || !variables.every(isPrivate) || variables.every(isFixedFlag))
      return;
    if (
      isSwitchedOnByCaller(loop, variables) ||
      canLeaveEarly(loop) ||
      loop.has(["co_await_expression", "co_yield_statement", "gnu_asm_expression"]) ||
      loop.findAll("expression_statement").some(mayNotReturn)
    )
      return;
    report(
      condition as Node,
      `Nothing in this loop changes ${quoteAll([...new Set(variables)].map(({ name }) => name))}, so once entered it never ends.`,
    );
  }),
);

/** Undefined if the condition does anything but compute with variables. */
function variablesTestedBy(node: Node): Declaration[] | undefined {
  if (node.is(LITERALS)) return [];
  const method = methodCallOf(node);
  const isSize =
    method && SIZE_METHODS.has(method.name) && isOneOf(typeOf(method.receiver), CONTAINERS);
  if (isSize || node.is("identifier")) {
    const variable = variableOf(isSize ? method.receiver : node);
    return variable && (isSize || isScalar(declaredTypeOf(variable))) ? [variable] : undefined;
  }
  if (!node.is(["binary_expression", "unary_expression", "parenthesized_expression"]))
    return undefined;
  const parts = node.children.map(variablesTestedBy);
  return parts.every((it) => it !== undefined) ? parts.flat() : undefined;
}

function isPrivate(variable: Declaration): boolean {
  const type = declaredTypeOf(variable);
  if (type?.isConst && type.pointers === 0 && (!type.reference || !isScalar(type))) return true;
  const isLent = (it: Node): boolean =>
    usageOf(it) === "escapes" && !it.parent?.is("binary_expression");
  return (
    isAutomatic(variable) &&
    !hasSpecifier(variable.owner, "volatile") &&
    isInPlainSight(variable) &&
    !variable.references.some(isLent)
  );
}

/** A constant, or a flag that is never changed, is `while (true)` under another name. */
function isFixedFlag(variable: Declaration): boolean {
  const type = declaredTypeOf(variable);
  return (
    variable.kind !== "parameter" &&
    isArithmetic(type) &&
    (type?.isConst === true || (type?.name === "bool" && isNeverChanged(variable)))
  );
}

/** `do { … } while (forever)` lets the caller choose between once and for ever. */
function isSwitchedOnByCaller(loop: Node, variables: readonly Declaration[]): boolean {
  return (
    loop.is("do_statement") &&
    variables.every((it) => it.kind === "parameter" && isOneOf(declaredTypeOf(it), "bool"))
  );
}
