import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadLanguage } from "#languages/registry";
import { parseDirectly } from "#python/direct/parser";
import { FragmentError } from "#rules/fragment";
import { compilePattern } from "#rules/pattern-detector";
import { parseRuleFile, RuleFileError } from "#rules/rule-file";
import type { Node } from "#syntax/node";
import { LANGUAGE_IDS } from "#syntax/source";
import { findRules } from "../../scripts/knowledge/read-rules";
import { ruleOf, sourceOf, strictReviewer, THOROUGH } from "../support";
import { examplesOf, mutated, runs, TIME_OUT } from "./mutations";

function isWellNested(node: Node): boolean {
  return node.parts.every(
    (part, index) =>
      (node.parts[index - 1]?.end ?? node.start) <= part.start &&
      part.end <= node.end &&
      isWellNested(part),
  );
}

describe("our own parsers", { timeout: TIME_OUT }, () => {
  test("the LaTeX scanner makes a well-nested tree of anything, and each comment once", async () => {
    const latex = await loadLanguage("latex");
    const property = fc.property(mutated(examplesOf("latex"), 10), (text) => {
      const { root, comments } = latex.parse(sourceOf("latex", text));
      expect(isWellNested(root)).toBe(true);
      expect(comments.every(({ start }, index) => start >= (comments[index - 1]?.end ?? 0))).toBe(
        true,
      );
    });
    fc.assert(property, runs(3000));
  });

  test("the direct Python parser makes a well-nested tree, or declines", () => {
    const property = fc.property(mutated(examplesOf("python")), (text) => {
      const tree = parseDirectly(sourceOf("python", text));
      expect(!tree || isWellNested(tree.root)).toBe(true);
    });
    fc.assert(property, runs(3000));
  });

  test("a rule file is read, or refused at one of its lines", () => {
    const files = findRules().map(({ path }) => readFileSync(path, "utf8"));
    const heads = files.map((text) => text.slice(0, text.indexOf("\n---") + 5));
    const property = fc.property(mutated([...files, ...heads], 5), (text) => {
      try {
        expect(
          parseRuleFile(text, { id: "team/a", topic: "team", language: "python" }).data.title,
        ).not.toBe("");
      } catch (error) {
        if (!(error instanceof RuleFileError)) throw error;
        expect(error.line).toBeLessThan(text.split(/\r\n?|\n/).length);
      }
    });
    fc.assert(property, runs(1500));
  });

  test("a pattern is refused with a reason, or runs and fixes without throwing", async () => {
    const cases = await Promise.all(
      LANGUAGE_IDS.map(async (id) => {
        const lines = examplesOf(id).flatMap((code) => code.split("\n").map((line) => line.trim()));
        const tools = {
          language: await loadLanguage(id),
          reviewer: await strictReviewer(id),
          rule: await ruleOf(id, "match: f(a)"),
        };
        return fc.tuple(
          fc.constant(() => tools),
          mutated(lines, 2),
        );
      }),
    );
    const property = fc.property(fc.oneof(...cases), ([toolsOf, code]) => {
      const { language, reviewer, rule } = toolsOf();
      const match = code.replace(/\b[a-z]\w*\b(?=[,)}])/, "$X");
      try {
        const detector = compilePattern(language, {
          forms: [{ match, fix: match }],
          where: {},
          message: "$X",
          safe: false,
        });
        const { findings } = reviewer.review(
          sourceOf(language.id, `${code}\n`),
          [{ ...rule, detector }],
          THOROUGH,
        );
        for (const finding of findings) expect(finding.fix()?.safety).not.toBe("safe");
      } catch (error) {
        if (!(error instanceof FragmentError)) throw error;
      }
    });
    fc.assert(property, runs(1500));
  });
});
