import { posix } from "node:path";
import { DESCRIPTIONS } from "#languages/descriptions";
import { loadLanguage } from "#languages/registry";
import type { Detector } from "#rules/detector";
import { linkRule } from "#rules/link-rule";
import type { Rule } from "#rules/rule";
import { parseRuleFile } from "#rules/rule-file";
import type { ParserOptions } from "#syntax/parser";
import type { LanguageId, Neighbours, Source } from "#syntax/source";
import { fixAll } from "../server/src/engine/fix-all";
import { Reviewer } from "../server/src/engine/reviewer";

export const THOROUGH = { profile: "thorough" } as const;

export function sourceOf(language: LanguageId, text: string, more: Partial<Source> = {}): Source {
  return { language, text, path: `example${DESCRIPTIONS[language].extensions[0]}`, ...more };
}

/** Files by their path. */
export function neighboursOf(files: Record<string, string | undefined>): Neighbours {
  return {
    read: (path) => files[path],
    skim: (path, summarize) => (files[path] === undefined ? undefined : summarize(files[path])),
    list: (folder) =>
      Object.keys(files)
        .filter((path) => posix.dirname(path) === posix.join(folder, "."))
        .map((path) => posix.basename(path))
        .sort(),
  };
}

export async function parse(language: LanguageId, text: string, more: Partial<Source> = {}) {
  return (await loadLanguage(language)).parse(sourceOf(language, text, more));
}

/** The node whose text stands between `⟦` and `⟧`. */
export async function markedNode(language: LanguageId, marked: string, more: Partial<Source> = {}) {
  const start = marked.indexOf("⟦");
  const end = marked.indexOf("⟧") - 1;
  const tree = await parse(language, marked.replace(/[⟦⟧]/g, ""), more);
  return tree.root.nodeAt({ start, end });
}

/** A rule from lines of front matter, and optionally a detector. */
export async function ruleOf(
  language: LanguageId,
  matter: string,
  detector?: Detector,
  name = "trial",
) {
  const text = `---\ntitle: Trial\n${matter}\n---\nWhy.\n`;
  const { data } = parseRuleFile(text, { id: `team/${name}`, topic: "team", language });
  return linkRule(await loadLanguage(language), data, detector);
}

/** A reviewer that lets a rule's exception fail the test. */
export async function strictReviewer(language: LanguageId, options?: ParserOptions) {
  return new Reviewer(
    await loadLanguage(language),
    (rule, error) => {
      throw new Error(`${rule.id} threw`, { cause: error });
    },
    options,
  );
}

/** The flagged pieces of code, and the text after all fixes. */
export async function run(rules: readonly Rule[], text: string, unsafe = true) {
  const { language } = rules[0];
  const reviewer = await strictReviewer(language);
  const { tree, findings } = reviewer.review(sourceOf(language, text), rules, THOROUGH);
  const fixed = fixAll(reviewer, tree, { rules, settings: THOROUGH, unsafe }).tree.text;
  reviewer.dispose();
  return { findings, flagged: findings.map((finding) => tree.textOf(finding)), fixed };
}
