import { DESCRIPTIONS } from "#languages/descriptions";
import { answersTo, type Rule } from "#rules/rule";
import { insertAt, type Edit } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { addTo } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { isSuppressedForPeer } from "./peer-suppression";

const RULE_ID = String.raw`[\w+]+\/[\p{L}\p{N}_.-]*[\p{L}\p{N}_]`;
const DIRECTIVE = new RegExp(
  String.raw`second-look:\s*(ignore-file|ignore)\s+(${RULE_ID}(?:\s*,\s*${RULE_ID})*)`,
  "gu",
);
const WHOLE_FILE = -1;

interface Directive {
  readonly ids: readonly string[];
  /** Where one more id can be added. */
  readonly end: number;
}

/** By the line that they apply to. */
const directivesOf = perTree((tree) => {
  const directives = new Map<number, Directive[]>();
  if (!tree.text.includes("second-look:")) return directives;
  for (const comment of tree.comments) {
    for (const { 0: whole, 1: scope, 2: ids = "", index } of comment.text.matchAll(DIRECTIVE)) {
      const directive = { ids: ids.split(/\s*,\s*/), end: comment.start + index + whole.length };
      const lines = scope === "ignore" ? linesCoveredBy(comment) : [WHOLE_FILE];
      for (const line of lines) addTo(directives, line, directive);
    }
  }
  return directives;
});

function linesCoveredBy(comment: Node): number[] {
  const { lines } = comment.tree;
  const isAlone = lines.startsLine(comment.start) && lines.endsLine(comment.end);
  return isAlone ? [comment.line, comment.endLine + 1] : [comment.line];
}

/** Whether a comment of ours, or one for a peer of the rule, covers a finding that starts at the offset. */
export function isSuppressed(tree: Tree, rule: Rule, offset: number): boolean {
  if (isSuppressedForPeer(tree, rule, offset)) return true;
  const directives = directivesOf(tree);
  if (directives.size === 0) return false;
  return [WHOLE_FILE, tree.lines.lineAt(offset)].some((line) =>
    directives.get(line)?.some(({ ids }) => ids.some((id) => answersTo(rule, id))),
  );
}

/** The edit that ignores a rule on one line; undefined where no comment can be put. */
export function ignoreOnLine(tree: Tree, rule: Rule, offset: number): Edit | undefined {
  const { lines } = tree;
  const line = lines.lineAt(offset);
  const existing = directivesOf(tree).get(line)?.[0];
  if (existing) return insertAt(existing.end, `, ${rule.id}`);
  const comment = directiveComment(tree, "ignore", rule);
  const start = lines.startOf(line);
  if (line >= firstFreeLine(tree) && canBreakAt(tree, start)) {
    return insertAt(start, lines.indentationOf(line) + comment + lines.lineEndAt(start));
  }
  const isContinued = lines.textOf(line).endsWith("\\");
  if (isContinued || isInsideToken(tree, lines.endOf(line))) return undefined;
  return insertAt(lines.endOf(line), `  ${comment}`);
}

export function ignoreInFile(tree: Tree, rule: Rule): Edit {
  const existing = directivesOf(tree).get(WHOLE_FILE)?.[0];
  if (existing) return insertAt(existing.end, `, ${rule.id}`);
  const comment = directiveComment(tree, "ignore-file", rule);
  const top = tree.lines.startOf(firstFreeLine(tree));
  return insertAt(top, comment + tree.lines.lineEndAt(top));
}

function directiveComment(tree: Tree, scope: string, rule: Rule): string {
  return `${DESCRIPTIONS[tree.source.language].lineComment} second-look: ${scope} ${rule.id}`;
}

/** Shebangs, encoding lines, cell magics and TeX's magic comments work only at the very top. */
function firstFreeLine({ lines }: Tree): number {
  let line = 0;
  const mustStayOnTop = /^(#!|#.*coding[:=]|%\s*!\s*(TEX|BIB)|%&|%%[a-z])/i;
  while (line < lines.count - 1 && mustStayOnTop.test(lines.textOf(line))) line++;
  return line;
}

function canBreakAt(tree: Tree, lineStart: number): boolean {
  const line = tree.lines.lineAt(lineStart);
  const continues = line > 0 && tree.lines.textOf(line - 1).endsWith("\\");
  return (tree.source.language === "latex" || !continues) && !isInsideToken(tree, lineStart);
}

function isInsideToken(tree: Tree, offset: number): boolean {
  const isInside = ({ start, end }: Node): boolean => start < offset && offset < end;
  const node = tree.root.nodeAt({ start: offset, end: offset });
  const literals = [node, ...node.ancestors()].filter(({ kind }) =>
    /string(_literal)?$|verbatim/.test(kind),
  );
  return literals.some(isInside) || tree.comments.some(isInside);
}
