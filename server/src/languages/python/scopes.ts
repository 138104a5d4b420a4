import { perTree } from "#syntax/memo";
import { NO_NODES, type Node } from "#syntax/node";
import { addTo } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { roleOf, type Binding, type Role } from "./bindings";
import { COMPREHENSIONS } from "./kinds";

export interface Scope {
  readonly kind: "module" | "class" | "function" | "lambda" | "comprehension";
  readonly node: Node;
  readonly parent?: Scope;
  readonly variables: Map<string, Variable>;
  /** The names that a `global` or `nonlocal` statement hands to another scope. */
  redirects: Map<string, "global" | "nonlocal"> | undefined;
}

/** All lists are in reading order, so `area.within(variable.reads)` is a quick question. */
export interface Variable {
  readonly name: string;
  readonly scope: Scope;
  readonly bindings: Binding[];
  /** The names of `bindings`. */
  readonly writes: Node[];
  /** `x += 1` both reads and writes. */
  readonly reads: Node[];
  /** Every mention, those in `global` and `nonlocal` statements included. */
  readonly references: Node[];
  /** Whether a nested function or class mentions it, and so may use it at any time. */
  isCaptured: boolean;
  /** Whether a `global` or `nonlocal` statement names it. */
  isRedirected: boolean;
}

interface Resolution {
  readonly scopes: Scope[];
  /** By `Node.order`, an index into `scopes`. Numbers, as a list of objects this long is costly. */
  readonly scopeAt: Int32Array;
  /** By `Node.order`, an index into `roles` and `variables`; 0 for what is no identifier. */
  readonly nameAt: Int32Array;
  readonly roles: (Role | undefined)[];
  readonly variables: (Variable | undefined)[];
  /** The reads of names that nothing in the file binds. */
  readonly unresolved: Map<string, Node[]>;
}

/** The scope in which a node is evaluated. For a `def`, that is the one around it. */
export function scopeOf(node: Node): Scope {
  const { scopeAt, scopes } = resolve(node.tree);
  return scopes[scopeAt[node.order] ?? 0] as Scope;
}

/** The scope that a module, class, function, lambda or comprehension opens. */
export function scopeOpenedBy(node: Node): Scope {
  return scopeOf(node.get("body") ?? node);
}

/** Outermost first; the first is the module's. */
export function scopesOf(tree: Tree): readonly Scope[] {
  return resolve(tree).scopes;
}

/** The variables of the module and of its functions. A class's own names are attributes. */
export const plainVariablesOf = perTree((tree): readonly Variable[] => {
  const variables: Variable[] = [];
  for (const scope of scopesOf(tree)) {
    if (scope.kind !== "module" && scope.kind !== "function") continue;
    for (const variable of scope.variables.values()) variables.push(variable);
  }
  return variables;
});

/** The variable that an identifier reads or writes; undefined for a builtin or an unknown name. */
export function variableOf(name: Node | undefined): Variable | undefined {
  if (name?.kind !== "identifier") return undefined;
  const { variables, nameAt } = resolve(name.tree);
  return variables[nameAt[name.order] as number];
}

export function bindingOf(name: Node | undefined): Binding | undefined {
  if (name?.kind !== "identifier") return undefined;
  const { roles, nameAt } = resolve(name.tree);
  const role = roles[nameAt[name.order] as number];
  return typeof role === "object" ? role : undefined;
}

/** What a name would mean if it were written at `place`. */
export function lookUp(name: string, place: Node): Variable | undefined {
  return find(name, scopeOf(place));
}

/** Whether a built-in name still means the built-in at `place`. */
export function hasBuiltin(name: string, place: Node): boolean {
  return lookUp(name, place) === undefined;
}

/** The reads of builtins and of names that the file never binds, by name. */
export function unresolvedNamesOf(tree: Tree): ReadonlyMap<string, readonly Node[]> {
  return resolve(tree).unresolved;
}

/** The variables that some code reads or writes, each once. */
export function variablesIn(area: Node): Variable[] {
  const { variables, nameAt } = resolve(area.tree);
  const found = new Set<Variable>();
  for (let order = area.order; order <= area.lastOrder; order++) {
    const variable = variables[nameAt[order] ?? 0];
    if (variable) found.add(variable);
  }
  return [...found];
}

export function readsOf(name: Node | undefined, area: Node): Node[] {
  return area.within(variableOf(name)?.reads ?? []);
}

/** Whether `area` mentions any variable of `code`. */
export function sharesVariable(code: Node, area: Node): boolean {
  return variablesIn(code).some(({ references }) => area.containsAny(references));
}

/** What a variable is set to, if it is set only once. */
export function soleValueOf(name: Node | undefined): Node | undefined {
  const bindings = variableOf(name)?.bindings;
  return bindings?.length === 1 ? bindings[0]?.value : undefined;
}

export function isParameter(name: Node | undefined): boolean {
  return variableOf(name)?.bindings[0]?.kind === "parameter";
}

/** The `def` or `class` that is all that a variable is ever bound to. */
export function soleDefinitionOf(
  variable: Variable | undefined,
  kind: "function" | "class",
): Node | undefined {
  const bindings = variable?.bindings;
  return bindings?.length === 1 && bindings[0]?.kind === kind ? bindings[0].owner : undefined;
}

