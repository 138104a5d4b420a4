import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";
import { canComplete, isEndless } from "./flow";
import { LOOPS } from "./kinds";
import { bindingOf, isDynamic, variableOf, variablesIn, type Variable } from "./scopes";
import { bodyOf, branchesOf } from "./structure";

// How a stretch of code can end for a value that a variable holds at its start. Paths on which
// the value is overwritten, or the function is left, set no bit.
const READ = 1;
const NEXT = 2;
const BREAK = 4;
const CONTINUE = 8;

/** A longer `if` chain is not read branch by branch for each variable. */
const MOST_BRANCHES = 40;
/** Reading this many statements is quicker than indexing their block. */
const LONGEST_WALK = 6;

type Mentions = Pick<Variable, "reads" | "writes" | "references">;
const NO_MENTIONS: Mentions = { reads: [], writes: [], references: [] };

/**
 * Whether the value that a variable holds after a statement may be read before it is replaced.
 * Errs toward yes. For a module's variable, other modules that import it are not counted.
 */
export function mayBeReadAfter(variable: Variable, statement: Node): boolean {
  if (variable.isCaptured || isDynamic(variable.scope) || variable.scope.kind === "class")
    return true;
  let outcome = NEXT;
  for (let node = statement; node.parent && node !== variable.scope.node; node = node.parent) {
    const { parent } = node;
    if (parent.is(["block", "module"]) && !node.is("case_clause")) {
      if (outcome & NEXT)
        outcome = (outcome & ~NEXT) | scanAll(variable, parent.children, node.index + 1);
    } else if (parent.is(LOOPS) && node.field === "body") {
      const again = outcome & (NEXT | CONTINUE) ? scanLoop(variable, parent) : 0;
      outcome = (outcome & READ) | again | (outcome & BREAK ? NEXT : 0);
    } else if (parent.is("try_statement")) {
      // Any statement may raise, so the later clauses can see the value whatever follows it.
      const later = parent.children.slice(node.index + 1);
      if (later.some((clause) => clause.containsAny(variable.reads))) return true;
      outcome |= NEXT;
    } else if (parent.is("with_statement")) {
      outcome |= /suppress|raises/i.test(parent.part("with_clause")?.text ?? "") ? NEXT : 0;
    }
    if (outcome & READ) return true;
  }
  return false;
}

/** Goes from one mention to the next, and remembers the outcome from each, so none is read twice. */
function scanAll(variable: Mentions, statements: readonly Node[], from = 0): number {
  const known = outcomesOf(variable);
  const steps: [Node, number][] = [];
  let outcome = NEXT;
  for (let index = from; index < statements.length;) {
    const statement = statements[index] as Node;
    const remembered = known.get(statement);
    if (remembered !== undefined) {
      outcome = remembered;
      break;
    }
    if (isPastLastMention(statement, variable)) break;
    const mentioned = nextMentionIn(statements, index, variable);
    const isFar = mentioned - index > LONGEST_WALK;
    const step = isFar
      ? skip(statement.parent as Node, index, mentioned)
      : scan(variable, statement);
    steps.push([statement, step]);
    if (step & READ || !(step & NEXT)) break;
    index = isFar ? mentioned : index + 1;
  }
  for (const [statement, step] of steps.reverse()) {
    outcome = step & NEXT ? (step & ~NEXT) | outcome : step;
    known.set(statement, outcome);
  }
  return outcome;
}

/** With no mention left below, only a jump back to the top of a loop could matter. */
function isPastLastMention(statement: Node, { references }: Mentions): boolean {
  const last = references.at(-1);
  return last !== undefined && last.order < statement.order && !statement.closest(LOOPS);
}

function outcomesOf({ references: [first] }: Mentions): Map<Node, number> {
  return first ? outcomesByFirstMention(first) : new Map<Node, number>();
}

const outcomesByFirstMention = perNode(() => new Map<Node, number>());

/** The index of the first statement from here on that names the variable, or else their number. */
function nextMentionIn(
  statements: readonly Node[],
  from: number,
  { references }: Mentions,
): number {
  const start = (statements[from] as Node).order;
  const mention = references[firstIndexWhere(references, ({ order }) => order >= start)];
  return firstIndexWhere(statements, ({ lastOrder }) => lastOrder >= (mention?.order ?? Infinity));
}

/** How a stretch of a block that does not name the variable can end. */
function skip(block: Node, from: number, to: number): number {
  const [stop, breaks, continues] = exitsOf(block).map(
    (indexes) => indexes[firstIndexWhere(indexes, (index) => index >= from)] ?? Infinity,
  ) as [number, number, number];
  const last = Math.min(stop, to - 1);
  return (stop < to ? 0 : NEXT) | (breaks <= last ? BREAK : 0) | (continues <= last ? CONTINUE : 0);
}

