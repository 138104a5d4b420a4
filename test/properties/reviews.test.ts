import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadKnowledge } from "#rules/knowledge";
import { printTree } from "#syntax/print";
import { nodesIn } from "#syntax/similarity";
import { LANGUAGE_IDS } from "#syntax/source";
import type { Review } from "../../server/src/engine/finding";
import { fixAll } from "../../server/src/engine/fix-all";
import { sourceOf, strictReviewer, THOROUGH } from "../support";
import { examplesOf, mutate, mutated, mutation, oneOf, runs, TIME_OUT } from "./mutations";

function summaryOf({ tree, findings }: Review) {
  return findings.map(({ rule, start, message }) => [rule.id, tree.lines.lineAt(start), message]);
}

function spansOf({ tree }: Review) {
  return [...nodesIn(tree.root), ...tree.comments]
    .map(({ start, end, text, order, lastOrder, index, parent }) =>
      [start, end, text.slice(0, 50), order, lastOrder, index, parent?.order].join(),
    )
    .join("\n");
}

describe.each(LANGUAGE_IDS)("%s", { timeout: TIME_OUT }, async (id) => {
  const { language, rules } = await loadKnowledge(id);
  const examples = examplesOf(id);
  const reviewer = await strictReviewer(id);
  const review = (text: string) =>
    reviewer.reviewTree(language.parse(sourceOf(id, text)), rules, THOROUGH);

  test("bad input: nothing throws, ranges are in the text, and fixes add no syntax error", () => {
    const property = fc.property(mutated(examples), (text) => {
      const { tree, findings } = review(text);
      for (const { start, end } of [
        ...findings,
        ...reviewer.explain(tree, rules, THOROUGH),
        ...nodesIn(tree.root),
      ]) {
        if (!(0 <= start && start <= end && end <= text.length))
          expect.fail(`${start}–${end} is outside`);
      }
      const fixed = fixAll(reviewer, tree, { rules, settings: THOROUGH, unsafe: true }).tree.text;
      expect(language.parse(sourceOf(id, fixed)).errors.length).toBeLessThanOrEqual(
        tree.errors.length,
      );
    });
    fc.assert(property, runs(1000));
  });

  test.each([true, false])(
    "after any edits, all is as in a fresh parse (recycling: %s)",
    async (recycles) => {
      const reviewer = await strictReviewer(id, { recycles });
      const document = fc
        .array(oneOf(examples), { minLength: 1, maxLength: 12, size: "max" })
        .map((parts) => parts.join("\n"));
      const edits = fc.array(fc.tuple(mutation, fc.boolean()), { minLength: 1, maxLength: 6 });
      const property = fc.property(document, edits, (original, steps) => {
        let text = original;
        reviewer.parse(sourceOf(id, text));
        for (const [step, startsOver] of steps) {
          text = mutate(startsOver ? original : text, step);
          const [kept, fresh] = [
            reviewer.review(sourceOf(id, text), rules, THOROUGH),
            review(text),
          ];
          expect(printTree(kept.tree.root)).toBe(printTree(fresh.tree.root));
          expect(spansOf(kept)).toBe(spansOf(fresh));
          expect(kept.tree.errors).toEqual(fresh.tree.errors);
          expect(summaryOf(kept)).toEqual(summaryOf(fresh));
        }
      });
      fc.assert(property, runs(60));
    },
  );

  test("CRLF line ends and a missing final newline change no finding", () => {
    for (const text of examples) {
      const expected = summaryOf(review(text));
      expect(summaryOf(review(text.replaceAll("\n", "\r\n"))), text).toEqual(expected);
      expect(summaryOf(review(text.slice(0, -1))), text).toEqual(expected);
    }
  });
});
