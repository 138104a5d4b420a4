import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";
import { storeInto } from "./bindings";
import { mentionsOf } from "./changes";
import { canFallThrough } from "./flow";
import { DEFINITIONS } from "./kinds";
import { bindingOf, variableOf } from "./scopes";
import { assignmentOf, bodyOf, statementOf } from "./structure";

// The value with which a name enters the loop that builds on it.

/** An assignment that gives a name the value with which it enters a later statement. */
export interface Seed {
  readonly statement: Node;
  readonly value: Node;
  /** Whether the statement sets nothing else, so that a fix may move or remove it. */
  readonly isAlone: boolean;
}

const FURTHEST_SEED = 12;

/** The assignment to a name or path that is its last mention above a statement, in that block. */
export function seedOf(target: Node, statement: Node): Seed | undefined {
  let above = statement.previous;
  for (let step = 0; above && step < FURTHEST_SEED; step++, above = above.previous) {
    const [mention] = above.is(DEFINITIONS) ? [] : mentionsOf(target, above);
    if (!mention) continue;
    const store = storeInto(mention);
    const value = target.is("identifier") ? bindingOf(mention)?.value : assignmentOf(store)?.value;
    if (!value || !store?.is("assignment") || statementOf(store) !== above) return undefined;
    return { statement: above, value, isAlone: assignmentOf(above)?.target === mention };
  }
  return undefined;
}

/** Like `seedOf`, but also looks above the `with` and `if` statements that hold the statement. */
export function reachingSeedOf(target: Node, statement: Node): Seed | undefined {
  const seed = seedOf(target, statement);
  const owner = statement.parent?.parent;
  const outer = owner?.is(["elif_clause", "else_clause"]) ? owner.parent : owner;
  if (seed || !outer?.is(["with_statement", "if_statement"])) return seed;
  const references = variableOf(target)?.references ?? [];
  const first = references[firstIndexWhere(references, ({ order }) => order >= outer.order)];
  const above = first && statement.contains(first) ? reachingSeedOf(target, outer) : undefined;
  return above && { ...above, isAlone: false };
}

/** Whether code that runs after an exception in the loop can see what it had gathered so far. */
export function isSeenHalfDone(target: Node, loop: Node): boolean {
  const attempt = loop.closest("try_statement", DEFINITIONS);
  if (!attempt?.get("body")?.contains(loop)) return false;
  const handlers = attempt.childrenOfKind("except_clause");
  const clauses = [...handlers, ...attempt.childrenOfKind("finally_clause")];
  const [mention] = clauses.flatMap((clause) => mentionsOf(target, clause));
  if (mention) return !storeInto(mention);
  const lastRead = variableOf(target)?.reads.at(-1);
  const isReadLater = !lastRead || lastRead.start > attempt.end;
  return isReadLater && handlers.some((handler) => canFallThrough(bodyOf(handler)));
}
