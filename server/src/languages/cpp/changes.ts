import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { calleeOf, methodCallOf, templateArgumentsOf } from "./calls";
import type { Declaration } from "./declarations";
import { functionDirectlyAround, functionsNamed, type FunctionInfo } from "./functions";
import {
  ACCESSORS,
  CONTAINERS,
  MAPS,
  MUTATORS,
  OBSERVERS,
  PURE_FUNCTIONS,
  SMART_POINTERS,
  VIEWS,
} from "./library";
import { isPureCall } from "./purity";
import { declarationOf, declaredBy, isObscured, variableOf } from "./scopes";
import {
  isArithmetic,
  isArray,
  isOneOf,
  isPointer,
  isScalar,
  spelledType,
  type Type,
} from "./spelled-types";
import { operatorOf, withParentheses } from "./structure";
import { candidatesOf, declaredTypeOf, isLibraryCall, typeOf } from "./types";

/**
 * What one mention does to the object that it names. For a pointer that is the pointer itself:
 * `p->x = 1` only reads `p`; ask about `*p`, `p[i]` or `p->x` for what it points to.
 * - `assigned`: all of it is overwritten, by `=` or `>>`.
 * - `mutated`: it, or a part of it, is certainly changed.
 * - `moved`: it is given to `std::move` or `std::forward`.
 * - `escapes`: a mutable reference or pointer to it is made, or unknown code may change it.
 * - `unevaluated`: under `sizeof` or `decltype`.
 */
export type Usage = "read" | "assigned" | "mutated" | "moved" | "escapes" | "unevaluated";

/** Functions that take all of their arguments by value or by const reference. */
const READING_FUNCTIONS = words(`
  std::printf std::puts std::putchar std::assert std::exit std::malloc std::calloc std::free std::srand
  std::format std::string std::setw std::setprecision std::fopen`);

/** `mention` is a name from `references`, or any expression. */
export const usageOf: (mention: Node) => Usage = perNode((mention): Usage => {
  const isLastPart =
    mention.field === "field" ||
    (mention.field === "name" && mention.parent?.is("qualified_identifier"));
  if (isLastPart) return usageOf(mention.parent as Node);
  const node = withParentheses(mention);
  const parent = node.parent as Node;
  switch (parent.kind) {
    case "assignment_expression":
      if (node.field === "left") return operatorOf(parent) === "=" ? "assigned" : "mutated";
      return decaysToPointer(node) ? "escapes" : "read";
    case "update_expression":
      return "mutated";
    case "field_initializer":
      return "assigned";
    case "sizeof_expression":
    case "decltype":
      return "unevaluated";
    case "pointer_expression":
      return operatorOf(parent) === "&" ? "escapes" : usageThroughIndirection(node, parent);
    case "subscript_expression":
      return isOneOf(typeOf(node), MAPS) ? "mutated" : usageThroughIndirection(node, parent);
    case "field_expression":
      return operatorOf(parent) === "->"
        ? usageThroughIndirection(node, parent)
        : usageOfObject(parent);
    case "member_pointer_expression":
      return node.field === "right" ? "read" : "escapes";
    case "binary_expression":
      return usageAsOperand(node, parent);
    case "conditional_expression":
      return node.field === "condition" ? "read" : usageOf(parent);
    case "call_expression":
      return isScalar(typeOf(node)) ? "read" : "escapes";
    case "argument_list":
    case "initializer_list":
      return usageAsArgument(node, parent);
    case "init_declarator":
    case "declaration":
    case "for_range_loop":
      return usageAsInitializer(node, parent);
    case "return_statement":
      return usageAs(functionDirectlyAround(node)?.returnType, node, "read");
    case "cast_expression":
      return usageAs(spelledType(parent.get("type") as Node), node, "escapes");
    case "lambda_capture_initializer":
      return parent.part("&") ? "escapes" : "read";
    case "parameter_pack_expansion":
    case "initializer_pair":
    case "fold_expression":
    case "ERROR":
      return "escapes";
    default:
      return "read";
  }
});

