import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy, words } from "#syntax/search";
import { argumentsOf, calleeOf, callTaking, methodCallOf } from "./calls";
import { isRead, usageOf, usageOfObject } from "./changes";
import { conversionOf } from "./conversions";
import type { Declaration } from "./declarations";
import { elementTypeOf } from "./element-types";
import { definitionOf, functionsOf, operatorDefinedBy, type FunctionInfo } from "./functions";
import { CLASSES } from "./kinds";
import { CONTAINERS, SMART_POINTERS, STRINGS } from "./library";
import { COMPARISONS } from "./operations";
import { macroCallAround } from "./preprocessor";
import { declaredBy, isObscured, variableOf } from "./scopes";
import { isArithmetic, isArray, isOneOf, isPointer, spelledType, type Type } from "./spelled-types";
import { isOnlyTested, operatorOf, withParentheses } from "./structure";
import { candidatesOf, declaredTypeOf, typeOf } from "./types";

const ELEMENT_ACCESSORS = words("at front back top value");
const ITERATOR_SOURCES = words("begin end rbegin rend find lower_bound upper_bound data get");
const SEARCHES = words(
  "find find_if find_if_not min_element max_element lower_bound upper_bound next prev",
);
const READING_ALGORITHMS = words(`
  accumulate all_of any_of none_of count count_if equal distance binary_search is_sorted includes
  strlen strcmp strncmp memcmp atoi atol atof printf fprintf puts fputs fwrite fopen stoi stod string`);
const COPY_FROM_SECOND = words("memcpy memmove strcpy strncpy strcat strncat");
/** Whatever their class, methods with these names only read their arguments. */
const CONTAINER_METHODS = words(
  "push_back push_front find count contains at append compare starts_with ends_with",
);
const READS_TEXT = /^std::(?:sto[a-z]+|regex_\w+|quoted|filesystem::\w+)$/;
const READING_CONSTRUCTORS =
  /^std::(?:[io]?(?:f|string)stream|w?string|regex|filesystem::path|\w+_error|invalid_argument|out_of_range)$/;

/** The variables whose uses are being followed, and which may therefore be assumed to be read. */
type Assumed = Set<Declaration>;

/**
 * Whether a use would still compile, and would change nothing that is reached through it, if the
 * object were const. Unlike `isRead`, this follows iterators, `auto&` and pointer members.
 */
export function couldBeConst(mention: Node, assumed: Assumed = new Set()): boolean {
  const usage = usageOf(mention);
  // `decltype` would pick up the `const`.
  if (usage === "unevaluated") return !mention.closest("decltype");
  if (usage !== "read" && usage !== "escapes") return false;
  const part = largestPartOf(mention);
  const parent = part.parent as Node;
  const type = typeOf(part);
  if (type && isMutableHandle(type)) return targetCouldBeConst(part, assumed, !isArray(type));
  // A value of unknown type may be an array, which would decay to a pointer to const.
  if (!type && becomesMutablePointer(part)) return false;
  if (usage === "read") return !needsMutableObject(part, type);
  if (parent.is("for_range_loop") || parent.is("init_declarator")) {
    return (
      !type?.definition &&
      aliasesOf(part).some((alias) => isAuto(alias) && follow(alias, assumed, couldBeConst))
    );
  }
  if (parent.is("subscript_expression")) return hasConstOperator(type, "[]") && isRead(parent);
  const method = methodCallOf(parent.parent);
  if (method?.receiver === part) {
    const isLibrary = isOneOf(type, CONTAINERS) && ITERATOR_SOURCES.has(method.name);
    return isLibrary && targetCouldBeConst(method.call, assumed);
  }
  return isReadingArgument(part) || isPassedToAssumed(part, assumed);
}

/** A recursive call hands the object to the very parameter that is in question. */
function isPassedToAssumed(argument: Node, assumed: Assumed): boolean {
  const call = callTaking(argument);
  const candidates = call ? candidatesOf(call) : [];
  return (
    candidates.length > 0 &&
    candidates.every((candidate) => {
      const parameter = definitionOf(candidate)?.parameters[argument.index]?.declaration;
      return parameter !== undefined && assumed.has(parameter);
    })
  );
}

/**
 * The same question about what a pointer, array or iterator leads to. With `keepsType`, the
 * pointer stays a pointer to non-const, as a member does in a const method.
 */
