import { stepOf, updateOf, type Update } from "#python/accumulation";
import { storeInto } from "#python/bindings";
import { mentionsOf } from "#python/changes";
import { isPython2 } from "#python/files";
import { importFor } from "#python/imports";
import { isCompiled } from "#python/iteration";
import { STATEMENTS } from "#python/kinds";
import { numberOf } from "#python/literals";
import { outlivesLoop } from "#python/liveness";
import {
  afterTemporaries,
  fitsComprehension,
  isDigestible,
  pipelineOf,
  replaceSeededLoop,
  type Pipeline,
} from "#python/pipelines";
import { asElement } from "#python/precedence";
import { isLibraryModule, isSettledCode } from "#python/program-shape";
import { isPure } from "#python/purity";
import { hasBuiltin, readsOf, sharesVariable } from "#python/scopes";
import { isSeenHalfDone, reachingSeedOf, seedOf, type Seed } from "#python/seeds";
import { bodyOf, headerOf, operatorOf, rootNameOf, soleStatementOf } from "#python/structure";
import { isNumber, isUsedUpByReading, typeOf } from "#python/types";
import { detect, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote, quoteAll } from "#rules/message";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  while_statement(loop, report) {
    const [first, last, extra] = bodyOf(loop);
    const counter = stepOf(last) ? updateOf(last)?.target : undefined;
    const condition = loop.get("condition") as Node;
    if (!first || !counter || extra || !sameCode(condition.children[0], counter)) return;
    const isFiltered = first.is("if_statement") && !first.get("alternative");
    const update = updateOf(isFiltered ? soleStatementOf(first) : first);
    const tool = update && TOOLS[update.operator];
    if (!tool || !isNumber(seedOf(update.target, loop)?.value) || isCompiled(loop)) return;
    const outside = readsOf(update.target, loop).filter(
      (it) => !update.target.parent?.contains(it),
    );
    if (outside.length > 0 || sharesVariable(update.target, update.operand)) return;
    if (!/^[<>]=?$/.test(operatorOf(condition) ?? "") || outlivesLoop(loop, counter)) return;
    report(
      headerOf(loop),
      `This loop only accumulates ${quote(update.target)}. Use \`${tool}\` over a \`range\`.`,
    );
  },
  for_statement(loop, report) {
    const pipeline = pipelineOf(loop);
    const last = pipeline?.work.at(-1);
    if (!pipeline || !last) return;
    if (last.is("if_statement")) return checkBranches(pipeline, report);
    const update = updateOf(last);
    if (!update?.target.is("identifier")) return;
    if (checkTotalAndCount(pipeline, report)) return;
    const { target, operator, operand } = update;
    const tool = TOOLS[operator];
    const seed = tool && afterTemporaries(pipeline.work, loop) && reachingSeedOf(target, loop);
    if (!tool || !seed || !(isNumber(seed.value) || isArithmetic(seed.value))) return;
    if (isSeenHalfDone(target, loop)) return;
    // A call that acts and returns a count is the point of its loop, and the total a by-product.
    if (isLibraryModule(loop.tree) && !isPure(operand)) return;
    if (isSettledCode(loop.tree) && readsAsWellAsItIs(loop, update, seed)) return;
    // Flipping a sign or doubling is no product of items.
    if (operator === "*" && numberOf(operand) !== undefined && pipeline.clauses.length > 1) return;
    const temporaries = pipeline.work.slice(0, -1);
    if ([operand, ...temporaries, ...pipeline.inputs].some((code) => sharesVariable(target, code)))
      return;
    if (["ndarray", "str", "list"].includes(typeOf(operand) ?? "")) return;
    if (pipeline.loops.length > 1 && pipeline.clauses.length > 2) return;
    const pieces = [asElement(operand), ...pipeline.clauses];
    const code = [...pieces, ...temporaries.map(({ text }) => text)].join(" ");
    if (!isDigestible(code) || !fitsComprehension(pipeline)) return;
    report(
      headerOf(loop),
      `This loop only accumulates ${quote(target)}. \`${tool}\` does that in one expression.`,
      () => (temporaries[0] ? undefined : useBuiltin(pipeline, update, seed, pieces)),
    );
  },
});

