import { depthLimited, perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { argumentsOf, calleeOf, methodCallOf, templateArgumentsOf, type MethodCall } from "./calls";
import { classInfoOf } from "./classes";
import { isVariable, type Declaration } from "./declarations";
import { decayed, elementTypeOf, pointeeOf, pointerTo } from "./element-types";
import { hasUnknownIncludes, usesQt } from "./files";
import { functionsNamed, functionsOfClass, type FunctionInfo } from "./functions";
import { CLASSES } from "./kinds";
import {
  CONTAINERS,
  INPUT_STREAMS,
  MAPS,
  OUTPUT_STREAMS,
  SMART_POINTERS,
  STRINGS,
} from "./library";
import { functionResultOf, methodResultOf } from "./library-results";
import { numberTypeName, promoted } from "./number-types";
import { classAround, declarationOf, memberNamed, qualifiedNameOf } from "./scopes";
import {
  BOOL,
  C_STRING,
  isArithmetic,
  isArray,
  isOneOf,
  isPlain,
  isPointer,
  isTemplateParameter,
  namedType,
  SIZE,
  spelledType,
  STRING,
  typeNamedBy,
  type Type,
} from "./spelled-types";
import { operatorOf, unqualified, unwrapped } from "./structure";

/** The type of an expression, as far as this file shows it. Iterators are named `iterator`. */
export function typeOf(expression: Node | undefined): Type | undefined {
  return (expression && inferred(expression)) || undefined;
}

const inferred = depthLimited(perNode<Type | undefined | false>(infer, false));

/** The type of a variable, with `auto` worked out; undefined where it cannot be. */
export function declaredTypeOf(declaration: Declaration | undefined): Type | undefined {
  if (!declaration || !isVariable(declaration)) return undefined;
  const { owner, declarator, initializer, name } = declaration;
  const spelled = declarator ? spelledType(owner, declarator) : namedType("auto");
  if (spelled?.name !== "auto") return spelled;
  if (name.parent?.is("structured_binding_declarator")) return undefined;

  const value = owner.is("for_range_loop")
    ? elementTypeOf(typeOf(owner.get("right")))
    : typeOf(unwrapped(initializer));
  if (!value) return undefined;
  const { reference } = spelled;
  const source = isArray(value) && !reference ? decayed(value) : value;
  const keepsConst = source.isConst && (reference !== "" || source.pointers > 0);
  return {
    ...source,
    reference,
    isConst: keepsConst || (spelled.isConst && source.pointers === spelled.pointers),
  };
}

/** The member that `object.name` or `pointer->name` refers to, if its class is in this file. */
export function memberAccessedBy(access: Node): Declaration | undefined {
  const definition = receiverTypeOf(access)?.definition;
  const field = access.get("field");
  return definition?.is(CLASSES) && field
    ? memberNamed(definition, unqualified(field).text)
    : undefined;
}

/** The type of the object that a method is called on, be it through a pointer. */
export function objectTypeOf({ receiver, isArrow }: MethodCall): Type | undefined {
  return isArrow ? pointeeOf(typeOf(receiver)) : typeOf(receiver);
}

/** Whether a call goes to a function of the standard library, or to a method of one of its classes. */
export function isLibraryCall(call: Node): boolean {
  const name = calleeOf(call) ?? typeOf(methodCallOf(call)?.receiver)?.name;
  return name?.startsWith("std::") ?? false;
}

const NO_FUNCTIONS: readonly FunctionInfo[] = [];
/** Past this a function counts as unknown, or each of its calls would go through them all. */
const MOST_OVERLOADS = 100;

/** The functions of this file that a call may reach: all overloads that take that many arguments. */
export const candidatesOf = perNode((call): readonly FunctionInfo[] => {
  const target = call.get("function");
  const method = methodCallOf(call);
  // Finding the class of a receiver is costly, and most methods are not this file's.
  if (method && functionsNamed(call.tree, method.name).length === 0) return NO_FUNCTIONS;
  const declaration = target?.is("field_expression")
    ? memberAccessedBy(target)
    : declarationOf(target);
  if (declaration?.kind !== "function") return NO_FUNCTIONS;
  const owner = declaration.scope.is("field_declaration_list")
    ? declaration.scope.parent
    : undefined;
  const count = argumentsOf(call).length;
  const overloads = functionsOfClass(call.tree, owner, declaration.name.text);
  if (overloads.length > MOST_OVERLOADS) return NO_FUNCTIONS;
  return overloads.filter(
    ({ parameters, declarator }) =>
      declarator.get("parameters")?.text.includes("...") ||
      (count <= parameters.length && parameters.slice(count).every((it) => it.default)),
  );
});

function receiverTypeOf(access: Node): Type | undefined {
  const type = typeOf(access.get("argument"));
  const receiver = operatorOf(access) === "->" ? pointeeOf(type) : type;
  return isPlain(receiver) ? receiver : undefined;
}

const INT = namedType("int");
const OBJECTS: Readonly<Record<string, Type>> = {
  "std::cout": namedType("std::ostream"),
  "std::cerr": namedType("std::ostream"),
  "std::clog": namedType("std::ostream"),
  "std::cin": namedType("std::istream"),
  "std::string::npos": SIZE,
};

function infer(node: Node): Type | undefined {
  const first = node.children[0];
  switch (node.kind) {
    case "number_literal":
      return namedType(numberTypeName(node.text));
    case "string_literal":
    case "raw_string_literal":
    case "concatenated_string":
      return /^R?"/.test(node.text) ? C_STRING : undefined;
    case "char_literal":
      return node.text.startsWith("'") ? namedType("char") : undefined;
    case "user_defined_literal":
      return node.text.endsWith('"s') ? STRING : undefined;
    case "true":
    case "false":
      return BOOL;
    case "sizeof_expression":
      return SIZE;
    case "lambda_expression":
      return namedType("lambda");
    case "this": {
      const definition = classAround(node);
      return definition && { ...namedType(classInfoOf(definition).name), definition, pointers: 1 };
    }
    case "identifier":
    case "qualified_identifier": {
      const declared = declaredTypeOf(declarationOf(node));
      if (declared) return declared;
      const name = qualifiedNameOf(node) ?? "";
      return name.startsWith("std::") ? OBJECTS[name] : undefined;
    }
    case "parenthesized_expression":
    case "update_expression":
    case "assignment_expression":
      return typeOf(first);
    case "unary_expression":
      return operatorOf(node) === "!" ? BOOL : promoted(typeOf(first), INT);
    case "pointer_expression":
      return operatorOf(node) === "*" ? pointeeOf(typeOf(first)) : pointerTo(typeOf(first));
    case "subscript_expression": {
      const type = typeOf(first);
      return isOneOf(type, MAPS)
        ? type?.args[1]
        : isPointer(type)
          ? pointeeOf(type)
          : elementTypeOf(type);
    }
    case "field_expression": {
      const receiver = receiverTypeOf(node);
      if (receiver?.name !== "std::pair") return declaredTypeOf(memberAccessedBy(node));
      return receiver.args[["first", "second"].indexOf(node.get("field")?.text ?? "")];
    }
    case "cast_expression":
      return first && spelledType(first);
    case "compound_literal_expression":
      return first && (first.is("type_descriptor") ? spelledType(first) : typeNamedBy(first));
    case "new_expression":
      return newType(node);
    case "conditional_expression": {
      const [one, other] = [typeOf(node.get("consequence")), typeOf(node.get("alternative"))];
      return one?.name === other?.name && one?.pointers === other?.pointers
        ? one
        : promoted(one, other);
    }
    case "binary_expression":
      return binaryType(node);
    case "call_expression":
      return callType(node);
    default:
      return undefined;
  }
}

/** The stars of `new T*[n]` are not in the tree. */
function newType(node: Node): Type | undefined {
  const type = spelledType(node);
  const stars =
    /^[\s*]*/.exec(node.text.slice((node.get("type")?.end ?? 0) - node.start))?.[0] ?? "";
  return type && pointerTo({ ...type, pointers: type.pointers + stars.split("*").length - 1 });
}

function binaryType(node: Node): Type | undefined {
  const operator = operatorOf(node) ?? "";
  if (["==", "!=", "<", ">", "<=", ">=", "&&", "||"].includes(operator)) return BOOL;
  const [left, right] = node.children.map(typeOf);
  if (operator === "<<" || operator === ">>") {
    return isOneOf(left, OUTPUT_STREAMS) || isOneOf(left, INPUT_STREAMS)
      ? left
      : promoted(left, INT);
  }
  const text = operator === "+" ? [left, right].find((it) => isOneOf(it, STRINGS)) : undefined;
  if (text) return namedType(text.name, text.args);
  const isOffset = (operator === "+" || operator === "-") && isArithmetic(right);
  if (left && isOffset && (isPointer(left) || isOneOf(left, "iterator"))) return left;
  if (left && isOffset && left.dimensions.length === 1) return decayed(left);
  return promoted(left, right);
}

function callType(call: Node): Type | undefined {
  const candidates = candidatesOf(call);
  const candidate = candidates[0]?.returnType;
  if (candidate) {
    const isKnown = candidate.name !== "auto" && !isTemplateParameter(candidate);
    return isKnown &&
      candidates.every(
        ({ returnType: it }) => it?.name === candidate.name && it.pointers === candidate.pointers,
      )
      ? candidate
      : undefined;
  }
  const method = methodCallOf(call);
  if (method) return methodType(method);
  const target = call.get("function") as Node;
  const callee = calleeOf(call) ?? "";
  const [given] = templateArgumentsOf(call).map((it) => spelledType(it));
  if (/^(?:static|dynamic|const|reinterpret)_cast$/.test(callee)) return given;
  const isConstruction =
    target.is("primitive_type") ||
    CONTAINERS.has(callee) ||
    SMART_POINTERS.has(callee) ||
    ["class", "alias"].includes(declarationOf(target)?.kind ?? "");
  if (isConstruction) return typeNamedBy(target);
  return callee.startsWith("std::")
    ? functionResultOf(callee, argumentsOf(call).map(typeOf), given)
    : undefined;
}

const definesSize = perTree((tree) =>
  ["size", "length"].some((name) => functionsNamed(tree, name).length > 0),
);

/** Where no header can have brought in a class with other habits, as Qt's are, a size is the library's. */
function isStandardSize({ call, name, args }: MethodCall): boolean {
  if ((name !== "size" && name !== "length") || args.length > 0) return false;
  const { tree } = call;
  return !hasUnknownIncludes(tree) && !usesQt(tree) && !definesSize(tree);
}

function methodType(method: MethodCall): Type | undefined {
  const receiver = receiverTypeOf(method.call.get("function") as Node);
  if (receiver) return methodResultOf(receiver, method.name);
  return isStandardSize(method) ? SIZE : undefined;
}
