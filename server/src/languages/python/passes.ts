import type { Node } from "#syntax/node";
import { canComplete, continuesOf, loopLeftBy } from "./flow";
import { LOOPS } from "./kinds";

/** Whether the loop can start another pass once a statement in its body has run. */
export function canRepeatAfter(statement: Node, loop: Node): boolean {
  if (statement.is(["return_statement", "raise_statement"])) return false;
  for (let node = statement; node !== loop && node.parent; node = node.parent) {
    if (!node.parent.is("block") || node.is("case_clause")) continue;
    for (let later = node.next; later; later = later.next) {
      const jumps = later.findAll(["break_statement", "continue_statement"]);
      if (jumps.some((it) => it.is("continue_statement") && loopLeftBy(it) === loop)) return true;
      if (canComplete(later)) continue;
      const left = jumps.map(loopLeftBy).find((it) => it !== loop && it?.contains(node));
      return left !== undefined && canRepeatAfter(left, loop);
    }
  }
  return true;
}

/** Whether a `continue` above a statement of the loop can skip it. */
export function canBeSkipped(statement: Node, loop: Node): boolean {
  return continuesOf(loop).some((jump) => jump.start < statement.start);
}

/** The loop or function that has nothing more to do once a statement has run. */
export function endedBy(statement: Node): Node | undefined {
  const owner = statement.parent?.parent;
  if (statement.next || !owner) return undefined;
  if (owner.is(LOOPS) || owner.is("function_definition")) return owner;
  if (owner.is(["if_statement", "with_statement"])) return endedBy(owner);
  if (owner.is("try_statement")) return owner.part("else_clause") ? undefined : endedBy(owner);
  if (owner.is("case_clause")) return endedBy(owner.closest("match_statement") as Node);
  const isClause = owner.is(["elif_clause", "else_clause", "except_clause"]);
  return isClause ? endedBy(owner.parent as Node) : undefined;
}