export function targetCouldBeConst(
  handle: Node,
  assumed: Assumed = new Set(),
  keepsType = false,
): boolean {
  const node = withParentheses(handle);
  const parent = node.parent as Node;
  const operator = operatorOf(parent) ?? "";
  const passesOn = (next: Node): boolean => targetCouldBeConst(next, assumed, keepsType);
  const isReadingAlias = (alias: Declaration | undefined): boolean =>
    alias !== undefined &&
    (isPointerToConst(declaredTypeOf(alias)) ||
      assumed.has(alias) ||
      (alias.kind === "local" && (keepsType || isAuto(alias)) && follow(alias, assumed, passesOn)));
  if (isOnlyTested(node) || COMPARISONS.has(operator) || usageOf(node) === "unevaluated")
    return true;
  switch (parent.kind) {
    case "expression_statement":
    case "for_statement":
      return true;
    case "pointer_expression":
      return operator === "*" && couldBeConst(parent, assumed);
    case "subscript_expression":
      return couldBeConst(parent, assumed);
    case "field_expression":
      if (parent.field !== "function") return couldBeConst(parent, assumed);
      return usageOfObject(parent) === "read";
    case "update_expression":
      return passesOn(parent);
    case "binary_expression":
      return operator === "<<"
        ? node.field === "right"
        : /^[+-]$/.test(operator) && passesOn(parent);
    case "assignment_expression":
      return node.field === "left"
        ? passesOn(parent)
        : isReadingAlias(variableOf(parent.get("left")));
    case "init_declarator":
      return aliasesOf(node).some(
        (alias) => isReadingAlias(alias) || isOneOf(declaredTypeOf(alias), STRINGS),
      );
    case "for_range_loop":
      return isRead(node) && isArithmetic(elementTypeOf(typeOf(node)));
    case "argument_list":
      return isReadThrough(node, assumed, passesOn);
    default:
      return false;
  }
}

function isReadThrough(
  argument: Node,
  assumed: Assumed,
  passesOn: (next: Node) => boolean,
): boolean {
  const call = callTaking(argument);
  if (!call) return isReadingArgument(argument);
  const name = /^std::(\w+)$/.exec(calleeOf(call) ?? "")?.[1] ?? "";
  if (SEARCHES.has(name)) return passesOn(call);
  if (READING_ALGORITHMS.has(name)) return true;
  if (COPY_FROM_SECOND.has(name)) return argument.index === 1;
  if (name === "copy" || name === "copy_if") return argument.index < 2;
  const candidates = candidatesOf(call);
  return (
    candidates.length > 0 &&
    candidates.every((candidate) => {
      const parameter = (definitionOf(candidate) ?? candidate).parameters[argument.index];
      return (
        isPointerToConst(parameter?.type) ||
        (parameter?.declaration && assumed.has(parameter.declaration))
      );
    })
  );
}

function isReadingArgument(argument: Node): boolean {
  const holder = argument.parent?.is(["argument_list", "initializer_list"])
    ? argument.parent.parent
    : undefined;
  if (!holder) return false;
  if (holder.is("init_declarator"))
    return READING_CONSTRUCTORS.test(spelledType(holder.parent as Node, holder)?.name ?? "");
  const method = methodCallOf(holder);
  if (!method)
    return (
      READING_CONSTRUCTORS.test(calleeOf(holder) ?? "") ||
      (argument.index === 0 && READS_TEXT.test(calleeOf(holder) ?? ""))
    );
  if (CONTAINER_METHODS.has(method.name))
    return candidatesOf(holder).length === 0 && !isArray(typeOf(argument));
  return method.name === "open" && READING_CONSTRUCTORS.test(typeOf(method.receiver)?.name ?? "");
}

/** From `order` to `order.lines[0].price`: as far as the constness of the object reaches. */
function largestPartOf(mention: Node): Node {
  const isLastName = mention.field === "field" || mention.field === "name";
  const node = withParentheses(isLastName ? (mention.parent as Node) : mention);
  const parent = node.parent as Node;
  if (parent.is("subscript_expression") && isOneOf(typeOf(node), CONTAINERS))
    return largestPartOf(parent);
  if (!parent.is("field_expression") || operatorOf(parent) !== ".") return node;
  if (parent.field !== "function") return largestPartOf(parent);
  const isElement =
    ELEMENT_ACCESSORS.has(parent.get("field")?.text ?? "") && isOneOf(typeOf(node), CONTAINERS);
  return isElement ? largestPartOf(parent.parent as Node) : node;
}

