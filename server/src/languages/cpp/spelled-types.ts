import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { hasSpecifier, layersOf, type Declaration } from "./declarations";
import { CHARACTERS, FLOATS, SIGNED_INTEGERS, UNSIGNED_INTEGERS } from "./library";
import { isConditional } from "./preprocessor";
import { declarationOf, declaredBy, qualifiedNameOf } from "./scopes";
import { unqualified } from "./structure";

/** `const char* names[3]` has the name `char`, is const, and has one pointer and one dimension. */
export interface Type {
  /**
   * Aliases are seen through. Library classes have `std::`; numbers do not, and are spelled one
   * way: `unsigned int`, `long long`, `size_t`. A pointer to a function is named `function`.
   */
  readonly name: string;
  readonly args: readonly Type[];
  /** Of the named type, not of a pointer to it. */
  readonly isConst: boolean;
  readonly pointers: number;
  readonly reference: "" | "&" | "&&";
  /** The size of each array dimension; undefined for `[]`. */
  readonly dimensions: readonly (Node | undefined)[];
  /** The class, enum or template parameter of this file that the name refers to. */
  readonly definition?: Node;
}

const CONCRETE_KINDS = new Map(
  ["function_declarator", "array_declarator", "reference_declarator", "pointer_declarator"].map(
    (kind) => [`abstract_${kind}`, kind],
  ),
);

export function namedType(name: string, args: readonly Type[] = []): Type {
  return {
    name,
    args,
    isConst: false,
    pointers: 0,
    reference: "",
    dimensions: [],
    definition: undefined,
  };
}

export const BOOL = namedType("bool");
export const SIZE = namedType("size_t");
export const STRING = namedType("std::string");
export const C_STRING: Type = { ...namedType("char"), isConst: true, pointers: 1 };

/** The type that a declaration, parameter or `type_descriptor` spells. For a function, its result. */
export function spelledType(owner: Node, declarator = owner.get("declarator")): Type | undefined {
  return declarator?.parent === owner ? typeOfDeclarator(declarator) : readType(owner, declarator);
}

const typeOfDeclarator = perNode((declarator) => readType(declarator.parent as Node, declarator));

function readType(owner: Node, declarator: Node | undefined): Type | undefined {
  const specifier = owner.get("type");
  if (!specifier) return undefined;
  const base = typeNamedBy(specifier);
  let { name, pointers, reference, dimensions } = base;
  let isFunction = false;
  for (const layer of layersOf(declarator)) {
    const kind = CONCRETE_KINDS.get(layer.kind) ?? layer.kind;
    if (kind === "function_declarator") isFunction = true;
    else if (kind === "array_declarator") dimensions = [layer.get("size"), ...dimensions];
    else if (kind === "reference_declarator") reference = layer.part("&&") ? "&&" : "&";
    else if (kind === "pointer_declarator") [pointers, dimensions] = [pointers + 1, []];
    if (isFunction && (kind === "pointer_declarator" || kind === "reference_declarator"))
      name = "function";
  }
  // `constexpr` says nothing of a function's result, or of what a pointer or reference leads to.
  const isConstant =
    !isFunction && pointers === 0 && !reference && hasSpecifier(owner, "constexpr");
  const isConst = isConstant || hasSpecifier(owner, "const") || hasSpecifier(specifier, "const");
  const { args, definition } = base;
  return {
    name,
    args,
    isConst: base.isConst || (isConst && base.pointers === 0),
    pointers,
    reference,
    dimensions,
    definition,
  };
}

