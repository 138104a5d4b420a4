import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { collect, groupBy } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { expressionOf, operatorOf, unparenthesized, withParentheses } from "./structure";

export const ORDERINGS = ["<", ">", "<=", ">="];
export const EQUALITIES = ["==", "!="];

export const COMPARISONS: ReadonlySet<string> = new Set([...ORDERINGS, ...EQUALITIES]);
/** For each comparison, the one that holds where it does not, NaN aside. */
export const OPPOSITES: ReadonlyMap<string, string> = new Map(
  Object.entries({ "<": ">=", ">=": "<", ">": "<=", "<=": ">", "==": "!=", "!=": "==" }),
);
const MIRRORED = new Map(Object.entries({ "<": ">", ">": "<", "<=": ">=", ">=": "<=" }));

export interface Operation {
  readonly node: Node;
  readonly operator: string;
  /** Both without their parentheses. */
  readonly left: Node;
  readonly right: Node;
}

/** Reads a binary expression or an assignment; if operators are given, only one of those. */
export function operationOf(node: Node | undefined, ...operators: string[]): Operation | undefined {
  const inner = unparenthesized(node);
  if (inner?.kind !== "binary_expression" && inner?.kind !== "assignment_expression")
    return undefined;
  const [left, right] = inner.children;
  const operator = operatorOf(inner) ?? "";
  if (!left || !right || (operators.length > 0 && !operators.includes(operator))) return undefined;
  return { node: inner, operator, left: unparenthesized(left), right: unparenthesized(right) };
}

/** The file's binary expressions and assignments with these operators, one operator after another. */
export function operationsWith(tree: Tree, ...operators: string[]): Operation[] {
  return collect(operationsOf(tree), operators);
}

const operationsOf = perTree((tree) =>
  groupBy(
    tree.root
      .findAll(["binary_expression", "assignment_expression"])
      .map((node) => operationOf(node))
      .filter((operation) => operation !== undefined),
    ({ operator }) => operator,
  ),
);

/** A comparison read from its other side: `b > a` for `a < b`. */
export function mirrored({ node, operator, left, right }: Operation): Operation {
  return {
    node,
    operator: MIRRORED.get(operator) ?? operator,
    left: right,
    right: left,
  };
}

export function otherOperand({ left, right }: Operation, operand: Node): Node {
  return left.contains(operand) ? right : left;
}

/** The operation that has the node as an operand. */
export function operationUsing(node: Node, ...operators: string[]): Operation | undefined {
  return operationOf(withParentheses(node).parent, ...operators);
}

/** The two sides of a statement `left = right;`. */
export function assignmentIn(statement: Node | undefined): [Node, Node] | undefined {
  const assignment = expressionOf(statement);
  const isPlainOne = assignment?.is("assignment_expression") && operatorOf(assignment) === "=";
  return isPlainOne ? (assignment?.children as [Node, Node]) : undefined;
}
