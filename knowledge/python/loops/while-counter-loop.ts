import { additionOf, offsetOf, stepOf } from "#python/accumulation";
import { isCallTo } from "#python/calls";
import { mayChangeIn, mentionsOf, rebindsVariableOf, usageOf } from "#python/changes";
import { MIRRORED_OPERATORS } from "#python/conditions";
import { removeStatements } from "#python/editing";
import { canFallThrough, isEndless } from "#python/flow";
import { measuredBy } from "#python/item-changes";
import { isCompiled } from "#python/iteration";
import { isConstant, numberOf } from "#python/literals";
import { mayBeReadAfter } from "#python/liveness";
import { canBeSkipped } from "#python/passes";
import { isLibraryModule, isSettledCode } from "#python/program-shape";
import { isPure } from "#python/purity";
import {
  hasBuiltin,
  isParameter,
  sharesVariable,
  variableOf,
  variablesIn,
  type Variable,
} from "#python/scopes";
import { reachingSeedOf, seedOf } from "#python/seeds";
import {
  bodyOf,
  branchesOf,
  headerOf,
  isInLoop,
  operatorOf,
  soleStatementOf,
  statementOf,
  unparenthesized,
} from "#python/structure";
import { typeOf } from "#python/types";
import { detect, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  while_statement(loop, report) {
    const exit = isEndless(loop) ? exitTestOf(loop) : undefined;
    const test = unparenthesized(exit ?? loop.get("condition"));
    const written = operatorOf(test) ?? "";
    const operator = exit ? (CONTINUING[written] ?? "") : written;
    const [left, right] = test?.children ?? [];
    if (!left || !right || !/^(?:[<>]=?|!=)$/.test(operator) || isCompiled(loop)) return;
    checkCounter(loop, left, operator, right, report);
    checkCounter(loop, right, MIRRORED_OPERATORS[operator] as string, left, report);
    if (operator === "<" && !isLibraryModule(loop.tree)) checkFilling(loop, left, right, report);
  },
});

/** The comparison that holds while a loop goes on, for each one that ends it. */
const CONTINUING: Readonly<Record<string, string>> = {
  "==": "!=",
  ">": "<=",
  ">=": "<",
  "<": ">=",
  "<=": ">",
};

/** The condition of an `if …: break` that opens or closes a loop's body. */
function exitTestOf(loop: Node): Node | undefined {
  const body = bodyOf(loop);
  const exit = [body.at(-1), body[0]].find(
    (it) =>
      it?.is("if_statement") &&
      !it.get("alternative") &&
      soleStatementOf(it)?.is("break_statement"),
  );
  return exit?.get("condition");
}

function checkCounter(
  loop: Node,
  counter: Node,
  operator: string,
  bound: Node,
  report: Report,
): void {
  const variable = variableOf(counter);
  const steps = loop.within(variable?.writes ?? []).map(statementOf);
  const step = stepOf(steps[0]);
  if (!variable || !step || !steps.every((it) => stepOf(it) === step)) return;
  if (operator === "!=" ? Math.abs(step) !== 1 : operator.startsWith("<") !== step > 0) return;
  if (!runsOncePerPass(steps, bodyOf(loop)) || canBeSkipped(steps.at(-1) as Node, loop)) return;
  if (!isSteady(bound, loop) || typeOf(bound) === "float") return;
  // Settled code may be comparing with infinity or its own kind of number, which `range` refuses.
  if (typeOf(bound) !== "int" && isSettledCode(loop.tree)) return;
  const seed = reachingSeedOf(counter, loop);
  if (!seed && !isSetOnlyOnce(variable, steps, loop)) return;
  const start = seed?.value ?? variable.bindings[0]?.value;
  const isWhole = typeOf(start) === "int" || Number.isInteger(numberOf(start));
  // What is handed in and then moves in steps of one is a count.
  const isHandedIn = Math.abs(step) === 1 && isParameter(start ?? counter) && !typeOf(start);
  if (!isWhole && !isHandedIn) return;
  const isChecked = isCheckedForExhaustion(variable, loop, bound);
  // Stepped first thing, the counter ends on the value that `for` would leave in it.
  const isSteppedFirst = steps[0] === bodyOf(loop)[0] && steps[0]?.next && !variable.isRedirected;
  if (!isChecked && !isSteppedFirst && isReadAfter(variable, loop)) return;
  report(
    headerOf(loop),
    `${quote(counter)} just counts towards ${quote(bound)}. Use a \`for\` loop over a \`range\`.`,
    () =>
      isChecked || isEndless(loop) ? undefined : useRange(loop, counter, operator, bound, steps),
  );
}

