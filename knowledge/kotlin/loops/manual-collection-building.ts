import { isFreshAt } from "#kotlin/assignments";
import { guardOf } from "#kotlin/branches";
import {
  additionOf,
  familyOf,
  isEmptyCollection,
  isReadOnlyFromHere,
  storeOf,
} from "#kotlin/collections";
import { declareInstead, typeArgumentsWrittenFor } from "#kotlin/editing";
import { JUMPS } from "#kotlin/kinds";
import { ARRAYS, LISTS, SETS } from "#kotlin/library";
import { eachLoopsOf, lambdaFor } from "#kotlin/loops";
import { asOperand, asReceiver } from "#kotlin/precedence";
import { isPure } from "#kotlin/purity";
import { declarationOf, declaredBy } from "#kotlin/scopes";
import { declaredTypeOf, hasType } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote, quoteAll } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    for (const loop of eachLoopsOf(tree)) {
      const { tests, action } = splitFilters(loop.body);
      const [store, addition] = [storeOf(action), additionOf(action)];
      const result = declarationOf((store ?? addition)?.container);
      if (!action || !isFreshAt(result, loop.node) || !isEmptyCollection(result.value)) continue;
      const family = familyOf(declaredTypeOf(result));
      const later = result.references.slice(1);
      if (
        !family ||
        (family === "Map") !== (store !== undefined) ||
        loop.node.containsAny(later) ||
        !later.every(isReadOnlyFromHere)
      )
        continue;
      if (action.has(JUMPS) || tests.some(({ test }) => test.has(JUMPS))) continue;
      // A chain would not make a long text any easier to read.
      if (action.findAll("multiline_string_literal").some((it) => it.endLine > it.line)) continue;
      // Filling a collection with so many fresh values transforms nothing.
      if (declaredBy(loop.node)?.references.length === 0) continue;
      const value = store
        ? `${asOperand(store.key, "infix_expression")} to ${asOperand(store.value, "infix_expression")}`
        : addition?.value.text;
      const steps: [name: string, code: string][] = tests.map(({ test, skips }) => [
        skips ? "filterNot" : "filter",
        test.text,
      ]);
      if (value !== loop.element) steps.push([store ? "associate" : "map", value ?? ""]);
      if (steps.length === 0) continue;
      report(
        loop.header,
        `Build ${quote(result.name)} with ${quoteAll([...new Set(steps.map(([name]) => name))])}.`,
        () => {
          const isPlainSource =
            hasType(loop.iterable, LISTS) ||
            hasType(loop.iterable, SETS) ||
            hasType(loop.iterable, ARRAYS) ||
            hasType(loop.iterable, "IntRange");
          // A later step would lose the smart cast that a test gives.
          const smartCasts = tests.some(
            ({ test }) => test.has(["is_expression", "null_literal"]) || /isNullOr/.test(test.text),
          );
          if (
            !isPlainSource ||
            smartCasts ||
            addition?.isOperator ||
            (tests.length > 0 && !isPure(store?.value ?? addition?.value ?? action))
          )
            return undefined;
          const chain = steps.map(([name, code]) => `.${name} ${lambdaFor(loop, code)}`).join("");
          const typeArguments = typeArgumentsWrittenFor(result);
          const type = typeArguments && family + typeArguments;
          return unsafeFix(
            "Build it in one expression",
            "the steps have no side effects",
            declareInstead(
              result,
              loop.node,
              asReceiver(loop.iterable) + chain + (family === "Set" ? ".toSet()" : ""),
              type,
            ),
          );
        },
      );
    }
  },
});

/** The tests that an element must pass, by `if` or by `continue`, and the one statement behind them. */
function splitFilters(body: readonly Node[]): {
  tests: { test: Node; skips: boolean }[];
  action?: Node;
} {
  const guard = guardOf(body[0]);
  const skips = guard?.action.text === "continue";
  if (!guard || (!skips && body.length > 1))
    return { tests: [], action: body.length === 1 ? body[0] : undefined };
  const { tests, action } = splitFilters(skips ? body.slice(1) : [guard.action]);
  return { tests: [{ test: guard.condition, skips }, ...tests], action };
}
