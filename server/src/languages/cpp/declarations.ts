import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { CLASSES, FUNCTIONS, PARAMETERS } from "./kinds";
import { unqualified } from "./structure";

export type DeclarationKind =
  | "local"
  | "parameter"
  /** A data member, static or not. */
  | "field"
  /** A variable of a namespace. */
  | "global"
  | "function"
  | "class"
  | "enum"
  | "enumerator"
  | "alias"
  | "template-parameter";

/** One declared name. `int a, *b;` makes two. */
export interface Declaration {
  readonly kind: DeclarationKind;
  /** Without any qualifier. */
  readonly name: Node;
  /** The declaration, parameter, range-for loop, definition or specifier. */
  readonly owner: Node;
  /** This name's share of the owner, such as `*b = nullptr`. */
  readonly declarator?: Node;
  /** An expression, `initializer_list` or `argument_list`; for a parameter, its default. */
  readonly initializer?: Node;
  /** The node in which the name is visible. All namespaces count as one: the root. */
  readonly scope: Node;
  /**
   * Its uses by name, in reading order. For a member these include `this->name` and member
   * initializers, but not `other.name`. Overloads share theirs. See also `isObscured`.
   */
  readonly references: Node[];
}

const WRAPPERS = words(`
  init_declarator pointer_declarator reference_declarator array_declarator function_declarator
  parenthesized_declarator attributed_declarator variadic_declarator abstract_pointer_declarator
  abstract_reference_declarator abstract_array_declarator abstract_function_declarator
  abstract_parenthesized_declarator`);

const WRAPPERS_WITHOUT_FIELD = new Set(
  [...WRAPPERS].filter((kind) => /reference|parenthesized|attributed|variadic/.test(kind)),
);

const SCOPES: ReadonlySet<string> = new Set([
  ...FUNCTIONS,
  ...words(`
    compound_statement for_statement for_range_loop if_statement while_statement switch_statement
    catch_clause field_declaration_list requires_expression`),
]);

/** The layers of a declarator, from the outermost to the name itself, if it has one. */
export function layersOf(declarator: Node | undefined): Node[] {
  const layers: Node[] = [];
  for (let layer = declarator; layer;) {
    layers.push(layer);
    if (!layer.is(WRAPPERS)) break;
    layer = layer.is(WRAPPERS_WITHOUT_FIELD)
      ? layer.children.find((it) => !/^(?:attribute_|ms_|type_qual)/.test(it.kind))
      : layer.get("declarator");
  }
  return layers;
}

/** The name that a declarator declares, with its qualifiers. */
export function declaredNameOf(declarator: Node | undefined): Node | undefined {
  const innermost = layersOf(declarator).at(-1);
  return innermost?.is(WRAPPERS) ? undefined : innermost;
}

/** The layer with the parameters, if the declarator declares a function and not a pointer to one. */
export function functionDeclaratorOf(declarator: Node | undefined): Node | undefined {
  if (declarator?.is(["identifier", "field_identifier"])) return undefined;
  const layers = layersOf(declarator).filter(
    (layer) => !layer.is(["attributed_declarator", "parenthesized_declarator"]),
  );
  const name = layers.at(-1);
  const conversion = name && unqualified(name);
  if (conversion?.is("operator_cast")) return conversion.findAll("abstract_function_declarator")[0];
  return layers.at(-2)?.is("function_declarator") ? layers.at(-2) : undefined;
}

/** Whether a declaration has a keyword such as `static`, `const`, `constexpr` or `virtual` before its name. */
export function hasSpecifier(owner: Node, keyword: string): boolean {
  return owner.parts.some(
    (part) =>
      part.field === undefined && part.end - part.start === keyword.length && part.text === keyword,
  );
}

export function hasAttribute(owner: Node, name: string): boolean {
  return owner
    .findAll(["attribute_declaration", "attribute_specifier"])
    .some((attribute) => attribute.text.includes(name) && !owner.get("body")?.contains(attribute));
}

export function isVariable(declaration: Declaration | undefined): boolean {
  const kind = declaration?.kind;
  return kind === "local" || kind === "parameter" || kind === "field" || kind === "global";
}

export const DECLARING_KINDS: readonly string[] = [
  ...PARAMETERS,
  ...CLASSES,
  ...words(`
    declaration field_declaration function_definition for_range_loop type_definition enum_specifier
    alias_declaration enumerator lambda_capture_initializer type_parameter_declaration
    optional_type_parameter_declaration variadic_type_parameter_declaration`),
];

/** The names that one node of `DECLARING_KINDS` declares. */
export function declarationsMadeBy(owner: Node): Declaration[] {
  const scope = scopeFor(owner);
  const make = (
    kind: DeclarationKind,
    name?: Node,
    declarator?: Node,
    initializer?: Node,
  ): Declaration[] =>
    name
      ? [{ kind, name: unqualified(name), owner, declarator, initializer, scope, references: [] }]
      : [];

  if (owner.is(CLASSES)) return owner.get("body") ? make("class", owner.get("name")) : [];
  if (owner.is("enum_specifier")) return owner.get("body") ? make("enum", owner.get("name")) : [];
  if (owner.is("enumerator"))
    return make("enumerator", owner.get("name"), undefined, owner.get("value"));
  if (owner.is("alias_declaration")) return make("alias", owner.get("name"));
  if (owner.is("lambda_capture_initializer"))
    return make("local", owner.get("left"), undefined, owner.get("right"));
  if (owner.kind.endsWith("type_parameter_declaration"))
    return make("template-parameter", owner.part("type_identifier"));

  // A loop, as `flatMap` is ten times slower and every declaration of a file comes here.
  const declarations: Declaration[] = [];
  for (const declarator of owner.getAll("declarator")) {
    const name = declaredNameOf(declarator);
    const kind = kindOf(owner, declarator, scope);
    const following = declarator.next?.is("bitfield_clause")
      ? declarator.next.next
      : declarator.next;
    const isValue = following?.field === "default_value" || following?.field === "value";
    const initializer = declarator.is("init_declarator")
      ? declarator.get("value")
      : isValue
        ? following
        : undefined;
    const names = name?.is("structured_binding_declarator") ? name.children : [name];
    for (const it of names) declarations.push(...make(kind, it, declarator, initializer));
  }
  return declarations;
}

function kindOf(owner: Node, declarator: Node, scope: Node): DeclarationKind {
  if (owner.is("type_definition")) return "alias";
  if (owner.is(PARAMETERS))
    return owner.parent?.is("template_parameter_list") ? "template-parameter" : "parameter";
  if (functionDeclaratorOf(declarator)) return "function";
  if (scope.is("field_declaration_list")) return "field";
  return scope.parent ? "local" : "global";
}

const PARAMETER_HOLDERS = new Set([...SCOPES, ...DECLARING_KINDS, "type_descriptor"]);

function scopeFor(owner: Node): Node {
  const list = owner.parent;
  if (list?.is("template_parameter_list")) return list.parent as Node;
  if (list?.is("parameter_list")) {
    const holder = list.closest(PARAMETER_HOLDERS);
    const isItsOwn =
      !holder?.is("function_definition") ||
      functionDeclaratorOf(holder.get("declarator")) === list.parent;
    return holder?.is(SCOPES) && !holder.is("compound_statement") && isItsOwn ? holder : list;
  }
  if (owner.is("for_range_loop")) return owner;
  const scope = owner.closest(SCOPES) ?? owner.tree.root;
  return owner.closest("friend_declaration", SCOPES) ? owner.tree.root : scope;
}
