import { storeInto } from "#python/bindings";
import { isCalculation } from "#python/calculations";
import {
  argumentOf,
  argumentsOf,
  calleeOf,
  callsTo,
  definitionCalledBy,
  isCallTo,
  methodCallOf,
} from "#python/calls";
import { isShortCollection } from "#python/collection-evidence";
import { isTestFile } from "#python/files";
import { canLeaveEarly } from "#python/flow";
import { isCompiled, loopHeadedBy } from "#python/iteration";
import { ITERATIONS, LOOPS, STATEMENTS } from "#python/kinds";
import { busyLoopAround, isInvariantIn } from "#python/loop-work";
import { isSettledCode } from "#python/program-shape";
import { isPure } from "#python/purity";
import { readsOf, soleValueOf, variableOf } from "#python/scopes";
import { headerOf, operatorOf, rootNameOf, statementOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect, minorIf } from "#rules/detector";
import { quote } from "#rules/message";
import { mentionOf } from "#syntax/line-searches";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { sameCode } from "#syntax/similarity";

const mentionsNumpy = mentionOf(/\b(numpy|np)\b/);

// In a notebook, `np` is imported by another cell.
const DRAWS = [
  ...words("rand random randn randint uniform normal choice poisson binomial exponential"),
];
const SCALAR_FUNCTIONS = words(
  "abs min max int float round len range xrange sum pow enumerate zip",
);
const ONLY_STEERS = /^(?:x?range|len|enumerate|zip)$|\.(?:array_equal|allclose)$/;
const ELEMENT_STATEMENTS = words(
  "expression_statement if_statement for_statement continue_statement pass_statement",
);

export default detect("function", {
  file(root, report) {
    const { tree } = root;
    if (
      !mentionsNumpy(tree) ||
      /^\s*(import|from) +(jax|cython)\b/m.test(tree.text) ||
      isTestFile(tree)
    )
      return;
    let covered: Node | undefined;
    for (const header of root.findAll(ITERATIONS)) {
      const loop = loopHeadedBy(header);
      const array = covered?.contains(header) ? undefined : arrayWalkedBy(header, loop);
      if (
        !array ||
        isShortCollection(header.get("right")) ||
        isCompiled(loop) ||
        !isElementWise(loop)
      )
        continue;
      covered = loop;
      // The author of settled code has often looked for a whole-array form, and found none.
      const say = minorIf(isSettledCode(tree), report);
      say(
        headerOf(header),
        `This goes through ${quote(array)} one element at a time. Use a whole-array operation.`,
      );
    }
    for (const draw of callsTo(
      tree,
      ...DRAWS.flatMap((name) => [`numpy.random.${name}`, `np.random.${name}`]),
    )) {
      const loop = busyLoopAround(draw);
      if (!loop || loop.is("while_statement") || isCompiled(draw)) continue;
      if (loop.is(LOOPS) && (statementOf(draw).parent?.parent !== loop || canLeaveEarly(loop)))
        continue;
      const isSized =
        argumentOf(draw, 2, "size") !== undefined ||
        (/\.rand(n|om)?$/.test(calleeOf(draw) ?? "") && argumentsOf(draw).length > 0);
      if (isSized || !argumentsOf(draw).every((it) => isPure(it) && isInvariantIn(it, loop)))
        continue;
      report(
        draw,
        "This draws one number on each pass. Draw them all in one call, by giving a size.",
      );
    }
  },
});

function isArray(node: Node | undefined): boolean {
  if (typeOf(node) === "ndarray") return true;
  const value = soleValueOf(node);
  if (variableOf(node)?.reads.some((read) => read.parent?.get("attribute")?.text === "shape"))
    return true;
  return (
    /^(numpy|np)\.(?!.*(split|shape|nonzero|where|meshgrid|histogram|gradient|indices))/.test(
      calleeOf(value) ?? "",
    ) && !/dtype=object/.test(value?.text ?? "")
  );
}

/** The array that a loop runs over, directly or by index. */
function arrayWalkedBy(header: Node, loop: Node): Node | undefined {
  const iterable = header.get("right");
  const sources = isCallTo(iterable, "enumerate", "zip") ? argumentsOf(iterable) : [iterable];
  const direct = sources.find(isArray);
  if (direct || !isCallTo(iterable, "range", "xrange") || argumentsOf(iterable).length > 2)
    return direct;
  const uses = readsOf(header.get("left"), loop);
  if (uses.some(picksSlice)) return undefined;
  return uses
    .flatMap((use) => (use.field === "subscript" ? (rootNameOf(use.parent) ?? []) : []))
    .find(isArray);
}

/** As in `grid[:, i]`: each pass already works on a whole row or column. */
function picksSlice({ field, parent }: Node): boolean {
  return field === "subscript" && parent?.part("slice") !== undefined && parent.field !== "value";
}

function isElementWise(loop: Node): boolean {
  const body = loop.get("body") as Node;
  if (
    !body.findAll(STATEMENTS).every((it) => it.is(ELEMENT_STATEMENTS)) ||
    body.has(["yield", "await", "string"])
  )
    return false;
  const area = loop.is(LOOPS) ? body : loop;
  const isNumeric = (call: Node): boolean =>
    /^((numpy|np)\.(?!save|load|linalg\.(?!norm))|math\.)/.test(calleeOf(call) ?? "") ||
    SCALAR_FUNCTIONS.has(calleeOf(call) ?? "") ||
    (definitionCalledBy(call) !== undefined && isCalculation(call)) ||
    /^(append|sum|mean|dot|min|max)$/.test(methodCallOf(call)?.name ?? "");
  return area.findAll("call").every(isNumeric) && calculates(area) && !dependsOnEarlierPass(body);
}

/** Moving items into or out of other containers has no whole-array form. */
function calculates(area: Node): boolean {
  return (
    area.has([
      "binary_operator",
      "unary_operator",
      "comparison_operator",
      "augmented_assignment",
    ]) || area.findAll("call").some((call) => !ONLY_STEERS.test(calleeOf(call) ?? ""))
  );
}

function dependsOnEarlierPass(body: Node): boolean {
  return body.findAll(["assignment", "augmented_assignment"]).some((step) => {
    const target = step.get("left") as Node;
    const root = rootNameOf(target);
    const reads = readsOf(root, body).filter((read) => read !== root);
    if (target.is("subscript"))
      return reads.some((read) => !read.ancestors().some((it) => sameCode(it, target)));
    const isOwnSum =
      step.is("assignment") &&
      operatorOf(step.get("right")) === "+" &&
      reads.length === 1 &&
      step.get("right")?.children[0] === reads[0];
    if (step.is("augmented_assignment")) return reads.some((read) => !storeInto(read));
    // A running best is compared with, but feeds nothing else.
    return (
      !isOwnSum &&
      reads.some((read) => read.start < step.end && !read.parent?.is("comparison_operator"))
    );
  });
}
