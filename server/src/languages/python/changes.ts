import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import { storeInto } from "./bindings";
import { argumentsOf, calleeOf, callTaking, definitionCalledBy, methodCallOf } from "./calls";
import { MUTATING_FUNCTIONS, MUTATING_METHODS, PURE_METHODS, PURE_ON_BUILTINS } from "./library";
import { isPureCall } from "./purity";
import { scopeOf, variableOf, variablesIn, type Variable } from "./scopes";
import { rootNameOf, withParentheses } from "./structure";
import { typeOf } from "./types";

/**
 * What one mention does to the object that it names.
 * - `rebound`: the name, attribute or item is assigned to or deleted.
 * - `mutated`: the object, or something inside it, is certainly changed.
 * - `escapes`: it is stored, returned, or handed to code that may change or keep it.
 * - `read`: none of these.
 */
export type Usage = "rebound" | "mutated" | "escapes" | "read";

const READERS = new Set([
  "binary_operator",
  "unary_operator",
  "not_operator",
  "comparison_operator",
  "interpolation",
  "slice",
  "if_statement",
  "elif_clause",
  "while_statement",
  "if_clause",
  "assert_statement",
  "for_statement",
  "for_in_clause",
  "list_splat",
  "dictionary_splat",
  "expression_statement",
  "print_statement",
  "augmented_assignment",
  "subscript",
  "type",
  "format_expression",
]);

export function usageOf(mention: Node): Usage {
  const node = withParentheses(mention);
  const parent = node.parent as Node;
  if (storeInto(node)) return "rebound";
  if (node.field === "object" || (node.field === "value" && parent.is("subscript"))) {
    return usageThrough(parent);
  }
  if (parent.is("conditional_expression") && node.index === 1) return "read";
  if (parent.is(["boolean_operator", "conditional_expression"])) return usageOf(parent);
  if (parent.is(READERS) || node.field === "function") return "read";
  const call = callTaking(node);
  if (!call) return "escapes";
  const callee = calleeOf(call) ?? "";
  if (MUTATING_FUNCTIONS.has(callee) && argumentsOf(call)[0] === node) return "mutated";
  const method = methodCallOf(call)?.name;
  return callee === "print" || method === "join" || method === "extend" || isPureCall(call)
    ? "read"
    : "escapes";
}

/** The usage of an object, given the attribute or item that is taken from it. */
function usageThrough(access: Node): Usage {
  if (access.field === "function" && access.is("attribute")) {
    const method = access.get("attribute")?.text ?? "";
    if (MUTATING_METHODS.has(method)) return "mutated";
    return PURE_METHODS.has(method) || PURE_ON_BUILTINS.has(method) ? "read" : "escapes";
  }
  const inner = usageOf(access);
  if (inner === "rebound" || inner === "mutated") return "mutated";
  const isMethodOfPart = access.field === "object" && access.parent?.field === "function";
  return isMethodOfPart ? inner : "read";
}

/** The mentions in `area` of a name, or of a path such as `self.items` or `grid[row]`. */
export function mentionsOf(path: Node, area: Node): Node[] {
  const root = rootNameOf(path);
  const variable = variableOf(root);
  if (!root) return [];
  const roots = variable
    ? area.within(variable.references)
    : area
        .findAll("identifier")
        .filter((name) => name.text === root.text && name.field !== "attribute");
  if (root === path) return roots;
  const height = root.ancestors().indexOf(path);
  return roots.flatMap((name) => {
    let candidate: Node | undefined = name;
    for (let step = 0; step <= height; step++) candidate = candidate?.parent;
    return candidate && sameCode(candidate, path) ? candidate : [];
  });
}

/** Whether `area` certainly changes the object that a name or path refers to, or rebinds it. */
export function isChangedIn(path: Node, area: Node): boolean {
  return mentionsOf(path, area).some((mention) =>
    ["rebound", "mutated"].includes(usageOf(mention)),
  );
}

/** Whether `area` assigns to any variable of `code`. */
export function rebindsVariableOf(code: Node, area: Node): boolean {
  return variablesIn(code).some(
    ({ writes, scope }) => !code.contains(scope.node) && area.containsAny(writes),
  );
}

/** Whether an expression could have another value after `area` has run. Errs toward yes. */
export function mayChangeIn(expression: Node, area: Node): boolean {
  return variablesIn(expression).some(
    (variable) =>
      !expression.contains(variable.scope.node) && variableMayChange(variable, expression, area),
  );
}

const IMMUTABLE_TYPES = [
  "int",
  "float",
  "bool",
  "str",
  "bytes",
  "tuple",
  "frozenset",
  "range",
  "None",
  "function",
  "Path",
  "Pattern",
];

function variableMayChange(variable: Variable, expression: Node, area: Node): boolean {
  if (area.containsAny(variable.writes)) return true;
  if (variable.isRedirected && hasUnknownCall(area)) return true;
  const [first] = variable.bindings;
  if (!first || IMMUTABLE_TYPES.includes(typeOf(first.name) ?? "")) return false;
  const usages = area
    .within(variable.reads)
    .filter((read) => !expression.contains(read))
    .map(usageOf);
  if (usages.includes("mutated")) return true;
  if (["import", "function", "class"].includes(first.kind)) return false;
  if (usages.includes("escapes")) return true;
  return variable.isCaptured && isChangedByOtherFunction(first.name) && callsIntoThisFile(area);
}

const hasUnknownCall = perNode((area) => !area.findAll("call").every(isPureCall));
const callsIntoThisFile = perNode((area) => area.findAll("call").some(definitionCalledBy));

const isChangedByOtherFunction = perNode((name): boolean => {
  const { reads, scope } = variableOf(name) as Variable;
  return reads.some((read) => scopeOf(read) !== scope && usageOf(read) !== "read");
});
