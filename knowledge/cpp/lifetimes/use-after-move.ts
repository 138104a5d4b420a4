import { argumentsOf, calledNameOf, callsTo, callTaking, methodCalledOn } from "#cpp/calls";
import { withCasts } from "#cpp/casts";
import { usageOf } from "#cpp/changes";
import { classInfoOf } from "#cpp/classes";
import type { Declaration } from "#cpp/declarations";
import { isTestFile } from "#cpp/files";
import { enclosingFunction } from "#cpp/functions";
import { receiverOfValue } from "#cpp/given-values";
import { CLASSES, STATEMENTS } from "#cpp/kinds";
import { CONTAINERS, SMART_POINTERS, VIEWS } from "#cpp/library";
import { isAutomatic, isInPlainSight } from "#cpp/lifetimes";
import { followPaths } from "#cpp/paths";
import { isCompared, isUnevaluated, mentionsOf } from "#cpp/pointer-uses";
import { macroCallAround } from "#cpp/preprocessor";
import { variableOf } from "#cpp/scopes";
import { isArithmetic, isOneOf, isScalar } from "#cpp/spelled-types";
import { isOnlyTested, lastPartOf, withParentheses } from "#cpp/structure";
import { candidatesOf, declaredTypeOf, typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { groupBy, words } from "#syntax/search";

const ONLY_BINDS = /^(?:try_|std::(?:forward|move|get|as_const)|\w+_cast$)/;
const KEEPS_CONTENTS = words("push_back emplace_back push emplace append insert begin data");

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    const moves = callsTo(tree, "std::move").filter(
      (it) =>
        argumentsOf(it).length === 1 && argumentsOf(it)[0]?.is("identifier") && consumerOf(it),
    );
    for (const [variable, calls] of groupBy(moves, (it) => variableOf(argumentsOf(it)[0]))) {
      if (!variable || !isEmptiedByMove(variable) || !isInPlainSight(variable)) continue;
      const beside = calls.map((it) => useBeside(it, variable)).find(Boolean);
      const use = beside ?? useAfter(calls, variable);
      const why = beside
        ? "Another argument of this call moves from NAME, and may run first."
        : "NAME may already have been moved from here.";
      if (use)
        report(use, `${why.replace("NAME", () => quote(use))} Read what you need before the move.`);
    }
  },
});

function isEmptiedByMove(variable: Declaration): boolean {
  const type = declaredTypeOf(variable);
  if (type?.reference === "&&") {
    // A member may hand one part of another object of its class to its base.
    const info = enclosingFunction(variable.name);
    return (
      variable.kind === "parameter" && info?.className !== lastPartOf(type.name) && !isScalar(type)
    );
  }
  if (
    !type ||
    !isAutomatic(variable) ||
    type.isConst ||
    isScalar(type) ||
    isOneOf(type, VIEWS) ||
    isOneOf(type, "iterator")
  )
    return false;
  const isAllScalars = (it: Node): boolean =>
    classInfoOf(it).fields.every((field) => isArithmetic(declaredTypeOf(field)));
  return !type.definition?.is(CLASSES) || !isAllScalars(type.definition);
}

/** The node at whose end the contents have been taken, as `std::move` itself takes nothing. */
function consumerOf(move: Node): Node | undefined {
  const parent = withParentheses(move).parent as Node;
  if (
    isUnevaluated(move) ||
    macroCallAround(move) ||
    (parent.is("init_declarator") && typeOf(receiverOfValue(move))?.reference)
  )
    return undefined;
  if (
    parent.is([
      "init_declarator",
      "assignment_expression",
      "lambda_capture_initializer",
      "initializer_list",
    ])
  )
    return parent;
  const name = calledNameOf(parent.parent);
  const takers = parent.parent?.is("call_expression") ? candidatesOf(parent.parent) : [];
  if (takers.length > 0 && takers.every((it) => it.parameters[move.index]?.type?.reference === "&"))
    return undefined;
  // A function that is asked whether it succeeded may have left its argument alone.
  return parent.is("argument_list") &&
    !ONLY_BINDS.test(name) &&
    !isOnlyTested(parent.parent as Node)
    ? parent
    : undefined;
}

function needsContents(mention: Node): boolean {
  if (isUnevaluated(mention) || macroCallAround(mention) || isCompared(mention)) return false;
  const method = methodCalledOn(mention);
  if (method && !method.isArrow && isOneOf(typeOf(mention), SMART_POINTERS))
    return method.name === "get";
  if (method?.name === "empty" || isOneOf(typeOf(withCasts(mention)), "void")) return false;
  if (method && KEEPS_CONTENTS.has(method.name)) return isOneOf(typeOf(mention), CONTAINERS);
  return ["read", "moved"].includes(usageOf(mention));
}

function useAfter(moves: readonly Node[], variable: Declaration): Node | undefined {
  const consumers = new Set(moves.map((it) => consumerOf(it) as Node));
  const { holdsAt } = followPaths({
    area: variable.scope,
    mentions: [...mentionsOf(variable), ...consumers].sort(
      (left, right) => left.order - right.order,
    ),
    effectOf: (it) =>
      consumers.has(it) ? "begins" : it !== variable.name && needsContents(it) ? undefined : "ends",
  });
  return variable.references.find((it) => holdsAt.has(it) && needsContents(it));
}

function useBeside(move: Node, variable: Declaration): Node | undefined {
  const call = callTaking(move);
  const candidates = call ? candidatesOf(call) : [];
  const isByValue =
    candidates.length > 0 &&
    candidates.every(({ parameters }) => parameters[move.index]?.type?.reference === "");
  for (let node = move; node.parent && !node.is(STATEMENTS); node = node.parent) {
    if (!node.parent.is("argument_list") || (node === move && !isByValue)) continue;
    const argument = node;
    const use = node.parent
      .within(variable.references)
      .find((it) => !argument.contains(it) && it.parent !== argument.parent && needsContents(it));
    if (use) return use;
  }
  return undefined;
}
