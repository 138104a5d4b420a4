import { depthLimited, perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { assignmentsToAttribute } from "./attributes";
import type { Binding } from "./bindings";
import { argumentsOf, calleeOf, definitionCalledBy, methodCallOf, qualifiedNameOf } from "./calls";
import { canFallThrough } from "./flow";
import { isDecorated, isPlaceholder, returnsOf } from "./functions";
import { ANNOTATED_TYPES, METHOD_RESULT_TYPES, RESULT_TYPES } from "./library";
import { numberOf, stringPrefixOf } from "./literals";
import { variableOf, type Variable } from "./scopes";
import { bodyOf, operatorOf, unparenthesized } from "./structure";

/**
 * A builtin's name (`int`, `str`, `list`, `dict`, `range` and so on), or `None`, `iterator`,
 * `view`, `function`, `deque`, `file`, `Path`, `Pattern` or `ndarray`. The dicts of `collections`
 * are `dict`. Undefined unless every assignment agrees.
 */
export function typeOf(node: Node | undefined): string | undefined {
  const type = node && inferred(node);
  return type === ITSELF ? undefined : type;
}

const BUILTIN_TYPES = words("int float bool str bytes list tuple set frozenset dict range None");

/** Whether the value is of a built-in type, whose operators do the usual thing. */
export function hasBuiltinType(node: Node): boolean {
  return BUILTIN_TYPES.has(typeOf(node) ?? "");
}

export function isNumber(node: Node | undefined): boolean {
  return typeOf(node) === "int" || typeOf(node) === "float";
}

const SEQUENCE_TYPES = ["list", "tuple", "str", "bytes", "bytearray", "range", "ndarray", "deque"];

export function isSequence(items: Node): boolean {
  return SEQUENCE_TYPES.includes(typeOf(items) ?? "");
}

/** Whether a value can be gone through only once. */
export function isUsedUpByReading(items: Node): boolean {
  const type = typeOf(items);
  return type === "iterator" || type === "file";
}

/** The type of what iterating over the value yields. */
export function elementTypeOf(node: Node | undefined): string | undefined {
  const inner = unparenthesized(node);
  const type = typeOf(inner);
  if (!inner || type === "str") return type;
  if (type === "range" || type === "bytes") return "int";
  if (inner.is(["list", "tuple", "set"])) return common(inner.children.map(typeOf));
  if (inner.is(["list_comprehension", "generator_expression"])) return typeOf(inner.get("body"));
  const method = methodCallOf(inner);
  if (method) return type === "list" && typeOf(method.receiver) === "str" ? "str" : undefined;
  const annotation = variableOf(inner)?.bindings[0]?.annotation?.children[0];
  const parameters = annotation?.part("type_parameter")?.children ?? [];
  return parameters.length === 1 && type ? annotatedType(parameters[0]) : undefined;
}

/** The type that an annotation names; undefined for a union or an optional. */
function annotatedType(annotation: Node | undefined): string | undefined {
  if (annotation?.is(["type", "generic_type", "subscript"]))
    return annotatedType(annotation.children[0]);
  return ANNOTATED_TYPES.get(qualifiedNameOf(annotation)?.split(".").at(-1) ?? "");
}

/** Stands for a variable's type while that is being worked out, as in `total = total + 1`. */
const ITSELF = "itself";

const TYPES_BY_KIND: Readonly<Record<string, string>> = {
  true: "bool",
  false: "bool",
  none: "None",
  not_operator: "bool",
  lambda: "function",
  list: "list",
  list_comprehension: "list",
  tuple: "tuple",
  expression_list: "tuple",
  set: "set",
  set_comprehension: "set",
  dictionary: "dict",
  dictionary_comprehension: "dict",
  generator_expression: "iterator",
};

const inferred = depthLimited(
  (node): string | undefined => TYPES_BY_KIND[node.kind] ?? infer(node),
);

function infer(node: Node): string | undefined {
  const { 0: first, 1: second, 2: third } = node.children;
  switch (node.kind) {
    case "integer":
    case "float":
      return /j$/i.test(node.text) ? undefined : node.is("float") ? "float" : "int";
    case "string":
    case "concatenated_string":
      return /t/.test(stringPrefixOf(node))
        ? undefined
        : /b/.test(stringPrefixOf(node))
          ? "bytes"
          : "str";
    case "identifier":
      return variableType(variableOf(node));
    case "attribute":
      return attributeType(node);
    case "parenthesized_expression":
      return first && inferred(first);
    case "named_expression":
      return second && inferred(second);
    case "unary_operator":
      return isNumber(first) ? typeOf(first) : undefined;
    case "comparison_operator":
      return comparesToBool(node) ? "bool" : undefined;
    case "boolean_operator":
      return common([first && inferred(first), second && inferred(second)]);
    case "conditional_expression":
      return common([first && inferred(first), third && inferred(third)]);
    case "binary_operator":
    case "augmented_assignment":
      return first && second && operationType(first, operatorOf(node)?.replace(/=$/, ""), second);
    case "subscript":
      return subscriptType(node);
    case "call":
      return callType(node);
    default:
      return undefined;
  }
}

/** NumPy and database libraries make `==` and `<` return other things. */
function comparesToBool(comparison: Node): boolean {
  const isAlwaysBool = ["in", "not in", "is", "is not"].includes(operatorOf(comparison) ?? "");
  return isAlwaysBool || comparison.children.every(hasBuiltinType);
}

function common(types: readonly (string | undefined)[]): string | undefined {
  const others = types.filter((type) => type !== ITSELF);
  if (others.length === 0) return types[0];
  return others.every((type) => type === others[0]) ? others[0] : undefined;
}

/** Variables whose type is being worked out, with the type that is assumed for them meanwhile. */
const assumed = new Map<Variable, string>();

function variableType(variable: Variable | undefined): string | undefined {
  const [first] = variable?.writes ?? [];
  if (!variable || !first) return undefined;
  // What is found under an assumption about another variable must not be remembered.
  return assumed.get(variable) ?? (assumed.size > 0 ? nestedType(variable) : settledType(first));
}

const settledType = perNode((firstWrite) => agreedType(variableOf(firstWrite) as Variable));

const MOST_ASSUMPTIONS = 4;
const MOST_NESTED_BINDINGS = 6;

function nestedType(variable: Variable): string | undefined {
  const isCheap =
    assumed.size < MOST_ASSUMPTIONS && variable.bindings.length <= MOST_NESTED_BINDINGS;
  return isCheap ? agreedType(variable) : undefined;
}

/** Takes the first binding's type, and checks that the others keep it. */
function agreedType(variable: Variable): string | undefined {
  const [first, ...others] = variable.bindings.filter(({ kind }) => kind !== "delete");
  try {
    assumed.set(variable, ITSELF);
    const type = first && bindingType(first);
    if (type === undefined || type === ITSELF || isDoubted(variable, type)) return undefined;
    assumed.set(variable, type);
    return others.every((binding) => bindingType(binding) === type) ? type : undefined;
  } finally {
    assumed.delete(variable);
  }
}

function bindingType({
  kind,
  name,
  owner,
  value,
  annotation,
  isUnpacked,
}: Binding): string | undefined {
  if (annotation) return owner.get("value")?.is("none") ? undefined : annotatedType(annotation);
  if (value) return inferred(value);
  if (kind === "augmented") return inferred(owner);
  if (kind === "function") return isDecorated(owner) ? undefined : "function";
  if (kind === "parameter") {
    return { list_splat_pattern: "tuple", dictionary_splat_pattern: "dict" }[
      name.parent?.kind ?? ""
    ];
  }
  if (kind === "with")
    return typeOf(owner.get("value")?.children[0]) === "file" ? "file" : undefined;
  if (kind !== "for") return undefined;
  if (!isUnpacked) return elementTypeOf(owner.get("right"));
  const isCounter = name === owner.get("left")?.children[0];
  return isCounter && calleeOf(owner.get("right")) === "enumerate" ? "int" : undefined;
}

const attributesInProgress = new Set<readonly Node[]>();

function attributeType(attribute: Node): string | undefined {
  const name = qualifiedNameOf(attribute);
  if (name === "sys.argv" || name === "sys.path") return "list";
  if (name?.startsWith("string.")) return "str";
  const assignments = assignmentsToAttribute(attribute);
  if (assignments.length === 0 || attributesInProgress.size >= MOST_ASSUMPTIONS) return undefined;
  if (attributesInProgress.has(assignments)) return ITSELF;
  attributesInProgress.add(assignments);
  try {
    const plain = assignments.filter((node) => !node.is("augmented_assignment"));
    return common(plain.slice(0, 20).map(assignedType));
  } finally {
    attributesInProgress.delete(assignments);
  }
}

function assignedType(assignment: Node): string | undefined {
  if (!assignment.is("assignment") || assignment.get("left")?.is("pattern_list")) return undefined;
  const [annotation, value] = [assignment.get("type"), assignment.get("right")];
  return annotation ? annotatedType(annotation) : value && inferred(value);
}

const SEQUENCES = ["str", "bytes", "list", "tuple"];

function operationType(left: Node, operator: string | undefined, right: Node): string | undefined {
  const [one, other] = [typeOf(left), typeOf(right)];
  if (one === "ndarray" || other === "ndarray") return "ndarray";
  if (operator === "/" && one === "Path") return "Path";
  if (operator === "%" && one === "str") return "str";
  if (operator === "+" && SEQUENCES.includes(one ?? "")) return one;
  if (operator === "+" && one === undefined && other === "str") return "str";
  if (operator === "*") {
    const sequence = [one, other].find((type) => SEQUENCES.includes(type ?? ""));
    if (sequence) return sequence;
  }
  if (one === "set" && other === "set") return "set";
  if (![one, other].every((type) => type === "int" || type === "float")) return undefined;
  if (operator === "/" || one === "float" || other === "float") return "float";
  return operator !== "**" || (numberOf(right) ?? -1) >= 0 ? "int" : undefined;
}

function subscriptType(subscript: Node): string | undefined {
  const value = subscript.get("value");
  const type = typeOf(value);
  if (subscript.get("subscript")?.is("slice"))
    return SEQUENCES.includes(type ?? "") ? type : undefined;
  return SEQUENCES.includes(type ?? "") ? elementTypeOf(value) : undefined;
}

function callType(call: Node): string | undefined {
  const callee = calleeOf(call) ?? "";
  const args = argumentsOf(call);
  if (RESULT_TYPES.has(callee)) return RESULT_TYPES.get(callee);
  if (callee === "round" && args.length === 1) return "int";
  if (callee === "abs") return isNumber(args[0]) ? typeOf(args[0]) : undefined;
  if ((callee === "min" || callee === "max") && args.length > 1) return common(args.map(typeOf));
  const definition = definitionCalledBy(call);
  if (definition) {
    const isPlain = !definition.part("async") && !isDecorated(definition);
    return isPlain ? promisedType(definition) : undefined;
  }
  const method = methodCallOf(call);
  if (!method) return undefined;
  const receiver = typeOf(method.receiver);
  if (receiver) return METHOD_RESULT_TYPES.get(`${receiver}.${method.name}`);
  const isModule = qualifiedNameOf(method.receiver) !== undefined;
  return !isModule && ["split", "splitlines", "readlines"].includes(method.name)
    ? "list"
    : undefined;
}

/** The annotated result, unless the body is seen to give something else, such as `None`. */
const promisedType = perNode((definition): string | undefined => {
  const type = annotatedType(definition.get("return_type"));
  if (!type || type === "iterator" || isPlaceholder(definition)) return type;
  const results = returnsOf(definition).map(({ children: [value] }) =>
    value ? TYPES_BY_KIND[value.kind] : "None",
  );
  if (canFallThrough(bodyOf(definition))) results.push("None");
  return results.every((result) => !result || result === type) ? type : undefined;
});

/** Whether the code allows for a value that a declared type rules out. */
function isDoubted({ bindings, writes }: Variable, type: string): boolean {
  const isDeclared = bindings.some(
    ({ annotation, value }) => annotation ?? (value?.is("call") && definitionCalledBy(value)),
  );
  if (!isDeclared || type === "None") return false;
  const { meetsNone, hasThirdCase } = testsOf(writes[0] as Node);
  return meetsNone || (type === "bool" && hasThirdCase);
}

/** Whether a variable is compared with `None`, or has a branch after those for `True` and `False`. */
const testsOf = perNode((firstWrite) => {
  const constants = (variableOf(firstWrite)?.reads ?? []).flatMap(({ parent, next }) =>
    parent?.is("comparison_operator") && next?.is(["none", "true", "false"]) ? next : [],
  );
  const meets = (kind: string): boolean => constants.some((it) => it.is(kind));
  const goesOn = constants
    .map((it) => it.parent?.parent)
    .some((clause) => clause?.is("elif_clause") && clause.next);
  return { meetsNone: meets("none"), hasThirdCase: meets("true") && meets("false") && goesOn };
});
