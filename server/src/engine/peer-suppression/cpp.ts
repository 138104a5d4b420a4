import type { Node } from "#syntax/node";
import { PAST_ANY_TEXT } from "#syntax/source";
import type { Tree } from "#syntax/tree";
import {
  namesIn,
  silences,
  spanOfLines,
  standsAlone,
  Switches,
  WHOLE_FILE,
  type Silence,
} from "./silence";

const NOLINT = /\bNOLINT(NEXTLINE|BEGIN|END)?\b(?:\(([^()]*)\))?/g;
const CPPCHECK = /\bcppcheck-suppress(?:-(file|begin|end))?\s*(?:\[([^[\]]*)\]|\s([\w*]+))/g;

export function cppSilences(tree: Tree): Silence[] {
  const [tidy, cppcheck] = [new Switches("clang-tidy"), new Switches("cppcheck")];
  const direct = tree.comments
    .filter(({ text }) => /NOLINT|cppcheck/.test(text))
    .flatMap((comment) => [...readNolint(comment, tidy), ...readCppcheck(comment, cppcheck)]);
  return [...direct, ...tidy.silences, ...cppcheck.silences];
}

function readNolint({ tree, text, start }: Node, switches: Switches): Silence[] {
  return [...text.matchAll(NOLINT)].flatMap(({ 1: form, 2: list = "*", index }) => {
    const checks = namesIn(list);
    const line = tree.lines.lineAt(start + index) + (form === "NEXTLINE" ? 1 : 0);
    if (form === "BEGIN") switches.off(checks, { start, end: PAST_ANY_TEXT });
    else if (form === "END") switches.on(checks, start);
    else return silences("clang-tidy", checks, spanOfLines(tree, line));
    return [];
  });
}

function readCppcheck(comment: Node, switches: Switches): Silence[] {
  return [...comment.text.matchAll(CPPCHECK)].flatMap(([, form, list, single]) => {
    const checks = namesIn(list ?? single ?? "");
    if (form === "begin") switches.off(checks, { start: comment.start, end: PAST_ANY_TEXT });
    else if (form === "end") switches.on(checks, comment.start);
    else if (form === "file") return silences("cppcheck", checks, WHOLE_FILE);
    else return silences("cppcheck", checks, spanOfLines(comment.tree, lineMeantBy(comment)));
    return [];
  });
}

/** Its own line, or if it stands alone, the next line of code. */
function lineMeantBy(comment: Node): number {
  const { lines } = comment.tree;
  if (!standsAlone(comment) || !lines.endsLine(comment.end)) return comment.line;
  let line = comment.endLine + 1;
  while (line < lines.count && /^\s*(?:\/\/|$)/.test(lines.textOf(line))) line++;
  return line;
}
