import { perNode, perTree } from "#syntax/memo";
import { NO_NODES, type Node } from "#syntax/node";
import { addTo, groupBy, words } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { isIncrementOrDecrement, wholeMention, withParentheses } from "./expressions";
import { CLASS_BODIES, CLASSES, FUNCTIONS, STATEMENT_LISTS } from "./kinds";

export interface Declaration {
  /** A `parameter` also of a lambda or `catch`; a `property` also at the top level. */
  readonly kind: "local" | "parameter" | "loop" | "property" | "function" | "class" | "enum-entry";
  readonly name: Node;
  /** The node with the keyword and modifiers; for a lambda's or loop's variable, the lambda or loop. */
  readonly owner: Node;
  readonly annotatedType?: Node;
  /** The initializer, or a parameter's default. Not set for one name of a destructuring. */
  readonly value?: Node;
  readonly isVar: boolean;
  /** The node in which the name is visible. */
  readonly scope: Node;
  /**
   * Its uses as a bare name, as `this.name` or as `field` in its accessors, in reading order. See
   * also `memberUsesNamed`.
   */
  readonly references: Node[];
}

interface Table {
  readonly all: Declaration[];
  readonly byScope: Map<Node, Map<string, Declaration[]>>;
  readonly byName: Map<string, Declaration[]>;
}

export function declarationsOf(tree: Tree): readonly Declaration[] {
  resolve(tree);
  return tableOf(tree).all;
}

/** Every declaration of a name in the file, whatever its scope. */
export function declarationsNamed(tree: Tree, name: string): readonly Declaration[] {
  resolve(tree);
  return tableOf(tree).byName.get(name) ?? [];
}

/**
 * What a name or `this.name` declares or refers to, if that is in this file. Inside `apply` and
 * its like, a name that resolves to a property may really be the receiver's; locals always win.
 */
export function declarationOf(node: Node | undefined): Declaration | undefined {
  const name = node?.is("navigation_expression") ? node.get("member") : node;
  return name && resolve(name.tree).declarations[name.order];
}

/** What a property declaration or parameter with a single name declares. */
export function declaredBy(owner: Node | undefined): Declaration | undefined {
  if (owner?.is(STATEMENT_LISTS)) return undefined;
  return declarationOf((owner?.get("variable") ?? owner)?.get("name"));
}

/** The initializer of the variable that a node names, if it has one; otherwise the node itself. */
export function initializerOrSelf(node: Node): Node;
export function initializerOrSelf(node: Node | undefined): Node | undefined;
export function initializerOrSelf(node: Node | undefined): Node | undefined {
  return declarationOf(node)?.value ?? node;
}

/** The uses of a name that we cannot resolve: after any dot or `::`, or through an implicit receiver. */
export function memberUsesNamed(tree: Tree, name: string): readonly Node[] {
  return resolve(tree).unresolved.get(name) ?? NO_NODES;
}

/** The assignment, `++` or `--` that writes to a name, member or indexed element. */
export function writeTo(mention: Node): Node | undefined {
  let target = withParentheses(wholeMention(mention));
  while (target.parent?.is("annotated_expression")) target = target.parent;
  const parent = target.parent as Node;
  if (parent.is("assignment")) return target.field === "left" ? parent : undefined;
  return isIncrementOrDecrement(parent) ? parent : undefined;
}

/** The references that assign to a variable. */
export function writesOf({ name }: Declaration): readonly Node[] {
  return writesToNamed(name);
}

const writesToNamed = perNode(
  (name): readonly Node[] => declarationOf(name)?.references.filter(writeTo) ?? NO_NODES,
);

/** What a bare name would mean at `place`. */
export function lookUp(name: string, place: Node, isCalled = false): Declaration | undefined {
  const { byName, byScope } = tableOf(place.tree);
  if (!byName.has(name)) return undefined;
  for (let inner = place, scope = place.parent; scope; inner = scope, scope = scope.parent) {
    if (inner.field === "iterable") continue;
    const found = bestOf(byScope.get(scope)?.get(name), isCalled, (it) =>
      isVisible(it, place, isCalled),
    );
    if (found) return found;
  }
  return undefined;
}

/** The last namesake that fits. A builder often has a property and a function of one name. */
function bestOf(
  namesakes: readonly Declaration[] | undefined,
  isCalled: boolean,
  fits: (declaration: Declaration) => boolean,
): Declaration | undefined {
  return (
    namesakes?.findLast((it) => (it.kind === "function") === isCalled && fits(it)) ??
    namesakes?.findLast(fits)
  );
}

function isVisible({ kind, owner, scope }: Declaration, place: Node, isCalled: boolean): boolean {
  if (kind === "function") return isCalled;
  if (kind === "local") return owner.end <= place.start;
  // A constructor parameter that is no property is gone once the object is built.
  if (kind !== "parameter" || !scope.is(CLASSES)) return true;
  const member = place.closest(["function_declaration", "getter", "setter"]);
  return !member || member.closest(CLASSES) !== scope;
}

/** A property or function of a class or object in this file, its companion included. */
export function memberNamed(
  classNode: Node,
  name: string,
  isCalled = false,
): Declaration | undefined {
  const members = tableOf(classNode.tree).byScope.get(classNode)?.get(name);
  return bestOf(members, isCalled, ({ kind }) => kind !== "parameter");
}

/** The functions that share a function's name and scope, itself included. */
export function overloadsOf({ name, scope }: Declaration): readonly Declaration[] {
  return functionsByName(scope).get(unquoted(name)) ?? [];
}