/** Whether `locals()`, `eval` or their like can reach the scope's variables by name. */
export function isDynamic(scope: Scope): boolean {
  const unresolved = unresolvedNamesOf(scope.node.tree);
  const doors = ["locals", "vars", "eval", "exec", ...(scope.parent ? [] : ["globals"])];
  return doors.some((name) => scope.node.containsAny(unresolved.get(name) ?? []));
}

export function hasWildcardImport(tree: Tree): boolean {
  return tree.ofKind("wildcard_import").length > 0;
}

const resolve = perTree((tree): Resolution => {
  const size = tree.nodes.length;
  const names = tree.ofKind("identifier");
  const resolution: Resolution = {
    scopes: [],
    scopeAt: new Int32Array(size),
    nameAt: new Int32Array(size),
    roles: new Array<Role | undefined>(names.length + 1),
    variables: new Array<Variable | undefined>(names.length + 1),
    unresolved: new Map(),
  };
  paintScopes(tree, resolution);
  names.forEach((name, index) => declare(name, index + 1, resolution));
  names.forEach((name, index) => link(name, index + 1, resolution));
  return resolution;
});

const SCOPE_KINDS: Readonly<Record<string, Scope["kind"]>> = {
  function_definition: "function",
  lambda: "lambda",
  class_definition: "class",
  ...Object.fromEntries([...COMPREHENSIONS].map((kind) => [kind, "comprehension"])),
};

/** Outer scopes come first, so each inner one paints over its share of the nodes. */
function paintScopes({ root }: Tree, { scopes, scopeAt }: Resolution): void {
  function open(kind: Scope["kind"], node: Node, parent?: Scope): number {
    return scopes.push({ kind, node, parent, variables: new Map(), redirects: undefined }) - 1;
  }
  function paint(area: Node | undefined, scope: number): void {
    if (area) scopeAt.fill(scope, area.order, area.lastOrder + 1);
  }
  open("module", root);
  for (const node of root.findAll(Object.keys(SCOPE_KINDS))) {
    const outer = scopeAt[node.order] as number;
    const scope = open(SCOPE_KINDS[node.kind] as Scope["kind"], node, scopes[outer]);
    if (node.is(COMPREHENSIONS)) {
      for (const child of node.children) paint(child, scope);
      paint(node.part("for_in_clause")?.get("right"), outer);
    } else {
      paint(node.get("body"), scope);
      paint(node.get("parameters"), scope);
      for (const parameter of node.get("parameters")?.children ?? NO_NODES) {
        paint(parameter.get("type"), outer);
        paint(parameter.get("value"), outer);
      }
    }
  }
}

function declare(name: Node, index: number, { roles, nameAt, scopeAt, scopes }: Resolution): void {
  const role = (roles[index] = roleOf(name));
  nameAt[name.order] = index;
  if (role === "read" || role === "label") return;
  let scope = scopes[scopeAt[name.order] as number] as Scope;
  if (typeof role === "string") {
    if (scope.parent) (scope.redirects ??= new Map()).set(name.text, role);
    return;
  }
  while (role.kind === "walrus" && scope.kind === "comprehension") scope = scope.parent as Scope;
  const redirect = scope.redirects?.get(name.text);
  if (redirect === "nonlocal") return;
  if (redirect === "global") scope = scopes[0] as Scope;
  if (scope.variables.has(name.text)) return;
  scope.variables.set(name.text, {
    name: name.text,
    scope,
    bindings: [],
    writes: [],
    reads: [],
    references: [],
    isCaptured: false,
    isRedirected: false,
  });
}

function link(name: Node, index: number, resolution: Resolution): void {
  const { roles, scopes, scopeAt, variables, unresolved } = resolution;
  const role = roles[index];
  if (role === "label") return;
  let scope = scopes[scopeAt[name.order] as number] as Scope;
  let variable = find(name.text, scope);
  // In a class body, `size = size` reads the name from outside.
  if (role === "read" && variable?.scope.kind === "class" && !isBoundBefore(variable, name)) {
    variable = find(name.text, scope.parent as Scope, false);
  }
  if (!variable) {
    if (role === "read") addTo(unresolved, name.text, name);
    return;
  }
  variables[index] = variable;
  variable.references.push(name);
  while (scope.kind === "comprehension" && scope !== variable.scope) scope = scope.parent as Scope;
  if (scope !== variable.scope) variable.isCaptured = true;
  if (typeof role === "object") {
    variable.bindings.push(role);
    variable.writes.push(name);
    if (role.kind === "augmented") variable.reads.push(name);
  } else if (role === "read") {
    variable.reads.push(name);
  } else {
    variable.isRedirected = true;
  }
}

function isBoundBefore({ bindings: [first] }: Variable, read: Node): boolean {
  return first !== undefined && !first.owner.contains(read);
}

/** A class's own names are seen from its body only, not from the functions in it. */
function find(name: string, from: Scope, seesClass = true): Variable | undefined {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    if (scope.kind === "class" && (scope !== from || !seesClass)) continue;
    if (scope.redirects?.get(name) === "global") {
      while (scope.parent) scope = scope.parent;
    }
    const variable = scope.variables.get(name);
    if (variable) return variable;
  }
  return undefined;
}
