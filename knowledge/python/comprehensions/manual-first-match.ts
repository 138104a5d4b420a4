import { additionOf } from "#python/accumulation";
import { argumentsOf, isCallTo } from "#python/calls";
import { mentionsOf } from "#python/changes";
import { measuredBy } from "#python/item-changes";
import { iterationOf } from "#python/iteration";
import { isConstant } from "#python/literals";
import { outlivesLoop } from "#python/liveness";
import { isDigestible, replaceSeededLoop } from "#python/pipelines";
import { asElement, asOperand } from "#python/precedence";
import { dependsOnItsScope, isTrivial } from "#python/purity";
import { hasBuiltin, scopeOf } from "#python/scopes";
import { seedOf } from "#python/seeds";
import { assignmentOf, bodyOf, returnedBy, soleStatementOf, soleTestOf } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  for_statement(loop, report) {
    const iteration = iterationOf(loop);
    const test = soleTestOf(loop);
    const [first, last, extra] = bodyOf(test ?? loop);
    if (!iteration || !first || extra) return;
    if (!test && last && stopsAtLength(first, last)) {
      return report(
        iteration.header,
        "This loop only takes the first few items. Use `itertools.islice`.",
      );
    }
    if (test && !last && returnsOrFallsBack(first, loop)) {
      return report(
        iteration.header,
        "This loop only finds the first match. Use `next` with a default.",
      );
    }
    const found = assignmentOf(first);
    if (found?.operator !== "=" || !last?.is("break_statement") || isConstant(found.value)) return;
    if (mentionsOf(found.target, loop).length > 1) return;
    if (outlivesLoop(loop) || dependsOnItsScope(loop) || scopeOf(loop).kind === "class") return;
    const pieces = [
      asElement(found.value),
      `for ${iteration.target.text} in ${asOperand(iteration.iterable)}`,
      ...(test ? [`if ${asOperand(test.get("condition") as Node)}`] : []),
    ];
    if (!isDigestible(pieces.join(" "))) return;
    report(
      iteration.header,
      `This loop only finds the first value for ${quote(found.target)}. Use \`next\` with a default.`,
      () => {
        const seed = seedOf(found.target, loop);
        if (
          !seed ||
          !isConstant(seed.value) ||
          loop.get("alternative") ||
          !hasBuiltin("next", loop)
        )
          return undefined;
        if (!found.target.is("identifier")) return undefined;
        const brackets = ["next((", `), ${asElement(seed.value)})`] as const;
        return unsafeFix(
          "Use `next`",
          "nothing in it raises `StopIteration`",
          replaceSeededLoop(seed, loop, brackets, pieces),
        );
      },
    );
  },
  try_statement(attempt, report) {
    const [, handler, extra] = attempt.children;
    if (extra || handler?.get("value")?.text !== "StopIteration") return;
    const [tried, fallback] = [attempt, handler].map(soleStatementOf);
    const [one, other] = [assignmentOf(tried), assignmentOf(fallback)];
    const areReturns = tried?.is("return_statement") && fallback?.is("return_statement");
    if (!areReturns && !sameCode(one?.target, other?.target)) return;
    const [call, value] = areReturns
      ? [tried?.children[0], fallback?.children[0]]
      : [one?.value, other?.value];
    if (
      !call ||
      !isCallTo(call, "next") ||
      argumentsOf(call).length > 1 ||
      (value && !isTrivial(value))
    )
      return;
    report(
      call,
      `Give \`next\` the default ${quote(value ?? "None")} instead of catching \`StopIteration\`.`,
    );
  },
});

/** `return item` in the loop, and `return None` or the like below it. */
function returnsOrFallsBack(exit: Node, loop: Node): boolean {
  const [value, fallback] = [exit, loop.next].map(returnedBy);
  if (!value || !fallback || isConstant(value) || !isConstant(fallback)) return false;
  return !dependsOnItsScope(loop) && !loop.get("alternative") && isDigestible(loop.text);
}

function stopsAtLength(first: Node, last: Node): boolean {
  const collection = additionOf(first)?.collection;
  if (!collection || !last.is("if_statement") || !soleStatementOf(last)?.is("break_statement"))
    return false;
  return sameCode(measuredBy(last.get("condition")?.children[0]), collection);
}