function decaysToPointer(node: Node): boolean {
  return isArray(typeOf(node));
}

/** The usage of an object, given the usage of a part of it. */
function asWhole(usage: Usage): Usage {
  return usage === "assigned" || usage === "moved" ? "mutated" : usage;
}

function usageThroughIndirection(node: Node, access: Node): Usage {
  const type = typeOf(node);
  const isHandle =
    isPointer(type) ||
    isOneOf(type, SMART_POINTERS) ||
    isOneOf(type, "iterator") ||
    isOneOf(type, VIEWS);
  if (isHandle) return "read";
  const usage = access.is("field_expression") ? usageOfObject(access) : asWhole(usageOf(access));
  // On a class that we do not know, the operator itself may not be const.
  const isKnown = isArray(type) || isOneOf(type, CONTAINERS) || isOneOf(type, "std::optional");
  return usage === "read" && !isKnown ? "escapes" : usage;
}

/** What `object.member`, or `pointer->member`, does to the object. */
export function usageOfObject(access: Node): Usage {
  const method = access.field === "function" ? methodCallOf(access.parent) : undefined;
  if (!method) return asWhole(usageOf(access));
  const candidates = candidatesOf(method.call).filter(({ node }) =>
    node.closest("field_declaration_list"),
  );
  if (candidates.length > 0)
    return candidates.every((it) => it.isConst || it.isStatic) ? "read" : "escapes";
  if (OBSERVERS.has(method.name)) return "read";
  if (MUTATORS.has(method.name))
    return typeOf(method.receiver)?.name.startsWith("std::") ? "mutated" : "escapes";
  if (!ACCESSORS.has(method.name) || !typeOf(method.receiver)?.name.startsWith("std::"))
    return "escapes";
  const result = typeOf(method.call);
  const isHandle = !result || isPointer(result) || isOneOf(result, "iterator");
  if (!isHandle)
    return isArithmetic(result) && method.name === "find" ? "read" : asWhole(usageOf(method.call));
  return ["==", "!="].includes(operatorOf(method.call.parent) ?? "") ? "read" : "escapes";
}

function usageAsOperand(node: Node, operation: Node): Usage {
  const operator = operatorOf(operation);
  const left = typeOf(operation.get("left"));
  if ((operator === "+" || operator === "-") && decaysToPointer(node)) return "escapes";
  if ((operator !== ">>" && operator !== "<<") || isArithmetic(left)) return "read";
  if (node.field === "left") return left ? "mutated" : "escapes";
  return operator === "<<" ? "read" : left ? "assigned" : "escapes";
}

/** What it does to a value to be bound to something of this type. */
function usageAs(type: Type | undefined, node: Node, ifUnknown: Usage): Usage {
  if (!type) return ifUnknown;
  const isConst = type.isConst && (type.pointers === 0 || !type.reference);
  return (type.reference || decaysToPointer(node)) && !isConst ? "escapes" : "read";
}

function usageAsInitializer(node: Node, holder: Node): Usage {
  const owner = holder.is("init_declarator") ? (holder.parent as Node) : holder;
  const type = spelledType(owner, holder.is("init_declarator") ? holder : undefined);
  if (holder.is("for_range_loop") && type && !type.reference) return "read";
  return type?.name === "std::span" ? "escapes" : usageAs(type, node, "escapes");
}

