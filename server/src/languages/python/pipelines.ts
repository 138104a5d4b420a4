import { replace, type Edit } from "#syntax/edits";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { definitionCalledBy } from "./calls";
import { negationOf } from "./conditions";
import { hasComments, laidOut, removeStatements } from "./editing";
import { iterationOf } from "./iteration";
import { DEFINITIONS } from "./kinds";
import { mayBeReadAfter, outlivesLoop } from "./liveness";
import { asOperand } from "./precedence";
import { dependsOnItsScope } from "./purity";
import { readsOf, scopeOf, sharesVariable, variableOf } from "./scopes";
import type { Seed } from "./seeds";
import { assignmentOf, bodyOf, soleStatementOf } from "./structure";

/** A loop read as a comprehension would be: `for` and `if` clauses around its real work. */
export interface Pipeline {
  readonly loops: readonly Node[];
  /** The code of each clause, such as `for x in xs` or `if x`. */
  readonly clauses: readonly string[];
  /** The iterables and conditions. */
  readonly inputs: readonly Node[];
  /** The statements inside the innermost clause. */
  readonly work: readonly Node[];
}

/** Undefined if no comprehension could stand for the loop's headers. */
export const pipelineOf = perNode((loop): Pipeline | undefined => {
  if (!loop.is("for_statement") || scopeOf(loop).kind === "class") return undefined;
  const pipeline = { loops: [] as Node[], clauses: [] as string[], inputs: [] as Node[] };
  let work: readonly Node[] = [loop];
  for (let [head] = work; head; [head] = work) {
    const otherwise = head.get("alternative");
    if (otherwise && (!otherwise.is("else_clause") || work.length > 1)) break;
    const iteration = work.length === 1 && !otherwise ? iterationOf(head) : undefined;
    const condition = head.is("if_statement") ? head.get("condition") : undefined;
    if (iteration) {
      pipeline.loops.push(head);
      pipeline.clauses.push(`for ${iteration.target.text} in ${asOperand(iteration.iterable)}`);
      work = bodyOf(head);
    } else if (condition && otherwise && isIdle(head)) {
      pipeline.clauses.push(`if ${negationOf(condition)}`);
      work = bodyOf(otherwise);
    } else if (otherwise && !isIdle(otherwise)) {
      break;
    } else if (condition && work.length === 1) {
      pipeline.clauses.push(`if ${asOperand(condition)}`);
      work = bodyOf(head);
    } else if (condition && soleStatementOf(head)?.is("continue_statement")) {
      pipeline.clauses.push(`if ${negationOf(condition)}`);
      work = work.slice(1);
    } else {
      break;
    }
    pipeline.inputs.push(iteration?.iterable ?? (condition as Node));
  }
  return pipeline.loops.length > 0 ? { ...pipeline, work } : undefined;
});

function isIdle(branch: Node): boolean {
  return soleStatementOf(branch)?.is(["pass_statement", "continue_statement"]) ?? false;
}

/** The last of some statements, if the others only name values that are each read once. */
export function afterTemporaries(work: readonly Node[], loop: Node): Node | undefined {
  if (work.length > MOST_TEMPORARIES + 1) return undefined;
  const areTemporaries = work.slice(0, -1).every((statement) => {
    const { target, operator } = assignmentOf(statement) ?? {};
    if (operator !== "=" || !target?.is("identifier")) return false;
    const [read, another] = readsOf(target, loop);
    return read && !another && read.start > statement.end && !outlivesLoop(loop, target);
  });
  return areTemporaries ? work.at(-1) : undefined;
}

const MOST_TEMPORARIES = 2;

/** Whether moving the loop into a comprehension keeps what every name means. */
export function fitsComprehension({ loops, inputs }: Pipeline): boolean {
  const [loop, inner] = loops as [Node, Node?];
  if (loops.length > 2 || dependsOnItsScope(loop)) return false;
  if (loops.some((it) => outlivesLoop(loop, it.get("left")))) return false;
  const later = inner?.get("left");
  return !later || !inputs.some((it) => it.start < (inner as Node).end && isAbove(it, later));
}

/** Whether a clause reads a name before the inner loop has set it. */
function isAbove(input: Node, target: Node): boolean {
  const isEarlier = input.start < target.start || input.parent === target.parent;
  return isEarlier && sharesVariable(target, input);
}

const LONGEST_COMPREHENSION = 130;

/** Whether code is short enough to be read as one expression. */
export function isDigestible(code: string): boolean {
  return code.replace(/\s+/g, " ").length <= LONGEST_COMPREHENSION;
}

/** Replaces a loop and its seed with `seed = …`. Undefined if a comment or a reader would suffer. */
export function replaceSeededLoop(
  seed: Seed,
  loop: Node,
  [open, close]: readonly [string, string],
  pieces: readonly string[],
): Edit[] | undefined {
  if (!seed.isAlone || hasComments(loop)) return undefined;
  const { statement, value } = seed;
  const target = assignmentOf(statement)?.target as Node;
  // After an exception, a handler or another function would see the partial result.
  const attempt = loop.closest("try_statement", DEFINITIONS);
  if (attempt && mayBeSeenAfterFailure(target, attempt)) return undefined;
  if (variableOf(target)?.isCaptured && loop.findAll("call").some(definitionCalledBy)) {
    return undefined;
  }
  const prefix = loop.tree.text.slice(statement.start, value.start);
  return [removeStatements(statement), replace(loop, laidOut(loop, prefix + open, pieces, close))];
}

function mayBeSeenAfterFailure(target: Node, attempt: Node): boolean {
  const variable = variableOf(target);
  if (!variable || mayBeReadAfter(variable, attempt)) return true;
  return attempt.children.slice(1).some((clause) => clause.containsAny(variable.reads));
}