/** One of several parts of a total, or a matrix formula that is written as textbooks have it. */
function readsAsWellAsItIs(loop: Node, { target, operand }: Update, seed: Seed): boolean {
  if (numberOf(seed.value) === undefined) return true;
  if (loop.next?.is("for_statement") && mentionsOf(target, loop.next).some(storeInto)) return true;
  return operand.findAll("subscript").some((it) => it.getAll("subscript").length > 1);
}

/** The two halves of an average: every item is added to one number, and 1 to another. */
function checkTotalAndCount({ loops, clauses, work }: Pipeline, report: Report): boolean {
  const loop = loops[0] as Node;
  const count = work.find((statement) => stepOf(statement) === 1);
  if (!count || work.length !== 2 || clauses.length > 1) return false;
  const [counter, total] = [updateOf(count), updateOf(work.find((it) => it !== count))];
  const items = loop.get("right") as Node;
  if (!counter || total?.operator !== "+" || !sameCode(total.operand, loop.get("left")))
    return false;
  if (!rootNameOf(items) || isUsedUpByReading(items)) return false;
  if (![counter, total].every(({ target }) => numberOf(seedOf(target, loop)?.value) === 0))
    return false;
  report(
    headerOf(loop),
    `This loop only adds up and counts ${quote(items)}. Use \`sum\` and \`len\`.`,
  );
  return true;
}

/** Two branches that add the same term to one total, or that each count into their own. */
function checkBranches(pipeline: Pipeline, report: Report): void {
  const loop = pipeline.loops[0] as Node;
  const steps = loop.findAll(STATEMENTS).filter((it) => !it.is(["if_statement", "for_statement"]));
  const [one, other] = steps.length === 2 ? steps.map(updateOf) : [];
  if (one?.operator !== "+" || other?.operator !== "+" || !sameCode(one.operand, other.operand))
    return;
  const isOneTotal = sameCode(one.target, other.target);
  const canGoTwice = loop.get("right")?.is("identifier") && numberOf(one.operand) === 1;
  if (!isOneTotal && !canGoTwice) return;
  const isOnlyAddedTo = ({ target }: Update): boolean =>
    target.is("identifier") &&
    numberOf(reachingSeedOf(target, loop)?.value) === 0 &&
    readsOf(target, loop).every((read) => steps.some((step) => step.contains(read)));
  if (![one, other].every(isOnlyAddedTo) || sharesVariable(one.target, one.operand)) return;
  if (!isPure(loop.get("body") as Node) || !fitsComprehension(pipeline)) return;
  const totals = quoteAll(isOneTotal ? [one.target] : [one.target, other.target]);
  report(headerOf(loop), `This loop only accumulates ${totals}. Use \`sum\` with a condition.`);
}

const TOOLS: Readonly<Record<string, string>> = {
  "+": "sum",
  "*": "math.prod",
  "^": "functools.reduce",
};

/** Operators that strings and lists do not have. */
function isArithmetic(value: Node): boolean {
  return value.findAll(["binary_operator", "unary_operator"]).some((it) => {
    const isOutermost = !it.closest(["call", "subscript"], STATEMENTS);
    return isOutermost && ["-", "/", "//", "**"].includes(operatorOf(it) ?? "");
  });
}

function useBuiltin(
  { loops, clauses }: Pipeline,
  { operator, operand }: Update,
  seed: Seed,
  pieces: string[],
): Fix | undefined {
  const loop = loops[0] as Node;
  const start = numberOf(seed.value);
  if (operator === "^" || start === undefined || isPython2(loop.tree)) return undefined;
  const tool = operator === "+" ? { name: "sum", edits: [] } : importFor(loop, "math", "prod");
  if (!tool || !hasBuiltin("sum", loop)) return undefined;
  const isNeutral = seed.value.is("integer") && start === (operator === "+" ? 0 : 1);
  const isPlain = clauses.length === 1 && sameCode(operand, loop.get("left"));
  const rest = isNeutral ? "" : `, ${operator === "+" ? "" : "start="}${seed.value.text}`;
  const [open, close] = isPlain || isNeutral ? ["(", `${rest})`] : ["((", `)${rest})`];
  const terms = isPlain ? [asElement(loop.get("right") as Node)] : pieces;
  return unsafeFix(
    `Use \`${tool.name}\``,
    "the terms are plain numbers",
    tool.edits,
    replaceSeededLoop(seed, loop, [tool.name + open, close], terms),
  );
}
