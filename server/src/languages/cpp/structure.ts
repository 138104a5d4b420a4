import { perText } from "#syntax/memo";
import { findUnowned, unparenthesized, withParentheses } from "#syntax/nesting";
import type { Kinds, Node } from "#syntax/node";
import { words } from "#syntax/search";
import type { Span } from "#syntax/source";
import { closestPastChains } from "./else-chains";
import { FUNCTIONS, LOOPS, STATEMENTS } from "./kinds";

export { unparenthesized, withParentheses } from "#syntax/nesting";

export function statementOf(node: Node): Node {
  return node.is(STATEMENTS) ? node : (node.closest(STATEMENTS) ?? node);
}

/** The statements of a body, with or without braces. */
export function statementsOf(body: Node | undefined): readonly Node[] {
  if (body?.is("else_clause")) return statementsOf(body.children[0]);
  if (body?.is("case_statement")) return body.children.filter(({ field }) => field !== "value");
  return body?.is("compound_statement") ? body.children : body ? [body] : [];
}

/** The statements that a function, loop or `if` controls. */
export function bodyOf(owner: Node | undefined): readonly Node[] {
  return statementsOf(owner?.get("body") ?? owner?.get("consequence"));
}

export function soleStatementOf(owner: Node | undefined): Node | undefined {
  const body = bodyOf(owner);
  return body.length === 1 ? body[0] : undefined;
}

export function expressionOf(statement: Node | undefined): Node | undefined {
  return statement?.is("expression_statement") ? statement.children[0] : undefined;
}

/** The value of a `return` statement. */
export function returnedValueOf(statement: Node | undefined): Node | undefined {
  return statement?.is("return_statement") ? statement.children[0] : undefined;
}

/** The `value` of the initializers `(value)` and `{value}`. Any other initializer is its own. */
export function unwrapped(initializer: Node | undefined): Node | undefined {
  const isWrapped =
    initializer?.is(["argument_list", "initializer_list"]) && initializer.children.length === 1;
  return isWrapped ? initializer?.children[0] : initializer;
}

/** What an `if`, loop, `switch` or `?:` tests, without its parentheses. It may be a declaration. */
export function conditionOf(statement: Node | undefined): Node | undefined {
  const condition = statement?.get("condition");
  return unparenthesized(condition?.is("condition_clause") ? condition.get("value") : condition);
}

export interface Branch {
  /** An `if` statement, or the final `else` clause. */
  readonly clause: Node;
  readonly condition?: Node;
  readonly body: readonly Node[];
}

/** The branches of an `if`, through its `else if`s. */
export function branchesOf(ifStatement: Node): Branch[] {
  const branches: Branch[] = [];
  for (let clause: Node | undefined = ifStatement; clause;) {
    const isTest: boolean = clause.is("if_statement");
    branches.push({
      clause,
      condition: conditionOf(clause),
      body: isTest ? bodyOf(clause) : statementsOf(clause),
    });
    const alternative: Node | undefined = isTest ? clause.get("alternative") : undefined;
    clause = alternative?.part("if_statement") ?? alternative;
  }
  return branches;
}

export function isElseIf(ifStatement: Node): boolean {
  return ifStatement.parent?.is("else_clause") ?? false;
}

/** A statement or function without its body: the place to flag. */
export function headerOf(statement: Node): Span {
  const body = statement.get("body") ?? statement.get("consequence");
  const last = statement.parts[statement.parts.indexOf(body as Node) - 1] ?? statement;
  return { start: statement.start, end: last.end };
}

const MOST_PARTS_OF_OPERATION = 8;
const SPELLED_OPERATORS = new Map([
  ["and", "&&"],
  ["or", "||"],
  ["not", "!"],
  ["not_eq", "!="],
]);

/** Of a unary, binary, assignment, update, pointer or field expression. `and` reads as `&&`. */
export function operatorOf(node: Node | undefined): string | undefined {
  // Looking through a whole block for an operator would cost its length.
  const operator =
    node && node.parts.length <= MOST_PARTS_OF_OPERATION ? node.get("operator")?.kind : undefined;
  return operator && (SPELLED_OPERATORS.get(operator) ?? operator);
}

