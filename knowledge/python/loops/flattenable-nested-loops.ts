import { additionOf, emptyCollectionOf, offsetOf } from "#python/accumulation";
import { storeInto } from "#python/bindings";
import { isChangedIn } from "#python/changes";
import { hasComments } from "#python/editing";
import { breaksOf, canLeaveEarly } from "#python/flow";
import { importFor } from "#python/imports";
import { enumerationOf, iterationOf, rangeOf, type Iteration } from "#python/iteration";
import { ITERATIONS } from "#python/kinds";
import { outlivesLoop } from "#python/liveness";
import { lookupAround } from "#python/lookups";
import { asElement } from "#python/precedence";
import { isPure } from "#python/purity";
import { readsOf, sharesVariable, soleValueOf, variablesIn } from "#python/scopes";
import { bodyOf, soleStatementOf } from "#python/structure";
import { isUsedUpByReading } from "#python/types";
import { detect, forKinds, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { pattern } from "#rules/pattern";
import { replace } from "#syntax/edits";
import { indentationOf, indentUnitOf, reindented } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect(
  "function",
  forKinds(ITERATIONS, (node, report) => {
    if (checkNestedDicts(node, report)) return;
    const outer = node.is("for_statement") ? node.parent?.parent : node.previous;
    if (!innerOf(node) || (outer && innerOf(outer) === node && areIndependent(nestFrom(outer))))
      return;
    const nest = nestFrom(node);
    const [first, second] = nest;
    if (!first || !second || nest.some((it) => it.node.get("alternative") || breaksOf(it.node)[0]))
      return;
    if (outer && innerOf(outer) === node && startsPast(first, iterationOf(outer))) return;
    if (startsPast(second, first) && leavesItemsAlone(nest.slice(0, 2))) {
      return report(
        first.header,
        "These loops visit each pair or group of distinct items once. Use `itertools.combinations`.",
      );
    }
    const isWorthIt =
      nest.length > 2 ||
      ((sameCode(first.iterable, second.iterable) || isDeep(second)) && !isGrid(nest));
    if (!isWorthIt || !areIndependent(nest)) return;
    report(
      first.header,
      `These ${nest.length} loops only go through every combination. Use \`itertools.product\`.`,
      () => useProduct(nest),
    );
  }),
);

function innerOf(node: Node): Node | undefined {
  const inner = node.is("for_statement") ? soleStatementOf(node) : node.next;
  return inner?.kind === node.kind && node.is(ITERATIONS) ? inner : undefined;
}

function nestFrom(node: Node | undefined): Iteration[] {
  const loop = node && iterationOf(node);
  return loop ? [loop, ...nestFrom(innerOf(node))] : [];
}

function areIndependent([outer, ...inner]: Iteration[]): boolean {
  return inner.every(({ iterable }) => {
    if (!outer || !isPure(iterable) || isUsedUpByReading(iterable)) return false;
    const isFixed = ![outer, ...inner].some(({ target }) => sharesVariable(target, iterable));
    return (
      isFixed &&
      !variablesIn(iterable).some(({ references: [name] }) => isChangedIn(name as Node, outer.area))
    );
  });
}

/** Two counters that index a table, as in `grid[row][column]`. */
function isGrid([first, second]: Iteration[]): boolean {
  return [first, second].every(
    (it) => it && readsOf(it.target, it.area).some((read) => read.field === "subscript"),
  );
}

/** A body that goes at least two levels further in. */
function isDeep({ node, area }: Iteration): boolean {
  return (
    node.is("for_statement") &&
    area.findAll("block").some((it) => it !== area && it.parent?.closest("block") !== area)
  );
}

function startsPast(inner: Iteration, outer: Iteration | undefined): boolean {
  if (!outer) return false;
  const enumeration = enumerationOf(outer);
  const tail = TAIL(inner.iterable);
  const isTail = enumeration && sameCode(tail?.ITEMS, enumeration.items);
  const start = isTail ? tail?.START : rangeOf(outer.iterable) && rangeOf(inner.iterable)?.start;
  if (!start) return false;
  const { base, offset } = offsetOf(soleValueOf(start) ?? start);
  return offset === 1 && sameCode(base, enumeration?.index ?? outer.target);
}

const TAIL = pattern("$ITEMS[$START:]");

/** Loops that store by position, as a sort does, need their indexes. */
function leavesItemsAlone(nest: Iteration[]): boolean {
  return !nest.some(({ target, area }) =>
    readsOf(target, area).some((read) => lookupAround(read) && storeInto(read.parent as Node)),
  );
}

/** The loop that follows `table[key] = {}` in the loop over the keys. */
function levelBelow(node: Node | undefined): Node | undefined {
  const [creation, inner, extra] = node?.is("for_statement") ? bodyOf(node) : [];
  if (!inner?.is("for_statement") || extra) return undefined;
  const { key, value } = additionOf(creation) ?? {};
  return sameCode(key, node?.get("left")) && emptyCollectionOf(value) === "dict"
    ? inner
    : undefined;
}

function checkNestedDicts(node: Node, report: Report): boolean {
  if (!levelBelow(node) || levelBelow(node.parent?.parent)) return false;
  const nest: Iteration[] = [];
  for (let level: Node | undefined = node; level; level = levelBelow(level)) {
    const loop = iterationOf(level);
    if (loop) nest.push(loop);
  }
  if (!nest[0] || !nest[1] || !areIndependent(nest)) return false;
  report(
    nest[0].header,
    `These ${nest.length} loops fill nested dicts with every combination. Use \`itertools.product\`, and one dict with tuples as keys.`,
  );
  return true;
}

function useProduct(nest: Iteration[]): Fix | undefined {
  const [{ node }, last] = [nest[0] as Iteration, nest.at(-1) as Iteration];
  const product = importFor(node, "itertools", "product");
  if (!product || !node.is("for_statement") || hasComments(node)) return undefined;
  if (nest.some((it) => outlivesLoop(node, it.target)) || canLeaveEarly(node)) return undefined;
  const targets = nest.map(({ target }) =>
    target.is("pattern_list") ? `(${target.text})` : target.text,
  );
  const iterables = nest.map(({ iterable }) => asElement(iterable)).join(", ");
  const body = bodyOf(last.node);
  const indentation = indentationOf(node) + indentUnitOf(node.tree);
  const code = reindented(body[0] as Node, body.at(-1) as Node, indentation);
  const header = `for ${targets.join(", ")} in ${product.name}(${iterables}):`;
  return unsafeFix(
    "Use `itertools.product`",
    "each iterable is finite and can be read in advance",
    product.edits,
    code === undefined ? undefined : replace(node, `${header}\n${indentation}${code}`),
  );
}
