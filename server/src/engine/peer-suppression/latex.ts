import { PAST_ANY_TEXT } from "#syntax/source";
import type { Tree } from "#syntax/tree";
import { silences, spanOfLines, type Silence } from "./silence";

const CHKTEX = /\bchktex(-file)?\s+(\d+)/gi;

export function latexSilences(tree: Tree): Silence[] {
  return tree.comments.flatMap((comment) =>
    [...comment.text.matchAll(CHKTEX)].flatMap(([, isForFile, number = ""]) => {
      const line = spanOfLines(tree, comment.line);
      return silences("chktex", [number], isForFile ? { ...line, end: PAST_ANY_TEXT } : line);
    }),
  );
}