function isMutableHandle(type: Type): boolean {
  if (isOneOf(type, SMART_POINTERS)) return !type.args[0]?.isConst;
  return ((isPointer(type) || isArray(type)) && !type.isConst) || isOneOf(type, "iterator");
}

function becomesMutablePointer(value: Node): boolean {
  const target = conversionOf(value);
  return isPointer(target) && !target?.isConst;
}

function isPointerToConst(type: Type | undefined): boolean {
  return type?.isConst === true && type.pointers + type.dimensions.length === 1;
}

/** Operators and `begin` look like reads, but their class may have left the `const` off. */
function needsMutableObject(part: Node, type: Type | undefined): boolean {
  const parent = part.parent as Node;
  if (parent.is("delete_expression")) return true;
  if (parent.is("for_range_loop")) {
    const element = elementTypeOf(type);
    return !element || isMutableHandle(element);
  }
  if (!type?.definition?.is(CLASSES)) return false;
  const operator = parent.is("field_expression") ? undefined : operatorOf(parent);
  const takesMutable = ({ isConst, classNode, parameters }: FunctionInfo): boolean =>
    (classNode !== undefined && !isConst && part.field !== "right") ||
    parameters.some(
      (it) =>
        it.type?.definition === type.definition && it.type?.reference === "&" && !it.type.isConst,
    );
  return (
    operatorsOf(part.tree)
      .get(operator ?? "")
      ?.some(takesMutable) ?? false
  );
}

function hasConstOperator(type: Type | undefined, operator: string): boolean {
  const overloads = type?.definition && operatorsOf(type.definition.tree).get(operator);
  return overloads?.some((it) => it.classNode === type?.definition && it.isConst) ?? false;
}

const operatorsOf = perTree((tree) =>
  groupBy(
    functionsOf(tree).filter(({ role }) => role === "operator"),
    operatorDefinedBy,
  ),
);

/** The one variable that a value initializes, or that runs over it. */
function aliasesOf(value: Node): Declaration[] {
  const holder = value.parent as Node;
  const declared = holder.is("for_range_loop")
    ? [...declaredBy(holder)]
    : declaredBy(holder.parent).filter(({ declarator }) => declarator === holder);
  return declared.length === 1 ? declared : [];
}

function isAuto({ owner }: Declaration): boolean {
  return owner.get("type")?.text === "auto";
}

function follow(
  alias: Declaration,
  assumed: Assumed,
  isFine: (use: Node, assumed: Assumed) => boolean,
): boolean {
  if (assumed.has(alias)) return true;
  assumed.add(alias);
  return !isObscured(alias) && alias.references.every((use) => isFine(use, assumed));
}

/** Whether every use of a variable would do as well on a const one. */
export function isOnlyRead(variable: Declaration): boolean {
  return follow(variable, new Set(), couldBeConst);
}

/** Whether nothing is changed through a pointer or array variable. */
export function isOnlyReadThrough(variable: Declaration): boolean {
  return follow(variable, new Set(), targetCouldBeConst);
}

/** Whether a value goes whole to a function or constructor that this file does not declare. */
export function goesToUnknownCode(mention: Node): boolean {
  const holder = mention.parent?.is("argument_list") ? mention.parent.parent : undefined;
  if (!holder || usageOf(mention) !== "escapes" || macroCallAround(mention)) return false;
  if (holder.is("call_expression")) return candidatesOf(holder).length === 0;
  return holder.is("init_declarator") && !spelledType(holder.parent as Node, holder)?.definition;
}

/** Like `isRead`, but takes it that unknown functions have their numbers by value, as nearly all do. */
export function seemsRead(mention: Node): boolean {
  return isRead(mention) || goesToUnknownCode(mention);
}

/** `tidy(text);` is how a function that changes its argument in place is called. */
export function looksChangedInPlace(mention: Node): boolean {
  const call = callTaking(mention);
  return (
    goesToUnknownCode(mention) &&
    calleeOf(call) !== undefined &&
    argumentsOf(call).length === 1 &&
    call?.parent?.is("expression_statement") === true
  );
}
