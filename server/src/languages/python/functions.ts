import { perNode } from "#syntax/memo";
import { NO_NODES, type Node } from "#syntax/node";
import { qualifiedNameOf } from "./calls";
import { STRINGS } from "./kinds";
import { isConstant } from "./literals";
import { bodyOf, expressionOf, findOwn, functionAround } from "./structure";

export interface Parameter {
  readonly node: Node;
  readonly name: Node;
  readonly annotation?: Node;
  readonly default?: Node;
  /** `*` or `**` for a parameter that collects arguments. */
  readonly stars: "" | "*" | "**";
}

export const parametersOf = perNode((definition): readonly Parameter[] =>
  (definition.get("parameters")?.children ?? NO_NODES)
    .map(readParameter)
    .filter((parameter) => parameter !== undefined),
);

function readParameter(node: Node): Parameter | undefined {
  const name = node.is("identifier") ? node : node.findAll("identifier")[0];
  if (!name) return undefined;
  const { text } = node.tree;
  const stars = text[node.start] !== "*" ? "" : text[node.start + 1] === "*" ? "**" : "*";
  return { node, name, annotation: node.get("type"), default: node.get("value"), stars };
}

/** The parameters that a call's arguments go to: all but a method's `self` or `cls`. */
export function passedParametersOf(definition: Node): readonly Parameter[] {
  return parametersOf(definition).slice(isMethod(definition) ? 1 : 0);
}

export function nameOf(definition: Node): string {
  return definition.get("name")?.text ?? "";
}

/** The definition together with its decorators: the node that stands in the block. */
export function withDecorators(definition: Node): Node {
  return definition.parent?.is("decorated_definition") ? definition.parent : definition;
}

export function isDecorated(definition: Node): boolean {
  return withDecorators(definition) !== definition;
}

/** Qualified where they are imported, as in `functools.cache`; otherwise as written. No arguments. */
export function decoratorsOf(definition: Node): string[] {
  return withDecorators(definition)
    .childrenOfKind("decorator")
    .map(({ children: [expression] }) => {
      const name = expression?.is("call") ? expression.get("function") : expression;
      return qualifiedNameOf(name) ?? name?.text ?? "";
    });
}

/** The class that a function is defined directly in. */
export function classOwning(definition: Node): Node | undefined {
  return definition.closest("class_definition", ["function_definition", "lambda"]);
}

/** Whether a function takes its instance or class as the first parameter. */
export const isMethod = perNode((definition): boolean => {
  if (!definition.is("function_definition") || !classOwning(definition)) return false;
  return !withDecorators(definition).children.some(
    (it) => it.is("decorator") && it.text === "@staticmethod",
  );
});

export function methodsOf(classDefinition: Node): Node[] {
  return bodyOf(classDefinition)
    .map((statement) => statement.get("definition") ?? statement)
    .filter((statement) => statement.is("function_definition"));
}

/** Without `object` and without keywords such as `metaclass=`. */
export function basesOf(classDefinition: Node): Node[] {
  const bases = classDefinition.get("superclasses")?.children ?? [];
  return bases.filter((base) => !base.is("keyword_argument") && base.text !== "object");
}

/** The statement that is the docstring of a module, class or function. */
export function docstringOf(owner: Node): Node | undefined {
  const [first] = bodyOf(owner);
  return expressionOf(first)?.is(STRINGS) ? first : undefined;
}

/** The body without its docstring. */
export function codeOf(owner: Node): readonly Node[] {
  return bodyOf(owner).slice(docstringOf(owner) ? 1 : 0);
}

export const returnsOf = perNode((definition): readonly Node[] =>
  findOwn(definition, "return_statement"),
);

/** Whether some `return` gives more than a literal. */
export function returnsComputedValue(definition: Node): boolean {
  return returnsOf(definition).some(({ children: [value] }) => value && !isConstant(value));
}

export function isGenerator(definition: Node): boolean {
  return findOwn(definition, "yield").length > 0;
}

/** Whether the body only holds a place: `pass`, `...`, a docstring or `raise NotImplementedError`. */
export function isPlaceholder(definition: Node): boolean {
  return codeOf(definition).every(
    (statement) =>
      statement.is("pass_statement") ||
      expressionOf(statement)?.is("ellipsis") ||
      (statement.is("raise_statement") && statement.text.includes("NotImplemented")),
  );
}

export function isDunder(name: string): boolean {
  return name.length > 4 && name.startsWith("__") && name.endsWith("__");
}

/** Whether a node is in a method such as `__eq__`, which Python calls for an operator. */
export function isInSpecialMethod(node: Node): boolean {
  const definition = functionAround(node);
  return definition !== undefined && isDunder(nameOf(definition));
}
