import { additionOf, emptyCollectionOf, type Addition } from "#python/accumulation";
import { argumentsOf, isCallTo, methodCallOf } from "#python/calls";
import { isChangedIn, mentionsOf, rebindsVariableOf } from "#python/changes";
import { hasComments } from "#python/editing";
import { measuredBy } from "#python/item-changes";
import { enumerationOf, iterationOf, rangeOf, type Iteration } from "#python/iteration";
import { COMPREHENSIONS, SCALAR_LITERALS } from "#python/kinds";
import { MUTATING_METHODS } from "#python/library";
import { numberOf } from "#python/literals";
import {
  afterTemporaries,
  fitsComprehension,
  isDigestible,
  pipelineOf,
  replaceSeededLoop,
  type Pipeline,
} from "#python/pipelines";
import { asElement, asOperand } from "#python/precedence";
import { isLibraryModule, isSettledCode } from "#python/program-shape";
import { isPure, isPureCall, isTrivial } from "#python/purity";
import { readsOf, scopeOf, soleValueOf, variableOf, type Variable } from "#python/scopes";
import { isSeenHalfDone, reachingSeedOf, type Seed } from "#python/seeds";
import {
  assignmentOf,
  branchesOf,
  headerOf,
  loopsAround,
  operatorOf,
  rootNameOf,
  soleStatementOf,
  statementOf,
  type Assignment,
} from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

const BRACKETS = { list: ["[", "]"], set: ["{", "}"], dict: ["{", "}"] } as const;

const LONGEST_ELEMENT = 50;
/** Calls that are made for what they do, and whose result only says how it went. */
const ACTION =
  /^_*(?:try|cancel|acquire|release|send|write|save|store|delete|remove|kill|stop|start|run|execute|connect|close|register|submit|put|add|insert|update|create|move|upload|download|install|wait|pop|set)(?![a-z])/;

interface Filling extends Addition {
  /** The code that stands first in the comprehension. */
  readonly element: string;
  /** Whether `element` only shows the length, as temporaries are still to be folded in. */
  readonly isSketch?: boolean;
}

export default detect("function", {
  for_statement(loop, report) {
    const pipeline = pipelineOf(loop);
    const filling = pipeline && fillingOf(pipeline.work, loop);
    if (!pipeline || !filling) return;
    const { collection, type, element } = filling;
    const seed = reachingSeedOf(collection, loop) ?? soleSeedOf(collection, loop);
    if (!seed || isShared(seed) || !isPure(collection)) return;
    if (!collection.is("identifier") && rebindsVariableOf(collection, loop)) return;
    const isEmpty = emptyCollectionOf(seed.value) === type;
    if (!isEmpty && !fillsEverySlot(filling, seed, pipeline)) return;
    const last = pipeline.work.at(-1) as Node;
    const isCopied = type === "list" && assignmentOf(last)?.operator === "=";
    const additions = last.is("if_statement") || isCopied ? 2 : 1;
    if (
      mentionsOf(collection, isEmpty ? loop : (loop.get("body") as Node)).length > additions ||
      isExplained(loop)
    )
      return;
    const pieces = [element, ...pipeline.clauses];
    if (!isDigestible(pieces.join(" ")) || !fitsComprehension(pipeline)) return;

    if (filling.value.has(COMPREHENSIONS) && pipeline.clauses.length > 1) return;
    if (filtersForEffect(pipeline) || isDenseTable(filling, pipeline)) return;
    if (pipeline.loops.length > 1 && isFilledFurther(collection, loop)) return;
    if (isGuardedStride(loop, seed) || isSeenHalfDone(collection, loop)) return;
    if (isFilledByOtherBranch(collection, loop, seed)) return;
    if (isLibraryModule(loop.tree) && readsAsWellAsItIs(loop, collection, last)) return;
    if (isSettledCode(loop.tree) && needsReshaping(filling, loop, seed)) return;
    if (isEmpty && filling.key && filling.value.is(SCALAR_LITERALS) && isTrivial(filling.value)) {
      // With keys that are worked out, one value for all is a set in disguise.
      if (pipeline.clauses.length > 1 || !sameCode(filling.key, loop.get("left"))) return;
      const call = `dict.fromkeys(${asElement(loop.get("right") as Node)}, ${filling.value.text})`;
      return report(
        headerOf(loop),
        `This loop gives every key of ${quote(collection)} one value. Write ${quote(call)}.`,
      );
    }
    const kind = isEmpty ? type : "list";
    report(
      headerOf(loop),
      `This loop only fills ${quote(collection)}. Build it with a ${kind} comprehension.`,
      () => {
        if (!isEmpty || filling.isSketch || !keepsOrder(filling, loop)) return undefined;
        return unsafeFix(
          `Use a ${kind} comprehension`,
          `nothing looks at ${quote(collection)} while it is built`,
          replaceSeededLoop(seed, loop, BRACKETS[type], pieces),
        );
      },
    );
  },
});