/** The operands of a chain of one operator, such as `&&` or `<<`. */
export function operandsOf(expression: Node, operator: string): Node[] {
  const inner = unparenthesized(expression);
  if (!inner.is("binary_expression") || operatorOf(inner) !== operator) return [inner];
  return inner.children.flatMap((operand) => operandsOf(operand, operator));
}

/** The innermost function or lambda around a node. */
export function functionAround(node: Node): Node | undefined {
  return closestPastChains(node, FUNCTIONS);
}

/** Like `findAll`, but leaves out what belongs to a lambda or a local class's method. */
export function findOwn(area: Node, kinds: Kinds): Node[] {
  return findUnowned(area, kinds, FUNCTIONS);
}

/** The loops, in the same function, that evaluate a node again and again; innermost first. */
export function loopsAround(node: Node): Node[] {
  const loops: Node[] = [];
  for (let inner = node; inner.parent && !inner.parent.is(FUNCTIONS); inner = inner.parent) {
    const isRepeated = ["body", "condition", "update"].includes(inner.field ?? "");
    if (isRepeated && inner.parent.is(LOOPS)) loops.push(inner.parent);
  }
  return loops;
}

export function isInLoop(node: Node): boolean {
  return loopsAround(node).length > 0;
}

export function isInTemplate(node: Node): boolean {
  return closestPastChains(node, "template_declaration") !== undefined;
}

/** The index in `items[index]`. */
export function indexOf(subscript: Node | undefined): Node | undefined {
  const indices = subscript?.get("indices")?.children;
  return indices?.length === 1 ? indices[0] : undefined;
}

/** The name, or `this`, at the bottom of `*name.member[index]`. */
export function rootNameOf(node: Node | undefined): Node | undefined {
  const inner = unparenthesized(node);
  const isAccess = inner?.is(["field_expression", "subscript_expression", "pointer_expression"]);
  if (isAccess) return rootNameOf(inner?.get("argument"));
  return inner?.is(["identifier", "this"]) ? inner : undefined;
}

const NAME_WRAPPERS = words("qualified_identifier template_function template_type template_method");

/** The last part of `a::b::name<T>`. */
export function unqualified(name: Node): Node {
  const inner = name.parts.length > 0 && name.is(NAME_WRAPPERS) ? name.get("name") : undefined;
  return inner ? unqualified(inner) : name;
}

/** The scopes of `a::b<T>::name`, without template arguments: a, b. */
export function qualifiersOf(name: Node): string[] {
  const qualifiers: string[] = [];
  for (
    let part: Node | undefined = name;
    part?.is("qualified_identifier");
    part = part.get("name")
  ) {
    const scope = part.get("scope");
    if (scope) qualifiers.push(unqualified(scope).text);
  }
  return qualifiers;
}

/** The `vector` of `std::vector`. */
export function lastPartOf(name: string): string {
  const at = name.lastIndexOf("::");
  return at < 0 ? name : name.slice(at + "::".length);
}

/** Whether only the truth of an expression matters where it stands. */
export function isOnlyTested(expression: Node): boolean {
  const node = withParentheses(expression);
  const parent = node.parent as Node;
  if (parent.is("condition_clause")) return !parent.parent?.is("switch_statement");
  return node.field === "condition" || ["!", "&&", "||"].includes(operatorOf(parent) ?? "");
}

/** The value of a number literal, with its sign. */
export function numberOf(node: Node | undefined): number | undefined {
  const inner = unparenthesized(node);
  if (inner?.is("unary_expression") && operatorOf(inner) === "-") {
    const value = numberOf(inner.get("argument"));
    return value === undefined ? undefined : -value;
  }
  return inner?.is("number_literal") ? valueOfLiteral(inner.text) : undefined;
}

const valueOfLiteral = perText((text: string): number | undefined => {
  const [, sign, digits = ""] = /^([+-]?)(.*)$/.exec(text.replaceAll("'", "")) ?? [];
  const bare = digits.replace(/^0x/i.test(digits) ? /[ulz]+$/i : /[ulzf]+$/i, "");
  const value = /^0[0-7]+$/.test(bare) ? parseInt(bare, 8) : Number(bare);
  return Number.isNaN(value) ? undefined : sign === "-" ? -value : value;
});

/** A name with its `this->` and parentheses. */
export function wholeMention(name: Node): Node {
  return withParentheses(name.field === "field" ? (name.parent as Node) : name);
}