/** The indexes of a block's statements that never go on, that may break, and that may continue. */
const exitsOf = perNode((block): readonly (readonly number[])[] => {
  const outcomes = block.children.map((statement) => scan(NO_MENTIONS, statement) ^ NEXT);
  return [NEXT, BREAK, CONTINUE].map((bit) =>
    [...outcomes.keys()].filter((index) => (outcomes[index] as number) & bit),
  );
});

function scan(variable: Mentions, statement: Node): number {
  switch (statement.kind) {
    case "break_statement":
      return BREAK;
    case "continue_statement":
      return CONTINUE;
    case "if_statement":
      if (statement.children.length > MOST_BRANCHES) return scanRoughly(variable, statement);
      return branchesOf(statement).reduce(
        (outcome, { condition, body }) =>
          outcome | readsIn(variable, condition) | scanAll(variable, body),
        statement.part("else_clause") ? 0 : NEXT,
      );
    case "for_statement":
    case "while_statement":
      return readsIn(variable, statement.get("right")) | scanLoop(variable, statement);
    case "with_statement":
      return scanSimple(variable, statement.part("with_clause") as Node) === NEXT
        ? scanAll(variable, bodyOf(statement))
        : scanSimple(variable, statement.part("with_clause") as Node);
    case "try_statement":
      return statement.children.reduce(
        (outcome, clause) =>
          outcome | readsIn(variable, clause.get("value")) | scanAll(variable, bodyOf(clause)),
        0,
      );
    case "match_statement":
      return scanRoughly(variable, statement);
    default:
      return scanSimple(variable, statement) & (canComplete(statement) ? READ | NEXT : READ);
  }
}

function scanRoughly(variable: Mentions, statement: Node): number {
  return readsIn(variable, statement) | NEXT | BREAK | CONTINUE;
}

function scanLoop(variable: Mentions, loop: Node): number {
  const isTarget = loop.get("left")?.containsAny(variable.writes);
  const body = isTarget ? 0 : scanAll(variable, bodyOf(loop));
  const header = readsIn(variable, loop.get("condition")) | readsIn(variable, loop.get("left"));
  const ending = isEndless(loop) ? 0 : scanAll(variable, bodyOf(loop.get("alternative")));
  return header | (body & READ) | (body & BREAK ? NEXT : 0) | ending;
}

function scanSimple(variable: Mentions, code: Node): number {
  if (readsIn(variable, code)) return READ;
  const kinds = code.within(variable.writes).map((name) => bindingOf(name)?.kind);
  // `del` needs the name to be bound, and a walrus may be skipped.
  if (kinds.includes("delete")) return READ;
  return kinds.some((kind) => kind !== "walrus" && kind !== "annotation") ? 0 : NEXT;
}

function readsIn(variable: Mentions, code: Node | undefined): number {
  return code?.containsAny(variable.reads) ? READ : 0;
}

/** Whether other code may see what a loop leaves in these names, by default its targets. */
export function outlivesLoop(loop: Node, names = loop.get("left")): boolean {
  if (!names || names.has(["attribute", "subscript"])) return true;
  if (loop.is("for_in_clause")) return false;
  return variablesIn(names).some(
    (it) => it.isRedirected || (!staysInItsLoops(it, loop) && mayBeReadAfter(it, loop)),
  );
}

/** A quick answer for a name such as `item`, which each of many loops binds for itself. */
function staysInItsLoops(variable: Variable, loop: Node): boolean {
  if (variable.writes.length < MANY_BINDINGS || variable.isCaptured || isDynamic(variable.scope))
    return false;
  return (
    variable.scope.kind !== "class" &&
    !binderAround(loop, variable) &&
    isReadOnlyInBinders(variable.writes[0] as Node)
  );
}

const MANY_BINDINGS = 8;

const isReadOnlyInBinders = perNode((name): boolean => {
  const variable = variableOf(name) as Variable;
  const isDeleted = variable.bindings.some(({ kind }) => kind === "delete");
  return !isDeleted && variable.reads.every((read) => binderAround(read, variable));
});

/** The `for` statement that binds a variable, and in whose body a node stands. */
function binderAround(node: Node, variable: Variable): Node | undefined {
  const loop = node.closest("for_statement");
  if (!loop) return undefined;
  const isBinder =
    loop.get("left")?.containsAny(variable.writes) && loop.get("body")?.contains(node);
  return isBinder ? loop : binderAround(loop, variable);
}