/** After `a = b = []`, a new collection under one name would leave the other empty. */
function isShared({ value }: Seed): boolean {
  return value.parent?.parent?.is("assignment") === true;
}

/** The loop is there to do something to some of the items, which a comprehension would hide. */
function filtersForEffect({ inputs, loops, work }: Pipeline): boolean {
  const filters = inputs.filter((input) => !loops.includes(input.parent as Node));
  if (filters.length === 0) return false;
  const nameCalled = (call: Node): string =>
    methodCallOf(call)?.name ?? call.get("function")?.text ?? "";
  const acts = (call: Node): boolean => !isPureCall(call) && ACTION.test(nameCalled(call));
  const mutates = (call: Node): boolean => MUTATING_METHODS.has(methodCallOf(call)?.name ?? "");
  return (
    filters.some((filter) => filter.findAll("call").some((call) => acts(call) || mutates(call))) ||
    (additionOf(work.at(-1))?.value.findAll("call").some(mutates) ?? false)
  );
}

/** Two loops, a worked-out key and a worked-out value are too much for one expression. */
function isDenseTable({ key, value }: Filling, { loops }: Pipeline): boolean {
  return loops.length > 1 && key !== undefined && !isTrivial(key) && !isTrivial(value);
}

function fillingOf(work: readonly Node[], loop: Node): Filling | undefined {
  const [first, second] = work;
  if (!first) return undefined;
  if (second) return throughTemporaries(work, loop);
  if (first.is("if_statement")) return eitherOf(first);
  const addition = additionOf(first);
  return addition && { ...addition, element: elementOf(addition, asElement) };
}

function elementOf({ key, value }: Addition, codeOfPart: (part: Node) => string): string {
  return key ? `${codeOfPart(key)}: ${codeOfPart(value)}` : codeOfPart(value);
}

/** Values that are named on a line or two and added on the next. */
function throughTemporaries(work: readonly Node[], loop: Node): Filling | undefined {
  const addition = additionOf(work.at(-1));
  if (!addition || !afterTemporaries(work, loop)) return undefined;
  const temporaries = work.slice(0, -1).flatMap((statement) => assignmentOf(statement) ?? []);
  const { target, value } = temporaries[0] as Assignment;
  const [read] = readsOf(target, loop);
  if (temporaries.length === 1 && (read === addition.value || read === addition.key)) {
    const element = elementOf(addition, (it) => asElement(it === read ? value : it));
    return { ...addition, element };
  }
  const element = elementOf(addition, asElement) + temporaries.map((it) => it.value.text).join("");
  return element.length <= LONGEST_ELEMENT ? { ...addition, element, isSketch: true } : undefined;
}

/** An `if` and an `else` that each append a plain value to the same list. */
function eitherOf(choice: Node): Filling | undefined {
  const otherwise = choice.get("alternative");
  if (!otherwise?.is("else_clause")) return undefined;
  const [one, other] = [choice, otherwise].map((it) => additionOf(soleStatementOf(it)));
  if (!one || !other || one.key || one.type !== other.type) return undefined;
  if (!sameCode(one.collection, other.collection)) return undefined;
  if (!isTrivial(one.value) || !isTrivial(other.value)) return undefined;
  const test = asOperand(choice.get("condition") as Node);
  const element = `${asOperand(one.value)} if ${test} else ${asOperand(other.value)}`;
  return element.length <= LONGEST_ELEMENT ? { ...one, element } : undefined;
}

