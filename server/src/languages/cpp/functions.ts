import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import {
  declaredNameOf,
  functionDeclaratorOf,
  hasSpecifier,
  type Declaration,
} from "./declarations";
import { closestPastChains } from "./else-chains";
import { PARAMETERS } from "./kinds";
import { mayBeMacro } from "./preprocessor";
import { classNamedBy, declarationsOf, declaredBy } from "./scopes";
import { spelledType, type Type } from "./spelled-types";
import { functionAround, lastPartOf, qualifiersOf, unqualified } from "./structure";

export interface Parameter {
  readonly node: Node;
  /** Undefined for a parameter without a name. */
  readonly declaration?: Declaration;
  readonly type?: Type;
  readonly default?: Node;
}

/** One declaration or definition of a function. `counterpartOf` leads to the other. */
export interface FunctionInfo {
  readonly node: Node;
  readonly name: Node;
  /** The layer that holds the parameters and what follows them. */
  readonly declarator: Node;
  readonly parameters: readonly Parameter[];
  /** A `compound_statement`, or the `try_statement` of a function-try-block. */
  readonly body?: Node;
  /** The `field_initializer`s of a constructor. */
  readonly initializers: readonly Node[];
  readonly returnType?: Type;
  /** `macro` is a body that follows a macro, as after `TEST(Suite, Name)`. */
  readonly role: "constructor" | "destructor" | "conversion" | "operator" | "macro" | "plain";
  /** The class that it is in, or the qualifier of its name, which may also be a namespace. */
  readonly className?: string;
  /** That class's definition, if it is in this file. */
  readonly classNode?: Node;
  readonly isTemplate: boolean;
  readonly isConst: boolean;
  readonly isNoexcept: boolean;
  /** These three go by the keywords on this very declaration. `final` counts as `override`. */
  readonly isStatic: boolean;
  readonly isVirtual: boolean;
  readonly isOverride: boolean;
  /** From `= 0`, `= default` or `= delete`. */
  readonly ending?: "pure" | "default" | "delete";
}

/** Every function that the file declares or defines. Lambdas are not among them. */
export const functionsOf = perTree((tree: Tree): readonly FunctionInfo[] =>
  declarationsOf(tree)
    .filter(({ kind }) => kind === "function")
    .flatMap(({ owner }) => functionInfoOf(owner) ?? []),
);

