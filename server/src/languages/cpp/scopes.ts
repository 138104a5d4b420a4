import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { addTo, firstIndexWhere, groupBy, words } from "#syntax/search";
import { covers } from "#syntax/source";
import type { Tree } from "#syntax/tree";
import {
  declarationsMadeBy,
  declaredNameOf,
  DECLARING_KINDS,
  isVariable,
  type Declaration,
} from "./declarations";
import { CLASSES } from "./kinds";
import { HEADERS, isFromC } from "./library";
import { isClosedOff } from "./lost-blocks";
import { isMentionedOutOfSight } from "./preprocessor";
import { qualifiersOf, unparenthesized, unqualified } from "./structure";

interface Table {
  readonly all: Declaration[];
  readonly byScope: Map<Node, Map<string, Declaration[]>>;
  /** By `Node.order`, 1 for the keys of `byScope`: a look-up climbs past many nodes that are not. */
  readonly declaresAt: Uint8Array;
  readonly byOwner: Map<Node, Declaration[]>;
  /** Every declaration of a name, in any scope. */
  readonly byName: Map<string, Declaration[]>;
}

/** In reading order of their owners. */
export function declarationsOf(tree: Tree): readonly Declaration[] {
  resolve(tree);
  return tableOf(tree).all;
}

/** The names that one declaration, parameter or loop declares. */
export function declaredBy(owner: Node | undefined): readonly Declaration[] {
  if (!owner) return [];
  resolve(owner.tree);
  return tableOf(owner.tree).byOwner.get(owner) ?? [];
}

/** Every declaration of a name in the file, whatever its scope. */
export function declarationsNamed(tree: Tree, name: string): readonly Declaration[] {
  resolve(tree);
  return tableOf(tree).byName.get(name) ?? [];
}

/** What a name, qualified name or `this->name` declares or refers to, if that is in this file. */
export function declarationOf(node: Node | undefined): Declaration | undefined {
  if (node?.kind === "identifier") return resolve(node.tree)[node.order];
  const inner = unparenthesized(node);
  if (!inner) return undefined;
  const name = inner.is("field_expression") ? inner.get("field") : inner;
  return name && resolve(inner.tree)[unqualified(name).order];
}

/** Like `declarationOf`, for variables, parameters and data members only. */
export function variableOf(node: Node | undefined): Declaration | undefined {
  const declaration = declarationOf(node);
  return isVariable(declaration) ? declaration : undefined;
}

/** Whether macros or unparsed code may use the name, so that `references` is not the whole story. */
export function isObscured({ name, scope }: Declaration): boolean {
  const area = scope.is("field_declaration_list") ? name.tree.root : scope;
  return (
    isMentionedOutOfSight(name.text, area) ||
    generatorCommentsOf(name.tree).some((comment) => covers(area, comment))
  );
}

