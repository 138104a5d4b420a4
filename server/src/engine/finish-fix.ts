import type { Fix } from "#rules/fix";
import { byPosition, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import type { Tree } from "#syntax/tree";

const WORD_CHARACTER = /[\p{L}\p{N}_]/u;

/** What holds for every fix, so that no rule has to remember it. Throws if edits overlap. */
export function finishFix(tree: Tree, fix: Fix): Fix {
  const sorted = withoutRepeats(fix.edits).sort(byPosition);
  const edits = sorted.map((edit, index) => {
    const [previous, next] = [sorted[index - 1], sorted[index + 1]];
    if (edit.start < (previous?.end ?? 0) || edit.end < edit.start || edit.end > tree.text.length) {
      throw new Error(`the fix's edits overlap or leave the text, at offset ${edit.start}`);
    }
    const isAlone = previous?.end !== edit.start && next?.start !== edit.end;
    const text = isAlone ? keptApart(tree, edit) : edit.text;
    const ended = text.replace(/\r\n?|\n/g, () => tree.lines.lineEndAt(edit.start));
    return ended === edit.text ? edit : { ...edit, text: ended };
  });
  if (fix.safety === "safe" && dropsComment(tree, edits)) {
    return { title: `${fix.title} (check the comment that goes with it)`, safety: "unsafe", edits };
  }
  return { ...fix, edits };
}

/** The edits, with each import or include asked for only once. */
export function withoutRepeats(edits: readonly Edit[]): Edit[] {
  const seen = new Set<string>();
  return edits.filter(({ shared, start, text }) => {
    if (!shared) return true;
    const key = `${start} ${text}`;
    return !seen.has(key) && seen.add(key);
  });
}

/** Replacing `*it` in `return*it` must not make one word of two. */
function keptApart({ text: source, source: { language } }: Tree, edit: Edit): string {
  if (language === "latex" || edit.start === edit.end || edit.text === "") return edit.text;
  const isWord = (character = ""): boolean => WORD_CHARACTER.test(character);
  const fuses = (outside?: string, old?: string, replacement?: string): string =>
    isWord(outside) && !isWord(old) && isWord(replacement) ? " " : "";
  const before = fuses(source[edit.start - 1], source[edit.start], edit.text[0]);
  const after = fuses(source[edit.end], source[edit.end - 1], edit.text.at(-1));
  return before + edit.text + after;
}

function dropsComment(tree: Tree, edits: readonly Edit[]): boolean {
  const isKept = (comment: Node): boolean => edits.some(({ text }) => text.includes(comment.text));
  return edits.some((edit) => !tree.commentsIn(edit).every(isKept));
}
