import { offsetOf, stepOf, updateOf } from "#python/accumulation";
import { argumentsOf, callTaking, isCallTo, methodCallOf } from "#python/calls";
import { removeStatements } from "#python/editing";
import {
  enumerationOf,
  isReassignedIn,
  iterationOf,
  type Enumeration,
  type Iteration,
} from "#python/iteration";
import { DEFINITIONS, STATEMENTS } from "#python/kinds";
import { numberOf } from "#python/literals";
import { outlivesLoop } from "#python/liveness";
import { resistsRenaming } from "#python/loop-targets";
import { canBeSkipped } from "#python/passes";
import { asElement } from "#python/precedence";
import { isLibraryModule, isSettledCode } from "#python/program-shape";
import { hasBuiltin, readsOf, variableOf } from "#python/scopes";
import { reachingSeedOf } from "#python/seeds";
import { bodyOf, withParentheses } from "#python/structure";
import { typeOf } from "#python/types";
import { nameAssigned } from "#python/value-uses";
import { detect, type Report } from "#rules/detector";
import { safeFix, unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  for_statement(node, report) {
    const loop = iterationOf(node);
    if (!loop) return;
    const enumeration = enumerationOf(loop);
    if (enumeration) checkShiftedIndex(loop, enumeration, report);
    else for (const statement of bodyOf(node)) checkCounter(loop, statement, report);
  },
});

function checkCounter(loop: Iteration, step: Node, report: Report): void {
  const counter = stepOf(step) === 1 ? updateOf(step)?.target : undefined;
  if (!counter?.is("identifier")) return;
  const { node, area, target, iterable } = loop;
  // Numbering a range of numbers is no plainer.
  if (isCallTo(iterable, "range") && isSettledCode(node.tree)) return;
  const seed = reachingSeedOf(counter, node);
  const first = numberOf(seed?.value);
  if (!seed || first === undefined || typeOf(seed.value) !== "int") return;
  if (node.within(variableOf(counter)?.writes ?? []).length > 1) return;
  if (canBeSkipped(step, node)) return;
  const reads = readsOf(counter, node).filter((read) => !step.contains(read));
  if (reads.length === 0 || !reads.every((read) => area.contains(read))) return;
  // Raised first thing, the counter ends on the value that `enumerate` would leave in it.
  const isReadLater = outlivesLoop(node, counter) || isReadOnFailure(counter, node);
  if (isReadLater && (step.previous || variableOf(counter)?.isRedirected)) return;
  const later = reads.filter((read) => read.start > step.start);
  const start = first + (later.length === reads.length ? 1 : 0);
  // From any other number it is an offset into something, and not a count of passes.
  if (start !== 0 && start !== 1) return;

  const message = `${quote(counter)} counts the passes of this loop. Get it from \`enumerate\`.`;
  report(loop.header, message, () => {
    if (isReadLater || !seed.isAlone || (later.length > 0 && later.length < reads.length))
      return undefined;
    if (!hasBuiltin("enumerate", node)) return undefined;
    const item = target.is("pattern_list") ? `(${target.text})` : target.text;
    return unsafeFix(
      "Use `enumerate`",
      `nothing else reads ${quote(counter)}`,
      removeStatements(seed.statement),
      replace(target, `${counter.text}, ${item}`),
      replace(iterable, `enumerate(${asElement(iterable)}${start ? `, start=${start}` : ""})`),
      removeStatements(step),
    );
  });
}

function isReadOnFailure(counter: Node, loop: Node): boolean {
  const attempt = loop.closest("try_statement", DEFINITIONS);
  return attempt !== undefined && readsOf(counter, attempt).some((read) => read.start > loop.end);
}

function checkShiftedIndex(loop: Iteration, { index, start }: Enumeration, report: Report): void {
  const reads = readsOf(index, loop.area);
  if (start || reads.length === 0) return;
  const [opening] = bodyOf(loop.node);
  const message = `${quote(index)} is only used with 1 added. Pass \`start=1\` to \`enumerate\`.`;
  if (stepOf(opening) === 1 && sameCode(updateOf(opening)?.target, index)) {
    return report(loop.header, message);
  }
  const sums = reads.map((read) => read.parent as Node);
  if (!sums.every((sum) => offsetOf(sum).offset === 1)) return;
  if (sums.some(isPosition)) return;
  // A single `+ 1` is as plain as `start=1`, and not worth an edit to settled code.
  if (sums.length === 1 && isLibraryModule(index.tree)) return;
  if (isReassignedIn(loop, index) || outlivesLoop(loop.node, index)) return;
  report(loop.header, message, () => {
    const last = argumentsOf(loop.iterable).at(-1) as Node;
    if (last.is("generator_expression")) return undefined;
    if (sums.some((sum) => resistsRenaming(sum, loop.area))) return undefined;
    const shortened = sums.map((sum) => replace(withParentheses(sum), index.text));
    return safeFix("Start counting at 1", insertAfter(last, ", start=1"), shortened);
  });
}

/** In `items[i + 1]`, `range(i + 1, n)` and `start = i + 1` it is the next place, not a number. */
function isPosition(sum: Node): boolean {
  if (sum.closest("subscript", STATEMENTS)) return true;
  const kept = nameAssigned(sum);
  if (kept) return /pos|start|index|idx|offset|next|end/i.test(kept.text);
  const call = callTaking(sum);
  return isCallTo(call, "range", "itertools.islice") || methodCallOf(call)?.name === "insert";
}