/** Comments that a tool such as re2c or Cog replaces with code. */
const generatorCommentsOf = perTree((tree) =>
  tree.comments.filter(({ start }) =>
    /^\/\*(?:![a-z][\w:]*\r?\n|\[\[\[)/.test(tree.text.slice(start, start + 24)),
  ),
);

/** What an unqualified name would mean at `place`. */
export function lookUp(name: string, place: Node): Declaration | undefined {
  const { byName, byScope, declaresAt } = tableOf(place.tree);
  const namesakes = byName.get(name);
  if (!namesakes) return undefined;
  const mayBeMember = namesakes.length > MOST_NAMESAKES || namesakes.some(isMember);
  for (let inner = place, scope = place.parent; scope; inner = scope, scope = scope.parent) {
    if (scope.kind === "else_clause") scope = lastPlainLinkAbove(scope);
    if (scope.kind === "field_declaration_list") {
      const member = mayBeMember ? memberNamed(scope.parent as Node, name) : undefined;
      if (member) return member;
      continue;
    }
    // The range of a loop and the captures of a lambda are worked out before its own names exist.
    const isInside =
      declaresAt[scope.order] === 1 &&
      inner.field !== "right" &&
      inner.kind !== "lambda_capture_specifier";
    const candidates = isInside ? byScope.get(scope)?.get(name) : undefined;
    const found = candidates && visibleAmong(candidates, place);
    if (found) return isVariable(found) && isClosedOff(found.name, place) ? undefined : found;
    const owner =
      mayBeMember && scope.kind === "function_definition" ? classNamedBy(scope) : undefined;
    const member = owner && memberNamed(owner, name);
    if (member) return member;
  }
  return undefined;
}

function isMember({ scope }: Declaration): boolean {
  return scope.kind === "field_declaration_list";
}

/** Skips the links of an `else if` chain that declare nothing, so that a look-up need not climb them. */
const lastPlainLinkAbove: (clause: Node) => Node = perNode((clause): Node => {
  const { byScope } = tableOf(clause.tree);
  const test = clause.parent as Node;
  const isPlain = test.parent?.is("else_clause") && !byScope.has(test) && !byScope.has(clause);
  return isPlain ? lastPlainLinkAbove(test.parent as Node) : clause;
});

/** Of more declarations of one name than this, only the nearest above a use are looked at. */
const MOST_NAMESAKES = 50;

function visibleAmong(candidates: readonly Declaration[], place: Node): Declaration | undefined {
  const first = candidates[0];
  const isOnly = candidates.length === 1 || first?.kind === "function";
  if (first && first.name.start <= place.start && isOnly) return first;
  const end = firstIndexWhere(candidates, ({ owner }) => owner.start > place.start);
  const earlier = candidates
    .slice(Math.max(0, end - MOST_NAMESAKES), end)
    .filter(({ name }) => name.start <= place.start);
  if (earlier.length < 2 || earlier[0]?.kind === "function") return earlier[0];
  // Of two in different namespaces, the one around the use is meant.
  return earlier.findLast(({ owner }) => owner.parent?.contains(place)) ?? earlier.at(-1);
}

/** The definition in this file of the class with this name, if there is exactly one. */
export function classNamed(tree: Tree, name: string): Node | undefined {
  const classes = classesByName(tree).get(name);
  return classes?.length === 1 ? classes[0]?.owner : undefined;
}

const classesByName = perTree((tree) =>
  groupBy(
    tableOf(tree).all.filter(({ kind }) => kind === "class"),
    ({ name }) => name.text,
  ),
);

/** For `void Shape::draw() {…}`, the definition of `Shape`. */
export const classNamedBy = perNode((definition): Node | undefined => {
  const name = declaredNameOf(definition.get("declarator"));
  const qualifier = name && qualifiersOf(name).at(-1);
  return qualifier ? classNamed(definition.tree, qualifier) : undefined;
});

/** The class whose members are in scope at a node, also in a method defined outside it. */
export function classAround(node: Node): Node | undefined {
  for (const ancestor of node.ancestors()) {
    if (ancestor.is("field_declaration_list")) return ancestor.parent;
    const owner = ancestor.is("function_definition") ? classNamedBy(ancestor) : undefined;
    if (owner) return owner;
  }
  return undefined;
}

/** The names of a class's direct bases, as they are written. */
export function baseNamesOf(definition: Node): Node[] {
  const names = ["type_identifier", "qualified_identifier", "template_type"];
  return definition.part("base_class_clause")?.childrenOfKind(names) ?? [];
}

/** The class of this file that a base's name means. A namesake from a library is not it. */
export function baseNamed(name: Node): Node | undefined {
  const last = unqualified(name);
  const found = name.text.startsWith("std::") ? undefined : classNamed(name.tree, last.text);
  const hasArguments = last.parent?.is("template_type") ?? false;
  const isPlainNestedClass = found?.parent?.is("field_declaration") ?? false;
  return hasArguments && isPlainNestedClass ? undefined : found;
}

const DEEPEST_HIERARCHY = 8;

/** A member of a class, or of those of its bases that are in this file. Constructors are left out. */
export function memberNamed(definition: Node, name: string, depth = 0): Declaration | undefined {
  const { byScope } = tableOf(definition.tree);
  const own = byScope.get(definition.get("body") as Node)?.get(name)?.[0];
  if (own?.kind === "function" && name === unqualified(definition.get("name") ?? definition).text)
    return undefined;
  if (own || depth > DEEPEST_HIERARCHY) return own;
  for (const baseName of baseNamesOf(definition)) {
    const base = baseNamed(baseName);
    const inherited = base && base !== definition ? memberNamed(base, name, depth + 1) : undefined;
    if (inherited) return inherited;
  }
  return undefined;
}

/**
 * A name without its template arguments, and with `std::` if it is the library's, however it is
 * written: `std::sort` for `sort` after `using namespace std`, and `std::strlen` for `strlen`.
 * A leading `::` stays where the name would mean something else without it.
 */
export function qualifiedNameOf(name: Node | undefined): string | undefined {
  if (!name || name.kind === "field_expression") return undefined;
  return name.is(SIMPLE_NAMES) && !HEADERS.has(name.text) ? name.text : resolvedNameOf(name);
}

const resolvedNameOf = perNode((name): string | undefined => {
  const last = unqualified(name);
  if (!last.is(SIMPLE_NAMES)) return undefined;
  const path = [...qualifiersOf(name), last.text];
  const [first = ""] = path;
  const isRooted = name.is("qualified_identifier") && !name.get("scope");
  const isLibrary =
    HEADERS.has(first) &&
    (isFromC(first) || isBroughtFromStd(first, name) || isSurelyFromStd(first, name)) &&
    !(isRooted ? globalNamed(name.tree, first) : lookUp(first, name));
  if (isLibrary) return ["std", ...path].join("::");
  const isHidden = isRooted && path.length === 1 && hasNamesakeAround(first, name);
  return `${isHidden ? "::" : ""}${path.join("::")}`;
});

/** Whether a block, class or namespace around `place` may declare the name for itself. */
function hasNamesakeAround(name: string, place: Node): boolean {
  const found = lookUp(name, place);
  if (found && found.scope !== place.tree.root) return true;
  return place.closest("namespace_definition") !== undefined && namespacedOf(place.tree).has(name);
}

/** The scope of the root holds the members of all namespaces, not only the global one's. */
const namespacedOf = perTree(
  (tree) =>
    new Set(
      tableOf(tree)
        .all.filter((it) => it.scope === tree.root && namespacesAround(it).length > 0)
        .map(({ name }) => name.text),
    ),
);

/** What `::name` means, if that is in this file. */
function globalNamed(tree: Tree, name: string): Declaration | undefined {
  const candidates = tableOf(tree).byScope.get(tree.root)?.get(name) ?? [];
  const isBrought = (path: string): boolean =>
    usingsOf(tree).has(path) || usingsOf(tree).has(`${path}::${name}`);
  return candidates.slice(0, MOST_NAMESAKES).find((it) => {
    const path = namespacesAround(it).join("::");
    return !path || isBrought(path) || isBrought(`::${path}`);
  });
}

/** Outermost first. Unnamed and inline namespaces hide nothing, and are left out. */
function namespacesAround({ owner }: Declaration): string[] {
  return [...owner.ancestors()]
    .filter((it) => it.is("namespace_definition") && !it.part("inline"))
    .flatMap((it) => it.get("name")?.text ?? [])
    .reverse();
}

const SIMPLE_NAMES = words("identifier type_identifier primitive_type");
const UNMISTAKABLE = words(`
  vector string deque unordered_map unordered_set map set list pair unique_ptr shared_ptr make_unique
  make_shared cout cin cerr endl getline ifstream ofstream stringstream istringstream ostringstream`);

/** The `using` may be in a header of the project, or missing from a pasted fragment. */
function isSurelyFromStd(name: string, place: Node): boolean {
  if (!UNMISTAKABLE.has(name) || place.closest("namespace_definition")) return false;
  return !/^(?:map|set|list)$/.test(name) || place.is("template_type");
}

/** Whether `using namespace std` or `using std::name` is in force at `place`. */
export function isBroughtFromStd(name: string, place: Node): boolean {
  const usings = usingsOf(place.tree);
  const applies = (using: Node): boolean =>
    using.start < place.start && (using.parent?.contains(place) ?? false);
  return [usings.get("std"), usings.get(`std::${name}`)].some((found) => found?.some(applies));
}

const usingsOf = perTree((tree) => {
  const usings = new Map<string, Node[]>();
  for (const using of tree.ofKind("using_declaration"))
    addTo(usings, using.children[0]?.text ?? "", using);
  return usings;
});

const tableOf = perTree((tree): Table => {
  const table: Table = {
    all: [],
    byScope: new Map(),
    declaresAt: new Uint8Array(tree.nodes.length),
    byOwner: new Map(),
    byName: new Map(),
  };
  for (const owner of tree.root.findAll(DECLARING_KINDS)) {
    for (const made of declarationsMadeBy(owner)) {
      const { name, scope } = made;
      // `Shape::draw` defines a name of the class, and brings none into the namespace.
      const isQualified = name.parent?.is("qualified_identifier") && !owner.is(CLASSES);
      const namesake = isQualified ? undefined : table.byScope.get(scope)?.get(name.text)?.at(-1);
      const isOverload = made.kind === "function" && namesake?.kind === "function";
      const declaration = isOverload ? { ...made, references: namesake.references } : made;
      table.all.push(declaration);
      addTo(table.byOwner, owner, declaration);
      addTo(table.byName, name.text, declaration);
      if (isQualified) continue;
      table.declaresAt[scope.order] = 1;
      if (!table.byScope.has(scope)) table.byScope.set(scope, new Map());
      addTo(table.byScope.get(scope) as Map<string, Declaration[]>, name.text, declaration);
    }
  }
  return table;
});

/** Indexed by the `order` of a name. */
const resolve = perTree((tree): (Declaration | undefined)[] => {
  const resolved = new Array<Declaration | undefined>(tree.nodes.length);
  const table = tableOf(tree);
  const { all, byName } = table;
  const lists = new Map<Declaration, Node[][]>();
  for (const declaration of all) resolved[declaration.name.order] = declaration;
  for (const name of tree.root.findAll([
    "identifier",
    "field_identifier",
    "type_identifier",
    "namespace_identifier",
  ])) {
    if (resolved[name.order] || !byName.has(name.text)) continue;
    const declaration = (resolved[name.order] = referent(name));
    if (declaration?.kind !== "function") {
      declaration?.references.push(name);
      continue;
    }
    const shared = lists.get(declaration) ?? referenceListsOf(declaration, table);
    lists.set(declaration, shared);
    for (const references of shared) references.push(name);
  }
  return resolved;
});

/** A use of a function counts for all that has its name in its scope, as for `stat` and `struct stat`. */
function referenceListsOf(declaration: Declaration, { byScope }: Table): Node[][] {
  const namesakes = byScope.get(declaration.scope)?.get(declaration.name.text) ?? [declaration];
  return [...new Set(namesakes.map(({ references }) => references))];
}

function referent(name: Node): Declaration | undefined {
  let whole = name;
  if (name.field === "name" && name.parent?.kind.startsWith("template_")) whole = name.parent;
  const parent = whole.parent as Node;
  if (name.is("field_identifier")) {
    const isOwn =
      parent.is("field_initializer") || unparenthesized(parent.get("argument"))?.is("this");
    const owner = isOwn ? classAround(name) : undefined;
    return owner && memberNamed(owner, name.text);
  }
  if (parent.is("destructor_name") || parent.is("attribute")) return undefined;
  if (!parent.is("qualified_identifier") || whole.field === "scope") return lookUp(name.text, name);
  let outermost = parent;
  while (outermost.parent?.is("qualified_identifier")) outermost = outermost.parent;
  const qualifiers = qualifiersOf(outermost);
  if (qualifiers[0] === "std") return undefined;
  if (qualifiers.length === 0) return globalNamed(name.tree, name.text);
  const owner = classNamed(name.tree, qualifiers.at(-1) ?? "");
  if (owner) return memberNamed(owner, name.text);
  const { byScope } = tableOf(name.tree);
  const enumerator = enumeratorsOf(name.tree).get(`${qualifiers.at(-1)}::${name.text}`)?.[0];
  const isOurs = namespacesOf(name.tree).has(qualifiers.at(-1) ?? "");
  return enumerator ?? (isOurs ? byScope.get(name.tree.root)?.get(name.text)?.[0] : undefined);
}

/** By a name such as `Colour::red`. */
const enumeratorsOf = perTree((tree) =>
  groupBy(
    tableOf(tree).all.filter(({ kind }) => kind === "enumerator"),
    ({ owner, name }) => `${owner.closest("enum_specifier")?.get("name")?.text}::${name.text}`,
  ),
);

const namespacesOf = perTree(
  (tree) =>
    new Set(
      tree.ofKind("namespace_definition").flatMap((it) => it.get("name")?.text.split("::") ?? []),
    ),
);