/** For a `function_definition`, or a declaration that declares a function. */
export const functionInfoOf = perNode((node): FunctionInfo | undefined => {
  const declarator = functionDeclaratorOf(node.get("declarator"));
  const fullName = declaredNameOf(node.get("declarator"));
  if (!declarator || !fullName) return undefined;
  const name = unqualified(fullName);
  const holder = node.parent?.is("template_declaration") ? node.parent.parent : node.parent;
  const classNode = holder?.is("field_declaration_list") ? holder.parent : classNamedBy(node);
  const className = classNode
    ? unqualified(classNode.get("name") ?? name).text
    : qualifiersOf(fullName).at(-1);
  const tryBlock = node.part("try_statement");
  const result = declarator.part("trailing_return_type")?.children[0];
  return {
    node,
    name,
    declarator,
    parameters: parametersOf(declarator),
    body: node.get("body") ?? tryBlock,
    initializers: (tryBlock ?? node).part("field_initializer_list")?.children ?? [],
    returnType: spelledType(result ?? node),
    role: roleOf(node, name, className),
    className,
    classNode,
    isTemplate: node.parent?.is("template_declaration") ?? false,
    isConst: hasSpecifier(declarator, "const"),
    isNoexcept: /^(?:noexcept(?!\s*\(\s*false)|throw\s*\(\s*\))/.test(
      declarator.part(["noexcept", "throw_specifier"])?.text ?? "",
    ),
    isStatic: hasSpecifier(node, "static"),
    isVirtual: hasSpecifier(node, "virtual"),
    isOverride:
      declarator.part("virtual_specifier") !== undefined ||
      /OVERRIDE\b/.test(textAfter(declarator, node)),
    ending: endingOf(node),
  };
});

/** The parameters of a function's declarator, or of a lambda. `(void)` has none. */
export function parametersOf(holder: Node): Parameter[] {
  const list = (holder.is("lambda_expression") ? holder.get("declarator") : holder)?.get(
    "parameters",
  );
  return (list?.childrenOfKind(PARAMETERS) ?? [])
    .filter(({ text }) => text !== "void")
    .map((node) => ({
      node,
      declaration: declaredBy(node)[0],
      type: spelledType(node),
      default: node.get("default_value"),
    }));
}

/** The function, not lambda, that a node is in. */
export function enclosingFunction(node: Node): FunctionInfo | undefined {
  const definition = closestPastChains(node, "function_definition");
  return definition && functionInfoOf(definition);
}

/** Like `enclosingFunction`, but undefined in a lambda: the function that a `return` here would leave. */
export function functionDirectlyAround(node: Node): FunctionInfo | undefined {
  const owner = functionAround(node);
  return owner?.is("function_definition") ? functionInfoOf(owner) : undefined;
}

/** Every function of this name in the file, in any class. */
export function functionsNamed(tree: Tree, name: string): readonly FunctionInfo[] {
  return functionsByName(tree).get(name) ?? [];
}

const functionsByName = perTree((tree) => groupBy(functionsOf(tree), ({ name }) => name.text));

/** The declarations and definitions with this name of one class of this file, or of none. */
export function functionsOfClass(
  tree: Tree,
  classNode: Node | undefined,
  name: string,
): readonly FunctionInfo[] {
  return functionsByClass(tree).get(`${classNode?.order} ${name}`) ?? [];
}

const functionsByClass = perTree((tree) =>
  groupBy(functionsOf(tree), ({ classNode, name }) => `${classNode?.order} ${name.text}`),
);

/** The functions with this name, and with the same class name as another function. */
export function fellowsNamed(
  { node, className }: FunctionInfo,
  name: string,
): readonly FunctionInfo[] {
  return functionsByFullName(node.tree).get(`${className} ${name}`) ?? [];
}

const functionsByFullName = perTree((tree) =>
  groupBy(functionsOf(tree), ({ className, name }) => `${className} ${name.text}`),
);

export function definesMain(tree: Tree): boolean {
  return functionsNamed(tree, "main").length > 0;
}

/** The types of the parameters and the qualifiers, as text that is equal for equal signatures. */
export function signatureOf({ parameters, isConst, declarator }: FunctionInfo): string {
  const types = parameters.map(({ type }) => (type ? keyOf(type) : "?"));
  return `(${types.join()})${isConst ? "const" : ""}${declarator.part("ref_qualifier")?.text ?? ""}`;
}

/** The definition that goes with a declaration, or the reverse, if it is in this file. */
export function counterpartOf({ node }: FunctionInfo): FunctionInfo | undefined {
  return counterpartAt(node);
}

const counterpartAt = perNode((node): FunctionInfo | undefined => {
  const info = functionInfoOf(node) as FunctionInfo;
  return variantsOf(info).find(
    (other) =>
      other.node.is("function_definition") !== info.node.is("function_definition") &&
      signatureOf(other) === signatureOf(info) &&
      // A class declares each member once, so two that look alike there are overloads.
      !(isInClassBody(info) && isInClassBody(other)),
  );
});

export function isInClassBody({ node, classNode }: FunctionInfo): boolean {
  return classNode?.contains(node) ?? false;
}

/** The function and its fellows that take the same types, whatever their `const`, `*` and `&`. */
export function variantsOf(info: FunctionInfo): readonly FunctionInfo[] {
  const fellows = fellowsNamed(info, info.name.text);
  const [first, second] = fellows;
  return first && second
    ? (variantsAmongFellowsOf(first.node).get(typeNamesOf(info)) ?? [])
    : fellows;
}

const variantsAmongFellowsOf = perNode((node) => {
  const info = functionInfoOf(node) as FunctionInfo;
  return groupBy(fellowsNamed(info, info.name.text), typeNamesOf);
});

function typeNamesOf({ parameters }: FunctionInfo): string {
  return parameters.map(({ type }) => type && lastPartOf(type.name)).join();
}

/** The declaration that has the body: this one, or its counterpart. */
export function definitionOf(info: FunctionInfo): FunctionInfo | undefined {
  return info.node.is("function_definition") ? info : counterpartOf(info);
}

function keyOf(type: Type): string {
  const { name, args, isConst, pointers, reference, dimensions } = type;
  const depth = pointers + Math.min(1, dimensions.length);
  const constness = isConst && (depth > 0 || reference) ? "const " : "";
  return `${constness}${lastPartOf(name)}<${args.map(keyOf).join()}>${"*".repeat(depth)}${reference}`;
}

function roleOf(node: Node, name: Node, className: string | undefined): FunctionInfo["role"] {
  if (name.is("destructor_name")) return "destructor";
  if (name.is("operator_cast")) return "conversion";
  if (name.is("operator_name")) return "operator";
  if (node.get("type")) return "plain";
  return name.text === className ? "constructor" : mayBeMacro(name) ? "macro" : "plain";
}

function textAfter(declarator: Node, node: Node): string {
  return node.tree.text.slice(declarator.end, node.get("body")?.start ?? node.end);
}

function endingOf(node: Node): FunctionInfo["ending"] {
  if (node.part("default_method_clause")) return "default";
  if (node.part("delete_method_clause")) return "delete";
  if (node.get("body")) return undefined;
  const ending = /=\s*(0|default|delete)\s*;$/.exec(node.text)?.[1];
  return ending === "0" ? "pure" : (ending as FunctionInfo["ending"]);
}

/** The definitions of a function's fellow members with this name. */
export function siblingsNamed(info: FunctionInfo, name: string): FunctionInfo[] {
  return fellowsNamed(info, name).filter(({ body }) => body);
}

/** Whether a function is a member of a class that is defined in another file. */
export function hasUnseenClass({ className, classNode }: FunctionInfo): boolean {
  return className !== undefined && !classNode;
}

/** The `+=` of `operator +=`. */
export function operatorDefinedBy({ name, role }: FunctionInfo): string | undefined {
  return role === "operator" ? name.text.replace(/^operator|\s/g, "") : undefined;
}

export function isInMain(node: Node): boolean {
  const info = functionDirectlyAround(node);
  return info?.name.text === "main" && !info.className;
}

/** The functions that have a body, test macros aside. */
export const definedFunctionsOf = perTree((tree) =>
  functionsOf(tree).filter(({ body, role }) => body && role !== "macro"),
);

export function isCoroutine(node: Node): boolean {
  return node.has(["co_await_expression", "co_return_statement", "co_yield_statement"]);
}