/** A collection that is created further out, and filled nowhere else. */
function soleSeedOf(collection: Node, loop: Node): Seed | undefined {
  const value = soleValueOf(collection);
  if (!value || scopeOf(value) !== scopeOf(loop)) return undefined;
  if (loopsAround(loop)[0] !== loopsAround(value)[0]) return undefined;
  const { reads } = variableOf(collection) as Variable;
  const isUntouched = reads[0] === collection && value.parent?.parent?.parent === loop.parent;
  return isUntouched ? { statement: statementOf(value), value, isAlone: false } : undefined;
}

/** `xs = [0] * n`, and then `xs[i] = …` for every `i`. */
function fillsEverySlot({ key, collection }: Filling, seed: Seed, pipeline: Pipeline): boolean {
  const [loop] = pipeline.loops as [Node];
  const enumeration = enumerationOf(iterationOf(loop) as Iteration);
  if (enumeration && !enumeration.start && pipeline.clauses.length === 1) {
    const isCopy =
      isCallTo(seed.value, "list") && sameCode(argumentsOf(seed.value)[0], enumeration.items);
    const isSized = sameCode(measuredBy(seed.value.get("right")), enumeration.items);
    return (isCopy || isSized) && sameCode(key, enumeration.index);
  }
  const [slots, size] = operatorOf(seed.value) === "*" ? seed.value.children : [];
  if (!slots?.is("list") || slots.children.length !== 1 || pipeline.clauses.length > 1)
    return false;
  const range = rangeOf(loop.get("right") as Node);
  if (!range || range.step || (range.start && numberOf(range.start) !== 0)) return false;
  const isWhole = sameCode(range.stop, size) || sameCode(measuredBy(range.stop), collection);
  return isWhole && sameCode(key, loop.get("left"));
}

/** A loop with a remark or a long step, or the first of several that fill one collection. */
function readsAsWellAsItIs(loop: Node, collection: Node, last: Node): boolean {
  if (hasComments(loop)) return true;
  if (last.is("expression_statement") && last.line !== last.endLine) return true;
  return isFilledFurther(collection, loop);
}

/** The empty start serves another path too, or the steps or their order would have to change. */
function needsReshaping(filling: Filling, loop: Node, seed: Seed): boolean {
  return seed.statement.parent !== loop.parent || !!filling.isSketch || !keepsOrder(filling, loop);
}

function isFilledFurther(collection: Node, loop: Node): boolean {
  return loop.next !== undefined && isChangedIn(collection, loop.next);
}

/** The branches share one empty start, and read best when they fill it alike. */
function isFilledByOtherBranch(collection: Node, loop: Node, seed: Seed): boolean {
  const choice = loop
    .ancestors()
    .find((it) => it.is("if_statement") && it.parent === seed.statement.parent);
  return (
    choice !== undefined &&
    branchesOf(choice).some(
      ({ body }) =>
        !body[0]?.parent?.contains(loop) && body.some((it) => isChangedIn(collection, it)),
    )
  );
}

/** Index arithmetic under an `if`: the empty start has to stay, and nothing gets simpler. */
function isGuardedStride(loop: Node, seed: Seed): boolean {
  const guard = loop.closest("if_statement");
  if (!guard || guard.contains(seed.statement)) return false;
  return rangeOf(loop.get("right") as Node)?.step !== undefined;
}

/** One remark can move above a comprehension, but a running commentary has no place in it. */
function isExplained(loop: Node): boolean {
  const { tree } = loop;
  return tree.commentsIn(loop).filter(({ start }) => tree.lines.startsLine(start)).length > 1;
}

/** An assignment works out the value first, and a dict comprehension the key. */
function keepsOrder({ key, collection }: Filling, loop: Node): boolean {
  const effects = (loop.get("body") as Node).findAll("call").filter((call) => !isPureCall(call));
  const container = collection.get("value");
  if (container && readsOf(rootNameOf(container) ?? container, loop).length > 1) return false;
  const owner = collection.get("object");
  if (owner && effects.some((call) => sameCode(methodCallOf(call)?.receiver, owner))) return false;
  return !key || effects.length < 2;
}
