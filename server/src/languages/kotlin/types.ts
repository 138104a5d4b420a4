import { depthLimited, perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { callOf, callTaking, type Call } from "./calls";
import { isVararg } from "./classes";
import { operatorOf } from "./expressions";
import { isRedefined } from "./imports";
import { CLASSES, JUMPS } from "./kinds";
import { lambdaOfIt } from "./lambdas";
import {
  ARRAYS,
  COLLECTIONS,
  CONTAINER_MEMBER_TYPES,
  ELEMENT_FUNCTIONS,
  FACTORY_TYPES,
  HANDLE_TYPES,
  LAZY_STEPS,
  LISTS,
  MAPS,
  MEMBER_TYPES,
  NUMBERS,
} from "./library";
import {
  declarationOf,
  declarationsNamed,
  memberNamed,
  overloadsOf,
  type Declaration,
} from "./scopes";

export interface Type {
  /** Without its package. A function type is named `Function`. */
  readonly name: string;
  readonly args: readonly (Type | undefined)[];
  /** As declared: smart casts are not followed. */
  readonly isNullable: boolean;
}

/** The type of an expression, as far as this file shows it. */
export function typeOf(expression: Node | undefined): Type | undefined {
  return (expression && inferred(expression)) || undefined;
}

const inferred = depthLimited(perNode<Type | undefined | false>(infer, false));

/** Whether an expression is known to be one of these types, and not null. */
export function hasType(
  expression: Node | undefined,
  names: ReadonlySet<string> | string,
): boolean {
  const type = typeOf(expression);
  if (!type || type.isNullable) return false;
  return typeof names === "string" ? type.name === names : names.has(type.name);
}

/** The type that a type node spells. */
export function spelledType(node: Node | undefined): Type | undefined {
  if (node?.is("function_type")) return named("Function");
  if (node?.is(["parenthesized_type", "type_projection"])) return spelledType(node.children.at(-1));
  if (node?.is("nullable_type")) return nullable(spelledType(node.children.at(-1)));
  const name = node?.is("user_type") ? node.childrenOfKind("identifier").at(-1) : undefined;
  if (!name) return undefined;
  const meaning = aliasesOf(name.tree).get(name.text);
  return (
    (meaning && aliasedType(meaning)) || named(name.text, typeArgumentsOf(name.parent as Node))
  );
}

const aliasedType = perNode<Type | undefined | false>(spelledType, false);

/** The types that the file's `typealias`es stand for, where these have no parameters. */
const aliasesOf = perTree(
  (tree) =>
    new Map(
      tree
        .ofKind("type_alias")
        .filter((it) => !it.part("type_parameters"))
        .map((it) => [it.part("identifier")?.text, it.children.at(-1)]),
    ),
);

export function declaredTypeOf(declaration: Declaration | undefined): Type | undefined {
  if (!declaration || declaration.kind === "function" || declaration.kind === "class")
    return undefined;
  const { kind, owner, annotatedType, value, name } = declaration;
  if (isVararg(owner)) return undefined;
  if (annotatedType) return spelledType(annotatedType);
  if (owner.is("lambda_literal"))
    return owner.get("parameters")?.text === name.text ? soleParameterTypeOf(owner) : undefined;
  if (kind !== "loop") return typeOf(value);
  return name.parent === owner.get("variable")
    ? elementTypeOf(typeOf(owner.get("iterable")))
    : undefined;
}

/** Undefined where it is nullable, as an earlier step or test has often ruled out null. */
function soleParameterTypeOf(lambda: Node | undefined): Type | undefined {
  const call = lambda && callTaking(lambda);
  if (!call || call.lambda !== lambda || isRedefined(lambda.tree, call.name)) return undefined;
  const receiver = typeOf(call.receiver);
  if (call.name === "let" || call.name === "also")
    return call.isSafe || !receiver?.isNullable ? nullable(receiver, false) : undefined;
  const element = ELEMENT_FUNCTIONS.has(call.name) ? elementTypeOf(receiver) : undefined;
  return element?.isNullable ? undefined : element;
}

/** What iterating over a value of this type yields. */
function elementTypeOf(type: Type | undefined): Type | undefined {
  if (!type || MAPS.has(type.name)) return undefined;
  if (type.name === "String") return named("Char");
  const primitive = /^(\w+)(?:Array|Range)$/.exec(type.name)?.[1];
  if (primitive && (ARRAYS.has(type.name) || NUMBERS.has(primitive))) return named(primitive);
  return isContainer(type) ? type.args[0] : undefined;
}

/** The class or object of this file that a type names. */
export function classOfType(type: Type | undefined, place: Node): Node | undefined {
  const classes = declarationsNamed(place.tree, type?.name ?? "").filter(
    ({ kind }) => kind === "class",
  );
  return classes.length === 1 ? classes[0]?.owner : undefined;
}

/** The declarations in this file that a call or a member access may mean. */
export function targetsOf(name: Node): readonly Declaration[] {
  const receiver = name.field === "member" ? name.parent?.get("receiver") : undefined;
  const object = declarationOf(receiver);
  const owner = object?.kind === "class" ? object.owner : classOfType(typeOf(receiver), name);
  const found =
    declarationOf(name) ??
    (owner && memberNamed(owner, name.text, name.parent?.field === "function"));
  if (found?.kind !== "function") return found ? [found] : [];
  return overloadsOf(found);
}

function named(name: string, args: Type["args"] = []): Type {
  return { name: name.replace(/\?$/, ""), args, isNullable: name.endsWith("?") };
}

function nullable(type: Type | undefined, isNullable = true): Type | undefined {
  return type && { ...type, isNullable };
}

function typeArgumentsOf(holder: Node): Type["args"] {
  return holder.part("type_arguments")?.children.map(spelledType) ?? [];
}

/** A collection, array, string or sequence. */
export function isContainer({ name }: Type): boolean {
  return COLLECTIONS.has(name) || ARRAYS.has(name) || name === "String" || name === "Sequence";
}

function infer(node: Node): Type | undefined {
  const [left, right] = [node.get("left"), node.get("right")];
  switch (node.kind) {
    case "string_literal":
    case "multiline_string_literal":
      return named("String");
    case "number_literal":
      return /u/i.test(node.text) ? undefined : named(node.text.endsWith("L") ? "Long" : "Int");
    case "float_literal":
      return named(/f$/i.test(node.text) ? "Float" : "Double");
    case "character_literal":
      return named("Char");
    case "boolean_literal":
    case "is_expression":
    case "in_expression":
      return named("Boolean");
    case "lambda_literal":
      return named("Function");
    case "identifier":
      return declaredTypeOf(declarationOf(node)) ?? soleParameterTypeOf(lambdaOfIt(node));
    case "parenthesized_expression":
      return typeOf(node.children[0]);
    case "as_expression":
      return operatorOf(node) === "as?" ? nullable(spelledType(right)) : spelledType(right);
    case "range_expression":
    case "infix_expression": {
      const isRange =
        node.is("range_expression") || ["until", "downTo"].includes(operatorOf(node) ?? "");
      return isRange && hasType(left, "Int") ? named("IntRange") : undefined;
    }
    case "unary_expression":
      return operatorOf(node) === "!"
        ? named("Boolean")
        : nullable(typeOf(node.get("argument")), false);
    case "binary_expression":
      return binaryType(operatorOf(node) ?? "", left, right);
    case "index_expression": {
      const type = typeOf(node.get("receiver"));
      return type && MAPS.has(type.name)
        ? nullable(type.args[1] ?? named("Any"))
        : elementTypeOf(type);
    }
    case "navigation_expression":
      return throughSafeCall(operatorOf(node) === "?.", propertyType(node));
    case "call_expression": {
      const call = callOf(node);
      return call && throughSafeCall(call.isSafe, resultType(call));
    }
    default:
      return undefined;
  }
}

function throughSafeCall(isSafe: boolean, type: Type | undefined): Type | undefined {
  return isSafe ? nullable(type) : type;
}

const WIDENING = ["Int", "Long", "Float", "Double"];

function binaryType(operator: string, left?: Node, right?: Node): Type | undefined {
  if (/^(?:[=!]==?|[<>]=?|&&|\|\|)$/.test(operator)) return named("Boolean");
  const [one, other] = [typeOf(left), typeOf(right)];
  if (operator === "?:") {
    if (right?.is(JUMPS)) return nullable(one, false);
    return one?.name === other?.name ? other : undefined;
  }
  if (operator === "+" && one?.name === "String") return named("String");
  if (!one || !other || !NUMBERS.has(one.name) || !NUMBERS.has(other.name)) return undefined;
  return named(
    WIDENING[Math.max(0, WIDENING.indexOf(one.name), WIDENING.indexOf(other.name))] as string,
  );
}

function propertyType(access: Node): Type | undefined {
  const member = access.get("member");
  const [property] = member ? targetsOf(member) : [];
  return property
    ? declaredTypeOf(property)
    : containerMemberType(typeOf(access.get("receiver")), member?.text ?? "");
}

function containerMemberType(receiver: Type | undefined, member: string): Type | undefined {
  const result = receiver && isContainer(receiver) ? CONTAINER_MEMBER_TYPES.get(member) : undefined;
  if (!receiver || !result) return undefined;
  const element = MAPS.has(receiver.name) ? receiver.args[1] : elementTypeOf(receiver);
  if (result.startsWith("element")) return result === "element" ? element : nullable(element);
  if (receiver.name === "Sequence" && (result === "same" || result === "List"))
    return named("Sequence");
  if (result !== "same")
    return named(result, member === "split" || member === "lines" ? [named("String")] : []);
  if (receiver.name === "String") return member.startsWith("sorted") ? undefined : named("String");
  return MAPS.has(receiver.name)
    ? named("Map", receiver.args)
    : named("List", member === "filterNotNull" ? [] : [element]);
}

function resultType({ node, name, nameNode, receiver, args, lambda }: Call): Type | undefined {
  const targets = targetsOf(nameNode);
  const [target] = targets;
  if (target?.owner.is(CLASSES)) return named(name, typeArgumentsOf(node));
  if (target) {
    const isGeneric = target.owner.part("type_parameters") !== undefined;
    return targets.length === 1 && target.kind === "function" && !isGeneric
      ? (spelledType(target.annotatedType) ?? typeOf(expressionBodyOf(target.owner)))
      : undefined;
  }
  const handle = lambda && HANDLE_TYPES.get(name);
  if (handle) return named(handle);
  if (receiver) {
    const type = typeOf(receiver);
    if (name === "get" && type && MAPS.has(type.name))
      return nullable(type.args[1] ?? named("Any"));
    if (name === "get" && type && LISTS.has(type.name)) return type.args[0];
    if (name === "apply" || name === "also") return type;
    if (name === "format" && (type?.name ?? receiver.text) === "String") return named("String");
    if (LAZY_STEPS.has(name) && type?.name.endsWith("Flow")) return named("Flow");
    if (name === "onEach" && type && isContainer(type)) return type;
    const settled = MEMBER_TYPES.get(name);
    return settled ? named(settled) : containerMemberType(type, name);
  }
  const made = FACTORY_TYPES.get(name) ?? (/^[A-Z][a-z]/.test(name) ? name : undefined);
  const given = typeArgumentsOf(node);
  const [first, ...others] = name.endsWith("Of") ? args.map(typeOf) : [];
  const isUniform =
    first && !first.isNullable && others.every((it) => it?.name === first.name && !it.isNullable);
  return made ? named(made, given.length === 0 && isUniform ? [first] : given) : undefined;
}

function expressionBodyOf(owner: Node): Node | undefined {
  const body = owner.get("body");
  return body?.part("=") && body.children.at(-1);
}
