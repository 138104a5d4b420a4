// What one mention of a pointer does with it.
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { withoutCasts } from "./casts";
import type { Declaration } from "./declarations";
import { declaredBy, variableOf } from "./scopes";
import { isOnlyTested, numberOf, operatorOf, unparenthesized, wholeMention } from "./structure";

const UNEVALUATED = words(`
  sizeof_expression decltype alignof_expression noexcept requires_expression offsetof_expression
  static_assert_declaration template_argument_list`);

export function isUnevaluated(node: Node): boolean {
  return node.closest(UNEVALUATED, "compound_statement") !== undefined;
}

export function isNullConstant(node: Node | undefined): boolean {
  const value = withoutCasts(node);
  if (value?.is("initializer_list")) return value.children.length === 0;
  return value?.is("null") === true || numberOf(value) === 0;
}

/** The `*p`, `*(p + i)`, `p->member` or `p[i]` that goes through a mention of `p` when it runs. */
export function dereferenceAt(mention: Node): Node | undefined {
  const node = wholeMention(mention);
  const access = node.parent as Node;
  const isOffset =
    node.field === "left" && access.is("binary_expression") && operatorOf(access) === "+";
  if (isOffset) return dereferenceAt(access);
  if (node.field !== "argument") return undefined;
  const goesThrough =
    access.is("subscript_expression") || ["*", "->"].includes(operatorOf(access) ?? "");
  return goesThrough && !isUnevaluated(access) ? access : undefined;
}

export function isAddressTaken(node: Node): boolean {
  const user = wholeMention(node).parent;
  return user?.is("pointer_expression") === true && operatorOf(user) === "&";
}

/** For `p`, `p == nullptr` and their like: the pointer, and the outcome that means null. */
function nullTestOf(test: Node): { pointer: Node; nullIf: boolean } | undefined {
  const operator = operatorOf(test);
  const [left, right] = test.children;
  const isComparison = operator === "==" || operator === "!=";
  const other = isNullConstant(right) ? left : isNullConstant(left) ? right : undefined;
  const tested = unparenthesized(isComparison ? other : test);
  const assigned = tested?.is("assignment_expression") ? tested.get("left") : tested;
  const pointer = assigned?.is("declaration") ? declaredBy(assigned)[0]?.name : assigned;
  return pointer && { pointer, nullIf: operator === "==" };
}

/** Whether a test with this outcome shows the variable to be null; undefined if it is about another. */
export function showsNull(
  test: Node,
  outcome: boolean,
  variable: Declaration,
): boolean | undefined {
  const found = nullTestOf(test);
  return found && variableOf(found.pointer) === variable ? found.nullIf === outcome : undefined;
}

export function isCompared(mention: Node): boolean {
  const node = wholeMention(mention);
  return isOnlyTested(node) || ["==", "!="].includes(operatorOf(node.parent) ?? "");
}

/** The declared name and then its uses, in reading order for a local or a parameter. */
export function mentionsOf(variable: Declaration): Node[] {
  return [variable.name, ...variable.references];
}

/** The name at the end of `name`, `this->name` or `other.name`. */
export function lastNameOf(node: Node | undefined): string | undefined {
  const inner = withoutCasts(node);
  const name = inner?.is("field_expression") ? inner.get("field") : inner;
  return name?.is(["identifier", "field_identifier"]) ? name.text : undefined;
}