/** The type that a name such as `std::vector<int>` stands for. */
export const typeNamedBy: (specifier: Node) => Type = perNode((specifier): Type => {
  if (specifier.is("sized_type_specifier")) return namedType(sizedName(specifier.text));
  if (specifier.is("placeholder_type_specifier"))
    return namedType(specifier.part("decltype") ? "decltype" : "auto");
  if (specifier.is("dependent_type") && specifier.children[0])
    return typeNamedBy(specifier.children[0]);
  if (specifier.kind.endsWith("_specifier")) {
    const name = specifier.get("name");
    return name ? typeNamedBy(name) : { ...namedType("unnamed"), definition: specifier };
  }
  const declaration = declarationOf(specifier);
  if (declaration?.kind === "alias" && !dependsOnConfiguration(declaration)) {
    const { owner, declarator } = declaration;
    const aliased = declarator
      ? spelledType(owner, declarator)
      : spelledType(owner.get("type") ?? owner);
    if (aliased) return aliased;
  }
  const list = unqualified(specifier).parent?.get("arguments");
  const args = (list && specifier.contains(list) ? list.children : []).map(
    (argument) =>
      (argument.is("type_descriptor") && spelledType(argument)) || namedType(argument.text),
  );
  const name = qualifiedNameOf(specifier) ?? specifier.kind;
  const bare = name.startsWith("std::") ? name.slice("std::".length) : name;
  if (SIGNED_INTEGERS.has(bare) || UNSIGNED_INTEGERS.has(bare)) return namedType(bare);
  if (bare !== name && bare.endsWith("::size_type")) return namedType("size_t");
  const isType = ["class", "enum", "template-parameter"].includes(declaration?.kind ?? "");
  return { ...namedType(name, args), definition: isType ? declaration?.owner : undefined };
}, namedType("unknown"));

/** Each branch of an `#if` gives the alias another meaning. */
function dependsOnConfiguration({ name, owner }: Declaration): boolean {
  return (
    (aliasesIn(owner.parent as Node).get(name.text)?.length ?? 0) > 1 &&
    isConditional(name.tree, owner)
  );
}

const aliasesIn = perNode((scope) =>
  groupBy(
    scope.childrenOfKind(["alias_declaration", "type_definition"]).flatMap(declaredBy),
    ({ name }) => name.text,
  ),
);

function sizedName(text: string): string {
  const parts = text.split(/\s+/);
  const longs = parts.filter((part) => part === "long");
  if (parts.includes("double")) return "long double";
  const size =
    parts.find((part) => part === "char" || part === "short") ?? (longs.join(" ") || "int");
  if (parts.includes("unsigned")) return `unsigned ${size}`;
  return size === "char" ? "signed char" : size;
}

/** Whether it is the named type itself, or a reference to it: no pointer and no array. */
export function isPlain(type: Type | undefined): boolean {
  return type !== undefined && type.pointers === 0 && type.dimensions.length === 0;
}

/** Whether the type is plainly one of these: `isOneOf(type, CONTAINERS)`. */
export function isOneOf(type: Type | undefined, names: ReadonlySet<string> | string): boolean {
  if (!type || !isPlain(type)) return false;
  return typeof names === "string" ? type.name === names : names.has(type.name);
}

export function isPointer(type: Type | undefined): boolean {
  return type !== undefined && type.pointers > 0 && type.dimensions.length === 0;
}

export function isArray(type: Type | undefined): boolean {
  return type !== undefined && type.dimensions.length > 0;
}

/** Neither `bool` nor `char` counts. */
export function isInteger(type: Type | undefined): boolean {
  return isOneOf(type, SIGNED_INTEGERS) || isOneOf(type, UNSIGNED_INTEGERS);
}

export function isArithmetic(type: Type | undefined): boolean {
  return (
    isInteger(type) || isOneOf(type, FLOATS) || isOneOf(type, CHARACTERS) || isOneOf(type, "bool")
  );
}

/** A number, pointer or enum: no constructor runs, and copying is free. */
export function isScalar(type: Type | undefined): boolean {
  return (
    isArithmetic(type) ||
    isPointer(type) ||
    (isPlain(type) && (type?.definition?.is("enum_specifier") ?? false))
  );
}

/** Whether two types have the same name, pointers and arguments. An outer `const` or `&` does not count. */
export function isSameType(one: Type, other: Type | undefined): boolean {
  return (
    one.name === other?.name &&
    one.pointers === other.pointers &&
    one.args.length === other.args.length &&
    one.args.every(
      (it, index) => it.isConst === other.args[index]?.isConst && isSameType(it, other.args[index]),
    )
  );
}

/** Whether the type's name is a parameter of a template, as in `T` or `const T*`. */
export function isTemplateParameter(type: Type | undefined): boolean {
  return type?.definition?.kind.includes("parameter") ?? false;
}
