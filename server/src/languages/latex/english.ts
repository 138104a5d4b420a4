import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { KIND } from "./kinds";
import { projectOf } from "./project";

const ENGLISH = /english|british|american|canadian|australian/i;
const COMMON_ENGLISH = words("the of and is that with for this are we which be by");
const WORDS_NEEDED_TO_TELL = 60;
const WORDS_SAMPLED = 1000;

/** Whether English conventions apply: by the declared languages, or else by the file's own words. */
export const isEnglish = perTree((tree): boolean => {
  const { languages } = projectOf(tree);
  if (languages.length > 0) return languages.every((language) => ENGLISH.test(language));
  const sample: Node[] = [];
  const { nodes, index } = tree;
  for (let order = 0; order < nodes.length && sample.length < WORDS_SAMPLED; order++) {
    const word = index.kinds[order] === KIND.word ? nodes.at(order) : undefined;
    if (word?.parent?.is(["body", "document"])) sample.push(word);
  }
  if (sample.length >= WORDS_NEEDED_TO_TELL)
    return sample.filter(({ text }) => COMMON_ENGLISH.has(text)).length > sample.length / 50;
  return (
    sample.some(({ text }) => COMMON_ENGLISH.has(text)) || !tree.ofKind("word").some(looksForeign)
  );
});

/** By an accent, or by a German shorthand such as `"a` inside a word. */
function looksForeign({ text, next }: Node): boolean {
  return /[äöüßéèàñ]/.test(text) || (next?.text === '"' && /^[aous]/.test(next.next?.text ?? ""));
}
