import { findUnowned, unparenthesized } from "#syntax/nesting";
import { NO_NODES, type Kinds, type Node } from "#syntax/node";
import type { Span } from "#syntax/source";
import { COMPREHENSIONS, DEFINITIONS, FUNCTIONS, LOOPS, STATEMENTS } from "./kinds";

export { unparenthesized, withParentheses } from "#syntax/nesting";

export function statementOf(node: Node): Node {
  return node.is(STATEMENTS) ? node : (node.closest(STATEMENTS) ?? node.tree.root);
}

/** The statements of a module, or in the block of a statement, clause or definition. */
export function bodyOf(owner: Node | undefined): readonly Node[] {
  const isBlock = owner?.kind === "block" || owner?.kind === "module";
  return (isBlock ? owner : owner?.part("block"))?.children ?? NO_NODES;
}

/** The only statement in the block, if there is just one. */
export function soleStatementOf(owner: Node | undefined): Node | undefined {
  const body = bodyOf(owner);
  return body.length === 1 ? body[0] : undefined;
}

/** The `if` that is all there is to a loop's body, if it has no `elif` or `else`. */
export function soleTestOf(loop: Node): Node | undefined {
  const test = soleStatementOf(loop);
  return test?.is("if_statement") && !test.get("alternative") ? test : undefined;
}

/** The expression or assignment that a statement consists of. */
export function expressionOf(statement: Node | undefined): Node | undefined {
  const isSingle = statement?.is("expression_statement") && statement.parts.length === 1;
  return isSingle ? statement?.children[0] : undefined;
}

/** The value of a `return` statement. */
export function returnedBy(statement: Node | undefined): Node | undefined {
  return statement?.is("return_statement") ? statement.children[0] : undefined;
}

/** Whether a statement is a `def` or a `class`, with or without decorators. */
export function isDefinition(statement: Node): boolean {
  return (statement.get("definition") ?? statement).is(DEFINITIONS);
}

export interface Assignment {
  readonly target: Node;
  readonly value: Node;
  /** `=`, `+=` and so on. */
  readonly operator: string;
  readonly annotation?: Node;
}

/** Reads `target = value` or `target += value`, but not a chain such as `a = b = 0`. */
export function assignmentOf(statement: Node | undefined): Assignment | undefined {
  const node = statement?.is("expression_statement") ? expressionOf(statement) : statement;
  if (node?.kind !== "assignment" && node?.kind !== "augmented_assignment") return undefined;
  const target = node.get("left");
  const value = node.get("right");
  if (!target || !value || value.is("assignment")) return undefined;
  return {
    target,
    value,
    operator: node.get("operator")?.kind ?? "=",
    annotation: node.get("type"),
  };
}

export interface Branch {
  /** The `if` statement itself, or an `elif` or `else` clause. */
  readonly clause: Node;
  /** Undefined for `else`. */
  readonly condition?: Node;
  readonly body: readonly Node[];
}

export function branchesOf(ifStatement: Node): Branch[] {
  return [ifStatement, ...ifStatement.getAll("alternative")].map((clause) => ({
    clause,
    condition: clause.get("condition"),
    body: bodyOf(clause),
  }));
}

/** A compound statement up to its colon: the place to flag, rather than its whole body. */
export function headerOf(statement: Node): Span {
  return { start: statement.start, end: statement.part(":")?.start ?? statement.end };
}

/** The operator of a unary, binary or boolean operation, or of a comparison that is no chain. */
export function operatorOf(node: Node | undefined): string | undefined {
  if (!node?.is("comparison_operator")) return node?.get("operator")?.kind;
  return node.parts.length === 3 ? node.parts[1]?.kind : undefined;
}

/** The operands of a chain of one operator, from left to right. A group in parentheses is one. */
export function termsOf(chain: Node, operator: string): Node[] {
  const terms: Node[] = [];
  const pending = [chain];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (operatorOf(next) === operator) pending.push(...next.children.toReversed());
    else terms.push(next);
  }
  return terms;
}

/** The innermost `def` or `lambda` around a node. */
export function functionAround(node: Node): Node | undefined {
  return node.closest(FUNCTIONS);
}

/** Like `findAll`, but leaves out what belongs to a nested function or class. */
export function findOwn(area: Node, kinds: Kinds): Node[] {
  return findUnowned(area, kinds, DEFINITIONS);
}

/** The loops and comprehensions that evaluate a node again and again, innermost first. */
export function loopsAround(node: Node): Node[] {
  const loops: Node[] = [];
  for (let inner = node; inner.parent && !inner.parent.is(DEFINITIONS); inner = inner.parent) {
    const { parent } = inner;
    if (parent.is(LOOPS)) {
      if (inner.field === "body" || inner.field === "condition") loops.push(parent);
    } else if (parent.is(COMPREHENSIONS)) {
      if (!parent.part("for_in_clause")?.get("right")?.contains(node)) loops.push(parent);
    }
  }
  return loops;
}

/** The conditions of the `if`, `elif` and `while` that a node is in, innermost first. */
export function conditionsAround(node: Node): Node[] {
  return node
    .ancestors()
    .filter((it) => it.is(["if_statement", "elif_clause", "while_statement"]))
    .flatMap((it) => it.get("condition") ?? []);
}

export function isInLoop(node: Node): boolean {
  return loopsAround(node).length > 0;
}

/** The name at the bottom of `name.attribute[index]`. */
export function rootNameOf(node: Node | undefined): Node | undefined {
  const inner = unparenthesized(node);
  if (inner?.is("attribute")) return rootNameOf(inner.get("object"));
  if (inner?.is("subscript")) return rootNameOf(inner.get("value"));
  return inner?.is("identifier") ? inner : undefined;
}