function usageAsArgument(node: Node, list: Node): Usage {
  const holder = list.parent as Node;
  if (holder.is(["init_declarator", "field_initializer"])) {
    const target = holder.is("init_declarator")
      ? declaredBy(holder.parent).find((it) => it.declarator === holder)
      : variableOf(holder.children[0]);
    const type = declaredTypeOf(target);
    const isCopy = list.children.length === 1 && type?.name === typeOf(node)?.name;
    if (isCopy || isScalar(type) || isArray(type) || isOneOf(type, CONTAINERS))
      return usageAs(type, node, "escapes");
    return usageByParameters(node, type?.definition ? functionsNamed(node.tree, type.name) : []);
  }
  if (!holder.is("call_expression")) return "escapes";
  const callee = calleeOf(holder) ?? "";
  if ((callee === "std::move" && list.children.length === 1) || callee === "std::forward")
    return "moved";
  if (callee === "std::swap" || (callee === "std::getline" && node.index < 2)) return "mutated";
  if (callee.endsWith("_cast") && list.children.length === 1)
    return usageAs(templateArgumentsOf(holder).map((it) => spelledType(it))[0], node, "escapes");
  if (
    PURE_FUNCTIONS.has(callee) ||
    READING_FUNCTIONS.has(callee) ||
    holder.get("function")?.is("primitive_type")
  )
    return "read";
  const method = methodCallOf(holder);
  const isLibraryMethod = method && isOneOf(typeOf(method.receiver), CONTAINERS);
  if (
    isLibraryMethod &&
    !/swap|splice|merge|emplace|copy/.test(method.name) &&
    !decaysToPointer(node)
  )
    return "read";
  return usageByParameters(node, candidatesOf(holder));
}

function usageByParameters(argument: Node, functions: readonly FunctionInfo[]): Usage {
  const isRead = ({ parameters }: FunctionInfo): boolean =>
    usageAs(parameters[argument.index]?.type, argument, "escapes") === "read";
  return functions.length > 0 && functions.every(isRead) ? "read" : "escapes";
}

export function isRead(mention: Node): boolean {
  return usageOf(mention) === "read" || usageOf(mention) === "unevaluated";
}

/** Whether a mention certainly stores into the object, or into a part of it. */
export function isWrite(mention: Node): boolean {
  return usageOf(mention) === "assigned" || usageOf(mention) === "mutated";
}

/** A write, or a move out of the object. */
export function isChange(mention: Node): boolean {
  return isWrite(mention) || usageOf(mention) === "moved";
}

/** Whether nothing that names the variable can change it after its initialization. */
export function isNeverChanged(variable: Declaration): boolean {
  return hasOnlyReads(variable.name) && !isObscured(variable);
}

const hasOnlyReads = perNode((name) => declarationOf(name)?.references.every(isRead) ?? false);

/** Whether `area` certainly changes the variable. */
export function isChangedIn(variable: Declaration, area: Node): boolean {
  return area.within(variable.references).some(isChange);
}

/** Whether an expression could have another value after `area` has run. Errs toward yes. */
export function mayChangeIn(expression: Node, area: Node): boolean {
  return expression.findAll(["identifier", "field_identifier"]).some((name) => {
    if (name.field === "function" || name.parent?.field === "function") return false;
    const variable = variableOf(name);
    if (!variable)
      return (
        name.is("identifier") &&
        !/^[A-Z_\d]+$|^k[A-Z]/.test(name.text) &&
        mayChangeUnseen(name, area)
      );
    const type = declaredTypeOf(variable);
    if (type?.isConst && type.pointers === 0 && !type.reference) return false;
    if (isObscured(variable) || !area.within(variable.references).every(isRead)) return true;
    const isLocal = variable.kind === "local" || variable.kind === "parameter";
    const isAliased = variable.references.some(
      (it) => operatorOf(it.parent) === "&" && it.parent?.is("pointer_expression"),
    );
    return (!isLocal || isAliased) && !area.findAll("call_expression").every(isHarmlessCall);
  });
}

function mayChangeUnseen(name: Node, area: Node): boolean {
  const mentions = area.findAll("identifier").filter(({ text }) => text === name.text);
  return !mentions.every(isRead) || !area.findAll("call_expression").every(isHarmlessCall);
}

/** A call into the standard library cannot reach our variables except through its arguments. */
function isHarmlessCall(call: Node): boolean {
  return isPureCall(call) || isLibraryCall(call);
}
