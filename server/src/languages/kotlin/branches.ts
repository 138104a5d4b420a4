// Choices (`if` and `when`), and their branches.
import type { Node } from "#syntax/node";
import { spanOf, type Span } from "#syntax/source";
import { isLibraryCall } from "./calls";
import { unparenthesized } from "./expressions";
import { JUMPS } from "./kinds";
import { bodyOf, soleStatementOf, statementsOf } from "./structure";

export interface Branch {
  /** Undefined for the final `else`. */
  readonly condition?: Node;
  readonly body: readonly Node[];
}

/** The branches of an `if`, through its `else if`s. */
export function branchesOf(ifExpression: Node): Branch[] {
  const branches: Branch[] = [];
  let rest: Node | undefined = ifExpression;
  for (; rest?.is("if_expression"); rest = rest.get("alternative")) {
    branches.push({ condition: unparenthesized(rest.get("condition")), body: bodyOf(rest) });
  }
  return rest ? [...branches, { body: statementsOf(rest) }] : branches;
}

export interface Choice {
  /** The statements of each branch. */
  readonly arms: readonly (readonly Node[])[];
  readonly hasElse: boolean;
}

export function choiceOf(node: Node | undefined): Choice | undefined {
  if (node?.is("if_expression")) {
    const branches = branchesOf(node);
    return { arms: branches.map(({ body }) => body), hasElse: !branches.at(-1)?.condition };
  }
  if (!node?.is("when_expression")) return undefined;
  const entries = entriesOf(node);
  return { arms: entries.map(bodyOf), hasElse: entries.some((entry) => entry.part("else")) };
}

export function entriesOf(when: Node): Node[] {
  return when.childrenOfKind("when_entry");
}

/** The value that a `when` compares, whether or not it gives it a name. */
export function subjectOf(when: Node): Node | undefined {
  return when.get("subject")?.get("value");
}

export function isElseIf(node: Node): boolean {
  return node.field === "alternative";
}

/** The `if` or `when` keyword, with its condition or subject. */
export function headOf(choice: Node): Span {
  return spanOf(choice, choice.part(")") ?? choice.get("subject") ?? choice.parts[0] ?? choice);
}

/** An `if` with no `else` and one statement. */
export function guardOf(node: Node | undefined): { condition: Node; action: Node } | undefined {
  if (!node?.is("if_expression") || node.part("else")) return undefined;
  const [condition, action] = [unparenthesized(node.get("condition")), soleStatementOf(node)];
  return condition && action && { condition, action };
}

/** Whether the last of some statements leaves: by a jump, or by a call that never returns. */
export function endsInJump(statements: readonly Node[]): boolean {
  const last = statements.at(-1);
  return (
    last !== undefined && (last.is(JUMPS) || isLibraryCall(last, "error", "TODO", "exitProcess"))
  );
}