function isSetOnlyOnce(variable: Variable, steps: Node[], loop: Node): boolean {
  return variable.writes.length === steps.length + 1 && !isInLoop(loop);
}

function isReadAfter(variable: Variable, loop: Node): boolean {
  if (variable.isRedirected || sharesName(variable, loop.get("alternative"))) return true;
  if (!variable.isCaptured) return mayBeReadAfter(variable, loop);
  return variable.reads.some((read) => read.start > loop.end);
}

function sharesName({ references }: Variable, area: Node | undefined): boolean {
  return area?.containsAny(references) ?? false;
}

/** Whether every path through the statements runs exactly one of the steps, or leaves. */
function runsOncePerPass(steps: Node[], statements: readonly Node[]): boolean {
  const [holder, another] = statements.filter((statement) => statement.containsAny(steps));
  if (!holder) return !canFallThrough(statements);
  if (another) return false;
  if (steps.includes(holder)) return true;
  if (!holder.is("if_statement") || !holder.part("else_clause")) return false;
  return branchesOf(holder).every(({ body }) => runsOncePerPass(steps, body));
}

function isSteady(bound: Node, loop: Node): boolean {
  if (!isPure(bound) || rebindsVariableOf(bound, loop)) return false;
  const isPlain = !bound.has(["call", "attribute", "subscript"]);
  if (isPlain) return !variablesIn(bound).some(({ isRedirected }) => isRedirected);
  return !mayChangeIn(bound, loop);
}

function useRange(
  loop: Node,
  counter: Node,
  operator: string,
  bound: Node,
  [last, another]: Node[],
): Fix | undefined {
  const seed = seedOf(counter, loop);
  const step = stepOf(last) as number;
  if (!last || another || last !== bodyOf(loop).at(-1) || operator === "!=") return undefined;
  if (!seed?.isAlone || typeOf(seed.value) !== "int" || typeOf(bound) !== "int") return undefined;
  if (variableOf(counter)?.isCaptured || !hasBuiltin("range", loop)) return undefined;
  if (seed.statement.next !== loop && !isConstant(seed.value)) return undefined;
  if (sharesVariable(counter, seed.value)) return undefined;
  const stop = operator.endsWith("=") ? shifted(bound, Math.sign(step)) : bound.text;
  const args = [seed.value.text, stop, String(step)].slice(0, step === 1 ? 2 : 3);
  if (step === 1 && args[0] === "0") args.shift();
  return unsafeFix(
    "Use `for` and `range`",
    `${quote(bound)} stays the same`,
    removeStatements(seed.statement),
    replace(headerOf(loop), `for ${counter.text} in range(${args.join(", ")})`),
    removeStatements(last),
  );
}

function shifted(bound: Node, by: number): string {
  const value = numberOf(bound);
  if (value !== undefined) return String(value + by);
  const { base, offset } = offsetOf(bound);
  if (offset === -by) return base.text;
  const isLoose = bound.is(LOOSE) || /^(?:[|&^]|<<|>>)$/.test(operatorOf(bound) ?? "");
  return `${isLoose ? `(${bound.text})` : bound.text} ${by > 0 ? "+" : "-"} 1`;
}

const LOOSE = ["conditional_expression", "boolean_operator"];

function checkFilling(loop: Node, length: Node, bound: Node, report: Report): void {
  const items = isCallTo(length, "len") ? measuredBy(length) : undefined;
  if (!items?.is("identifier") || !seedOf(items, loop)?.value.is("list")) return;
  const [change, another] = mentionsOf(items, loop).filter((it) => usageOf(it) !== "read");
  const statement = change && statementOf(change);
  if (!statement || another || statement.parent !== loop.get("body")) return;
  if (additionOf(statement)?.type !== "list" || canBeSkipped(statement, loop)) return;
  if (!isSteady(bound, loop)) return;
  report(
    headerOf(loop),
    `${quote(items)} gains one item on every pass, so the number of passes is known. Use a \`for\` loop over a \`range\`.`,
  );
}

/** An `if` just below that compares the counter with its bound is the `else` of a `for`. */
function isCheckedForExhaustion(variable: Variable, loop: Node, bound: Node): boolean {
  const check = loop.next;
  const test = check?.is("if_statement") ? check.get("condition") : undefined;
  if (!check || !test?.children.some((side) => sameCode(side, bound))) return false;
  const reads = check.within(variable.reads);
  return reads.length === 1 && reads[0]?.parent === test && !isReadAfter(variable, check);
}
