// How long variables live, and what points into them.
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { calleeOf, callTaking, isCallTo, methodCallOf } from "./calls";
import { withoutCasts } from "./casts";
import { hasSpecifier, type Declaration } from "./declarations";
import { closestPastChains } from "./else-chains";
import { onlyValueOf, receiverOfValue } from "./given-values";
import { STRINGS } from "./library";
import { isAddressTaken } from "./pointer-uses";
import { isPureCall } from "./purity";
import { declarationOf, isObscured, variableOf } from "./scopes";
import { isArray, isOneOf, isPointer, spelledType } from "./spelled-types";
import { loopsAround, operatorOf, unparenthesized } from "./structure";
import { declaredTypeOf, memberAccessedBy, typeOf } from "./types";

const OWNERS = new Set([...STRINGS, "std::vector", "std::array", "std::deque"]);
const INNER_POINTERS = words("c_str data begin end cbegin cend");
const MAY_BE_REFERENCE = /ref|decltype|dependent|::type$|::\w+_t$/i;
const DEEPEST_CHAIN = 8;

/** A local or a parameter that is no reference, and so ends with its block. */
export function isAutomatic(variable: Declaration | undefined): variable is Declaration {
  if (variable?.kind !== "local" && variable?.kind !== "parameter") return false;
  const { owner, declarator } = variable;
  const type = declarator && spelledType(owner, declarator);
  if (!type || type.reference || (MAY_BE_REFERENCE.test(type.name) && type.pointers === 0))
    return false;
  if (["static", "extern", "thread_local", "__thread"].some((word) => hasSpecifier(owner, word)))
    return false;
  // A macro before the declaration may stand for `static`.
  return !/\b[A-Z][A-Z_]{2,}[ \t]+$/.test(
    owner.tree.text.slice(Math.max(0, owner.start - 40), owner.start),
  );
}

/** Whether a mention is in a lambda, which may run at any time. An init-capture runs on the spot. */
export function isCaptured(mention: Node, variable: Declaration): boolean {
  const lambda = closestPastChains(mention, "lambda_expression");
  if (!lambda || lambda.contains(variable.name)) return false;
  const capture = mention.closest("lambda_capture_initializer", "lambda_expression");
  return !capture || capture.part("&") !== undefined || isCaptured(lambda, variable);
}

/** Whether all that happens to a variable happens where it is named, so that its paths can be followed. */
export function isInPlainSight(variable: Declaration): boolean {
  return isInPlainSightByName(variable.name);
}

const isInPlainSightByName = perNode((name): boolean => {
  const variable = declarationOf(name);
  if (!variable) return false;
  const isAliased = (it: Node): boolean =>
    isCaptured(it, variable) ||
    isAddressTaken(it) ||
    isCallTo(callTaking(it), "std::ref", "std::tie") ||
    Boolean(
      declaredTypeOf(variableOf(receiverOfValue(it)))?.reference &&
      it.parent?.is("init_declarator"),
    );
  return !isObscured(variable) && !variable.references.some(isAliased);
});

/** The automatic variable of which an expression names all or a part. */
export function localBehind(expression: Node | undefined, depth = 0): Declaration | undefined {
  const node = unparenthesized(expression);
  if (!node || depth > DEEPEST_CHAIN) return undefined;
  const object = node.get("argument");
  const method = methodCallOf(node);
  if (method) {
    const isElement =
      ["at", "front", "back"].includes(method.name) && isOneOf(typeOf(method.receiver), OWNERS);
    return isElement ? localBehind(method.receiver, depth + 1) : undefined;
  }
  switch (node.kind) {
    case "identifier": {
      const variable = variableOf(node);
      const isAlias = variable?.kind === "local" && declaredTypeOf(variable)?.reference;
      if (isAlias) return localBehind(variable.initializer, depth + 1);
      return isAutomatic(variable) ? variable : undefined;
    }
    case "field_expression": {
      const member = memberAccessedBy(node);
      if (
        member?.kind !== "field" ||
        hasSpecifier(member.owner, "static") ||
        typeOf(node)?.reference
      )
        return undefined;
      return operatorOf(node) === "."
        ? localBehind(object, depth + 1)
        : localPointedInto(object, depth + 1);
    }
    case "subscript_expression":
      return isOneOf(typeOf(object), OWNERS)
        ? localBehind(object, depth + 1)
        : localPointedInto(object, depth + 1);
    case "pointer_expression":
      return operatorOf(node) === "*" ? localPointedInto(object, depth + 1) : undefined;
    default:
      return undefined;
  }
}

/** The automatic variable into which a pointer or an iterator points. */
export function localPointedInto(expression: Node | undefined, depth = 0): Declaration | undefined {
  const node = withoutCasts(expression);
  if (!node || depth > DEEPEST_CHAIN) return undefined;
  if (node.is("pointer_expression") && operatorOf(node) === "&")
    return localBehind(node.get("argument"), depth + 1);
  if (node.is("conditional_expression"))
    return (
      localPointedInto(node.get("consequence"), depth + 1) ??
      localPointedInto(node.get("alternative"), depth + 1)
    );
  const method = methodCallOf(node);
  if (method) {
    const isInner = INNER_POINTERS.has(method.name) && isOneOf(typeOf(method.receiver), OWNERS);
    const owner = isInner ? localBehind(method.receiver, depth + 1) : undefined;
    // A container that is moved or swapped away takes its elements along.
    return owner?.references.some((it) => isCallTo(callTaking(it), "std::move", "std::swap"))
      ? undefined
      : owner;
  }
  const variable = node.is("identifier") ? variableOf(node) : undefined;
  if (variable?.kind === "parameter") return undefined;
  if (isArray(typeOf(node))) return localBehind(node, depth + 1);
  const isPointerCopy =
    variable?.kind === "local" && variable.initializer && isPointer(typeOf(node));
  return isPointerCopy ? localPointedInto(onlyValueOf(variable), depth + 1) : undefined;
}

/** Whether, after `place`, the scope calls anything but the library, which might use or undo what was stored. */
export function callsOthersAfter(place: Node, scope: Node): boolean {
  const last = lastOtherCallIn(scope);
  const loop = loopsAround(place).findLast((it) => scope.contains(it));
  return last !== undefined && (last.start >= place.end || (loop?.contains(last) ?? false));
}

const lastOtherCallIn = perNode((scope) =>
  scope
    .findAll("call_expression")
    .findLast((call) => !calleeOf(call)?.startsWith("std::") && !isPureCall(call)),
);
