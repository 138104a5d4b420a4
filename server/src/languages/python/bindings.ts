import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";
import { ITERATIONS, TARGET_GROUPS } from "./kinds";

export type BindingKind =
  | "assignment"
  | "augmented"
  /** `name: type` with no value. */
  | "annotation"
  | "walrus"
  | "parameter"
  | "for"
  | "with"
  | "except"
  | "pattern"
  | "import"
  | "function"
  | "class"
  | "type"
  | "delete";

/** One place where a name is given a value, or loses it. */
export interface Binding {
  readonly kind: BindingKind;
  readonly name: Node;
  /** The assignment, parameter, loop, clause, import statement or definition. */
  readonly owner: Node;
  /** What the name is set to, where it gets all of one expression. Not a parameter's default. */
  readonly value?: Node;
  readonly annotation?: Node;
  /** Whether it is one of several names that a value is unpacked into. */
  readonly isUnpacked?: boolean;
  /** The dotted name of what an import binds, such as `os.path`. */
  readonly imported?: string;
}

/** What an identifier does. A `label` names an attribute, keyword or module, and is no variable. */
export type Role = Binding | "read" | "label" | "global" | "nonlocal";

const PARAMETER_LISTS = ["parameters", "lambda_parameters"];

export function roleOf(name: Node): Role {
  const parent = name.parent as Node;
  const { field } = name;
  switch (parent.kind) {
    case "attribute":
      return field === "attribute" ? "label" : "read";
    case "call":
    case "argument_list":
    case "subscript":
    case "binary_operator":
    case "boolean_operator":
    case "comparison_operator":
    case "not_operator":
    case "if_statement":
    case "return_statement":
      return "read";
    case "assignment":
      return targetBinding(name) ?? "read";
    case "keyword_argument":
      return field === "name" ? "label" : "read";
    case "keyword_pattern":
    case "member_type":
      return "label";
    case "function_definition":
    case "class_definition":
      return { kind: parent.is("class_definition") ? "class" : "function", name, owner: parent };
    case "named_expression":
      return field === "name"
        ? { kind: "walrus", name, owner: parent, value: parent.get("value") }
        : "read";
    case "global_statement":
      return "global";
    case "nonlocal_statement":
      return "nonlocal";
    case "aliased_import":
      return importBinding(name, parent.parent as Node, parent.get("name")?.text ?? "");
    case "dotted_name":
      return roleInDottedName(name, parent);
    case "splat_pattern":
      return { kind: "pattern", name, owner: parent };
    case "as_pattern":
      return parent.parent?.is("case_pattern") ? { kind: "pattern", name, owner: parent } : "read";
    default:
      return parameterBinding(name) ?? typeBinding(name) ?? targetBinding(name) ?? "read";
  }
}

function roleInDottedName(name: Node, dotted: Node): Role {
  const owner = dotted.parent as Node;
  if (name.index > 0 || dotted.field === "module_name") return "label";
  if (owner.is(["aliased_import", "relative_import", "future_import_statement"])) return "label";
  if (owner.is(["import_statement", "import_from_statement"])) {
    return importBinding(name, owner, name.text);
  }
  const isCapture = dotted.children.length === 1 && !owner.is("class_pattern");
  return isCapture ? { kind: "pattern", name, owner } : "read";
}

function importBinding(name: Node, owner: Node, what: string): Binding {
  const module = owner.get("module_name")?.text;
  return { kind: "import", name, owner, imported: module ? `${module}.${what}` : what };
}

function parameterBinding(name: Node): Binding | undefined {
  let owner = name;
  if (name.parent?.is(["list_splat_pattern", "dictionary_splat_pattern"])) owner = name.parent;
  while (owner.parent?.is("tuple_pattern")) owner = owner.parent;
  if (owner.field === "value") return undefined;
  if (owner.parent?.kind.endsWith("_parameter")) owner = owner.parent;
  if (!owner.parent?.is(PARAMETER_LISTS)) return undefined;
  const isPacked = name.parent?.kind.endsWith("splat_pattern");
  return { kind: "parameter", name, owner, annotation: isPacked ? undefined : owner.get("type") };
}

function typeBinding(name: Node): Binding | undefined {
  const type = name.parent?.is("generic_type") ? name.parent.parent : name.parent;
  const isAlias = type?.field === "left" && type.parent?.is("type_alias_statement");
  return isAlias ? { kind: "type", name, owner: type?.parent as Node } : undefined;
}

function targetBinding(name: Node): Binding | undefined {
  let target = name;
  while (target.parent?.is(TARGET_GROUPS)) target = target.parent;
  const owner = target.parent as Node;
  const isUnpacked = target !== name;
  if (owner.is("delete_statement")) return { kind: "delete", name, owner };
  if (owner.is("as_pattern_target")) {
    const clause = owner.closest(["with_item", "except_clause"]) ?? owner;
    const kind = clause.is("with_item") ? "with" : "except";
    return { kind, name, owner: clause, isUnpacked };
  }
  if (owner.is("except_clause") && isPython2Alias(name, owner))
    return { kind: "except", name, owner };
  if (target.field !== "left") return undefined;
  if (owner.is(ITERATIONS)) return { kind: "for", name, owner, isUnpacked };
  if (owner.is("augmented_assignment")) return { kind: "augmented", name, owner };
  if (!owner.is("assignment")) return undefined;
  let whole = owner.get("right");
  while (whole?.is("assignment")) whole = whole.get("right");
  const value = isUnpacked ? pairedValue(name, target, whole) : whole;
  const kind = whole ? "assignment" : "annotation";
  return { kind, name, owner, value, annotation: owner.get("type"), isUnpacked };
}

/** `except OSError, error:` binds in Python 2; in 3.14 the same form lists two classes. */
function isPython2Alias(name: Node, clause: Node): boolean {
  return name.index === 1 && clause.getAll("value").length === 2 && /^[a-z_]/.test(name.text);
}

/** The `2` for `b` in `a, b = 1, 2`. */
function pairedValue(name: Node, target: Node, whole: Node | undefined): Node | undefined {
  if (name.parent !== target || !whole?.is(["expression_list", "tuple"])) return undefined;
  const isStarred = target.part("list_splat_pattern") ?? whole.part("list_splat");
  const isPaired = !isStarred && whole.children.length === target.children.length;
  return isPaired ? whole.children[name.index] : undefined;
}

/** The last of some bindings, which are in reading order, that is written above a place. */
export function bindingAbove(bindings: readonly Binding[], place: Node): Binding | undefined {
  return bindings[firstIndexWhere(bindings, ({ name }) => name.start >= place.start) - 1];
}

/** The assignment, loop, `del` or `as` that stores into a name, attribute or subscript. */
export function storeInto(target: Node): Node | undefined {
  let whole = target;
  while (whole.parent?.is(TARGET_GROUPS)) whole = whole.parent;
  const { parent } = whole;
  if (parent?.is(["delete_statement", "as_pattern_target"])) return parent;
  return whole.field === "left" && parent?.is(STORES) ? parent : undefined;
}

const STORES = ["assignment", "augmented_assignment", "for_statement", "for_in_clause"];