const functionsByName = perNode((scope) => {
  const declared = [...(tableOf(scope.tree).byScope.get(scope)?.values() ?? [])].flat();
  return groupBy(
    declared.filter(({ kind }) => kind === "function"),
    ({ name }) => unquoted(name),
  );
});

const LOCAL_SCOPES = words("block lambda_literal when_expression for_statement source_file");

function declarationAt(name: Node): Declaration | undefined {
  const holder = name.parent as Node;
  const make = (
    kind: Declaration["kind"],
    owner: Node,
    scope: Node | undefined,
    value?: Node,
  ): Declaration => {
    const isVar = owner.part("var") !== undefined;
    return {
      kind,
      name,
      owner,
      annotatedType: holder.get("type"),
      value,
      isVar,
      scope: scope ?? name.tree.root,
      references: [],
    };
  };
  switch (holder.kind) {
    case "function_declaration":
      return make("function", holder, scopeAround(holder));
    case "class_declaration":
    case "object_declaration":
      return make("class", holder, scopeAround(holder));
    case "enum_entry":
      return make("enum-entry", holder, holder.closest(CLASSES));
    case "catch_block":
    case "setter":
      return make("parameter", holder, holder);
    case "class_parameter":
      return make(
        holder.part(["val", "var"]) ? "property" : "parameter",
        holder,
        holder.closest(CLASSES),
        holder.get("value"),
      );
    case "parameter": {
      if (!holder.parent?.is("function_value_parameters")) return undefined;
      const hasDefault = name.tree.nodes.at(holder.lastOrder + 1)?.kind === "=";
      return make(
        "parameter",
        holder,
        holder.closest(FUNCTIONS),
        hasDefault ? holder.next : undefined,
      );
    }
    case "variable_declaration": {
      const isSingle = !holder.parent?.is("multi_variable_declaration");
      const owner = (isSingle ? holder.parent : holder.parent?.parent) as Node;
      if (owner.is("for_statement")) return make("loop", owner, owner);
      if (owner.is("lambda_parameters"))
        return make("parameter", owner.parent as Node, owner.parent);
      const scope = scopeAround(owner);
      const kind = scope.is(CLASSES) || !scope.parent ? "property" : "local";
      // The condition of a `do` loop sees the variables of its body.
      const visibleIn = scope.parent?.is("do_while_statement") ? scope.parent : scope;
      return make(kind, owner, visibleIn, isSingle ? owner.get("value") : undefined);
    }
    default:
      return undefined;
  }
}

/** The members of a companion object are in scope throughout its class. */
function scopeAround(owner: Node): Node {
  if (!owner.parent?.is(CLASS_BODIES)) return owner.closest(LOCAL_SCOPES) ?? owner.tree.root;
  const classNode = owner.parent.parent as Node;
  return classNode.is("companion_object") ? (classNode.closest(CLASSES) ?? classNode) : classNode;
}

const tableOf = perTree((tree): Table => {
  const table: Table = { all: [], byScope: new Map(), byName: new Map() };
  for (const name of tree.ofKind("identifier")) {
    const declaration = name.field === "name" ? declarationAt(name) : undefined;
    if (!declaration) continue;
    table.all.push(declaration);
    addTo(table.byName, unquoted(name), declaration);
    if (!table.byScope.has(declaration.scope)) table.byScope.set(declaration.scope, new Map());
    addTo(
      table.byScope.get(declaration.scope) as Map<string, Declaration[]>,
      unquoted(name),
      declaration,
    );
  }
  return table;
});

const resolve = perTree((tree) => {
  const declarations = new Array<Declaration | undefined>(tree.nodes.length);
  const unresolved = new Map<string, Node[]>();
  for (const declaration of tableOf(tree).all) declarations[declaration.name.order] = declaration;
  for (const name of tree.ofKind("identifier")) {
    if (name.field === "name" || name.field === "label" || name.parent?.is(NOT_VALUES)) continue;
    const declaration = (declarations[name.order] = referent(name));
    if (declaration) declaration.references.push(name);
    else addTo(unresolved, unquoted(name), name);
  }
  return { declarations, unresolved };
});

const NOT_VALUES = words(
  "qualified_identifier import this_expression super_expression type_parameter label",
);

function referent(name: Node): Declaration | undefined {
  const parent = name.parent as Node;
  if (name.field === "operator") return undefined;
  if (parent.is("callable_reference")) return lookUp(unquoted(name), name, true);
  if (name.field !== "member")
    return propertyBackedBy(name) ?? lookUp(unquoted(name), name, name.field === "function");
  const owner = parent.get("receiver")?.text === "this" ? name.closest(CLASSES) : undefined;
  const isExtension = name.closest("function_declaration", CLASSES)?.get("receiver") !== undefined;
  return owner && !isExtension
    ? memberNamed(owner, unquoted(name), parent.field === "function")
    : undefined;
}

/** In an accessor, `field` is the property's own storage, unless a nearer declaration hides it. */
function propertyBackedBy(name: Node): Declaration | undefined {
  const accessor = name.text === "field" ? name.closest(["getter", "setter"]) : undefined;
  const property = accessor?.parent?.get("variable")?.get("name");
  if (!accessor || !property) return undefined;
  const namesake = lookUp("field", name, name.field === "function");
  if (namesake && (namesake.kind === "function" || accessor.contains(namesake.name)))
    return undefined;
  const { byScope } = tableOf(name.tree);
  return byScope
    .get(scopeAround(accessor.parent as Node))
    ?.get(unquoted(property))
    ?.find((it) => it.name === property);
}

/** A name means the same with and without backticks. */
export function unquoted({ text }: Node): string {
  return text.startsWith("`") ? text.slice(1, -1) : text;
}
