import type { Fix } from "#rules/fix";
import type { Rule } from "#rules/rule";
import { byPosition, insertAt, type Edit } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import { firstIndexWhere } from "#syntax/search";
import { covers, type Span } from "#syntax/source";
import type { Tree } from "#syntax/tree";
import type { Finding, Review } from "./finding";
import { Reviewer } from "./reviewer";
import type { Settings } from "./settings";

/** A form feed is a blank to Python, so no rule sees it, and it moves along with every fix. */
const PAGE_BREAK = "\f";
const SEPARATOR = `\n${PAGE_BREAK}\n`;
/** Under any other `%%` line, the cell is shell, SQL, HTML or a file to be written. */
const PYTHON_MAGIC = /^\s*%%(?:time|timeit|capture|prun|debug)\b.*(?:\r?\n|$)/;

/** A place in one cell, which is counted among all the cells that the notebook was made from. */
export interface CellSpan extends Span {
  readonly cell: number;
}

/** A notebook's Python cells as one text, so that names resolve across them. */
export class Notebook {
  readonly text: string;
  /** Which cell each part of the text is. */
  private readonly joined: readonly number[];
  private readonly spans: readonly Span[];

  /** Pass undefined for a cell that is not Python code. */
  constructor(private readonly cells: readonly (string | undefined)[]) {
    this.joined = cells.flatMap((code, cell) => (isPython(code) ? [cell] : []));
    this.text = this.joined.map((cell) => cells[cell]?.replaceAll(PAGE_BREAK, " ")).join(SEPARATOR);
    this.spans = cellSpansOf(this.text);
  }

  /** Undefined unless the span of the joined text lies within one cell. */
  locate(span: Span): CellSpan | undefined {
    const index = firstIndexWhere(this.spans, ({ end }) => end >= span.start);
    const [home, cell] = [this.spans[index], this.joined[index]];
    if (!home || cell === undefined || !covers(home, span)) return undefined;
    return { cell, start: span.start - home.start, end: span.end - home.start };
  }

  /** Where an offset into a cell is in the joined text; undefined if the cell is left out. */
  offsetOf(cell: number, offset: number): number | undefined {
    const home = this.spans[this.joined.indexOf(cell)];
    return home && home.start + offset;
  }

  /** The cells again, after a `NotebookReviewer`'s fixes to the joined text. */
  split(fixed: string): (string | undefined)[] {
    const parts = fixed.split(SEPARATOR);
    return this.cells.map((code, cell) =>
      code?.includes(PAGE_BREAK) ? code : (parts[this.joined.indexOf(cell)] ?? code),
    );
  }
}

/** Reviews a `Notebook`'s text. Each finding, and each fix with its imports, stays in one cell. */
export class NotebookReviewer extends Reviewer {
  override reviewTree(tree: Tree, rules: readonly Rule[], settings: Settings): Review {
    const { findings } = super.reviewTree(tree, rules, settings);
    return { tree, findings: findings.flatMap((finding) => confine(finding, tree) ?? []) };
  }
}

function isPython(code: string | undefined): boolean {
  return code !== undefined && (!/^\s*%%/.test(code) || PYTHON_MAGIC.test(code));
}

function cellSpansOf(text: string): Span[] {
  let start = 0;
  return text.split(SEPARATOR).map(({ length }) => {
    const span = { start, end: start + length };
    start = span.end + SEPARATOR.length;
    return span;
  });
}

const cellsOf = perTree(({ text }) => cellSpansOf(text));

function confine(finding: Finding, tree: Tree): Finding | undefined {
  const cells = cellsOf(tree);
  const cell = cells[firstIndexWhere(cells, ({ end }) => end >= finding.start)];
  if (!cell || !covers(cell, finding)) return undefined;
  return { ...finding, fix: () => confineFix(finding.fix(), cell, tree) };
}

function confineFix(fix: Fix | undefined, cell: Span, tree: Tree): Fix | undefined {
  const edits = fix?.edits.map((edit) => moveInto(cell, edit, tree));
  if (!fix || !edits?.every((edit) => covers(cell, edit))) return undefined;
  const importsFirst = (left: Edit, right: Edit): number =>
    Number(right.shared ?? false) - Number(left.shared ?? false);
  return { ...fix, edits: edits.sort((a, b) => byPosition(a, b) || importsFirst(a, b)) };
}

function moveInto(cell: Span, edit: Edit, tree: Tree): Edit {
  const top = cell.start + (PYTHON_MAGIC.exec(tree.textOf(cell))?.[0].length ?? 0);
  if (edit.shared && !covers({ start: top, end: cell.end }, edit)) {
    return { ...insertAt(top, edit.text.trim() + tree.lines.lineEndAt(top)), shared: true };
  }
  // A cell's last line has no line break of its own to replace.
  if (edit.end === cell.end + 1 && edit.start <= cell.end) {
    return { ...edit, end: cell.end, text: edit.text.replace(/\r?\n$/, "") };
  }
  return edit;
}
