import { KindIndex } from "./kind-index";
import { LineSearches } from "./line-searches";
import { Lines } from "./lines";
import type { Home, Node, NodeList } from "./node";
import { NodeFacts } from "./node-facts";
import { firstIndexWhere } from "./search";
import { covers, startingIn, type Source, type Span } from "./source";

/** A tree's nodes, linked to each other and numbered in reading order. */
export interface Linked {
  readonly home: Home;
  readonly nodes: NodeList;
  /** By order, the number of each node's kind. */
  readonly kinds: Uint16Array;
}

/** One version of one document, parsed and indexed by kind. */
export class Tree {
  readonly text: string;
  readonly root: Node;
  readonly nodes: NodeList;
  readonly index: KindIndex;
  /** What did not parse, in order and without overlaps. A missing token is an empty span. */
  readonly errors: readonly Span[];
  /** Storage for `perTree`. */
  readonly facts: unknown[] = [];
  readonly nodeFacts: NodeFacts;
  /** Storage for `perLine`. */
  readonly searches: LineSearches;
  private cachedLines: Lines | undefined;

  constructor(
    readonly source: Source,
    { home, nodes, kinds }: Linked,
    /** In order. Comments hang outside the tree, so that no rule has to skip them. */
    readonly comments: readonly Node[],
    errors: readonly Span[],
    /** The document's last version, whose searches need not be repeated. */
    last?: Tree,
  ) {
    this.text = source.text;
    this.errors = mergeSpans(errors);
    home.tree = this;
    this.nodes = nodes;
    this.root = nodes.at(0) as Node;
    this.index = new KindIndex(nodes, kinds);
    this.nodeFacts = new NodeFacts(nodes.length, comments.length);
    this.searches = new LineSearches(this.text, last?.searches);
    for (const [index, comment] of comments.entries()) {
      comment.home = home;
      comment.order = comment.lastOrder = -1 - index;
    }
  }

  get lines(): Lines {
    return (this.cachedLines ??= new Lines(this.text));
  }

  /** The named nodes of one kind, in reading order. */
  ofKind(kind: string): readonly Node[] {
    return kind === "comment" ? this.comments : this.index.ofKind(kind);
  }

  textOf(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  /** Whether the span touches something that did not parse. */
  isBroken(span: Span): boolean {
    if (this.errors.length === 0) return false;
    const error = this.errors[firstIndexWhere(this.errors, ({ end }) => end >= span.start)];
    return error !== undefined && error.start <= span.end;
  }

  commentsIn(span: Span): Node[] {
    return startingIn(span, this.comments).filter((comment) => covers(span, comment));
  }

  /** The comments on the span's lines and on the line above them, wherever they begin. */
  commentsNear(span: Span): Node[] {
    const { lines, comments } = this;
    const above = lines.startOf(Math.max(0, lines.lineAt(span.start) - 1));
    const first = comments[firstIndexWhere(comments, ({ end }) => end > above)];
    return this.commentsIn({
      start: Math.min(above, first?.start ?? above),
      end: lines.startOf(lines.lineAt(span.end) + 1),
    });
  }
}

export function mergeSpans(spans: readonly Span[]): Span[] {
  const merged: { start: number; end: number }[] = [];
  for (const { start, end } of spans.toSorted((left, right) => left.start - right.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}
