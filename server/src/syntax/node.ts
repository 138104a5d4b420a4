import { shared } from "./memo";
import { detached, firstIndexWhere } from "./search";
import { covers, type Span } from "./source";
import type { Tree } from "./tree";

/** Cut from a list of objects: V8 gives `[]` another shape, which would slow every loop over nodes. */
export const NO_NODES: readonly Node[] = [{} as Node].slice(1);

const LONGEST_KEPT_TEXT = 40;

export interface Home {
  tree: Tree;
  /** The `nodes` of the version before, for the next one to fill. */
  spareList?: Node[];
}

/** A home that no tree has moved into yet. */
export function homeless(): Home {
  return { tree: undefined as unknown as Tree, spareList: undefined };
}

const NO_HOME = homeless();

/** Every node of a tree, keywords and punctuation included, at the index of its `order`. */
export interface NodeList {
  readonly length: number;
  at(order: number): Node | undefined;
}

/** One kind, or several. */
export type Kinds = string | ReadonlySet<string> | readonly string[];

/** A node of the plain tree that every language is parsed into. Once it is in a tree, nothing changes it. */
export abstract class Node {
  /** The role that the node plays in its parent, such as `left` or `body`. */
  field: string | undefined = undefined;
  /** All that the node is made of, keywords and punctuation included, comments excluded. */
  abstract parts: readonly Node[];
  /** The parts that are not keywords or punctuation. */
  abstract children: readonly Node[];
  parent: Node | undefined = undefined;
  /** Shared by a tree's nodes, so that a new version takes them over without touching each. */
  home: Home = NO_HOME;
  /** The node's place in reading order; its descendants run from there to `lastOrder`. */
  order = 0;
  lastOrder = 0;
  /** The node's place among its parent's `children`; -1 for keywords and punctuation. */
  index = -1;
  /** Storage for `codeHash`, which holds for as long as the node is recycled; 0 until asked. */
  hash = 0;
  private cachedText: string | undefined = undefined;

  constructor(
    public kind: string,
    public start: number,
    public end: number,
    /** False for keywords and punctuation, whose kind is their text. */
    public named: boolean,
  ) {}

  get tree(): Tree {
    return this.home.tree;
  }

  get text(): string {
    return this.cachedText ?? this.readText();
  }

  private readText(): string {
    const text = this.tree.text.slice(this.start, this.end);
    if (text.length > LONGEST_KEPT_TEXT) return text;
    // Names come often and are compared often; other texts would only crowd them out.
    return (this.cachedText = this.kind.endsWith("identifier") ? shared(text) : detached(text));
  }

  /** 0-based. */
  get line(): number {
    return this.tree.lines.lineAt(this.start);
  }

  get endLine(): number {
    return this.tree.lines.lineAt(this.end);
  }

  get next(): Node | undefined {
    return this.index < 0 ? undefined : this.parent?.children[this.index + 1];
  }

  get previous(): Node | undefined {
    return this.index < 1 ? undefined : this.parent?.children[this.index - 1];
  }

  /** Whether something in the node did not parse. */
  get isBroken(): boolean {
    return this.tree.isBroken(this);
  }

  is(kinds: Kinds): boolean {
    if (typeof kinds === "string") return this.kind === kinds;
    if (!Array.isArray(kinds)) return (kinds as ReadonlySet<string>).has(this.kind);
    for (let at = 0; at < kinds.length; at++) if (kinds[at] === this.kind) return true;
    return false;
  }

  /** The part that plays this role. */
  get(field: string): Node | undefined {
    const { parts } = this;
    for (let index = 0; index < parts.length; index++) {
      if ((parts[index] as Node).field === field) return parts[index];
    }
    return undefined;
  }

  getAll(field: string): Node[] {
    return this.children.filter((child) => child.field === field);
  }

  /** The first part of this kind, which may be a keyword: `loop.part("async")`. */
  part(kinds: Kinds): Node | undefined {
    const { parts } = this;
    for (let index = 0; index < parts.length; index++) {
      if ((parts[index] as Node).is(kinds)) return parts[index];
    }
    return undefined;
  }

  childrenOfKind(kinds: Kinds): Node[] {
    return this.children.filter((child) => child.is(kinds));
  }

  /** The nearest ancestor of this kind; the search gives up at an ancestor of a `boundary` kind. */
  closest(kinds: Kinds, boundary?: Kinds): Node | undefined {
    for (let ancestor = this.parent; ancestor; ancestor = ancestor.parent) {
      if (ancestor.is(kinds)) return ancestor;
      if (boundary && ancestor.is(boundary)) return undefined;
    }
    return undefined;
  }

  /** From the parent up to the root. */
  ancestors(): Node[] {
    const ancestors: Node[] = [];
    for (let node = this.parent; node; node = node.parent) ancestors.push(node);
    return ancestors;
  }

  /** Whether `other` is this node or lies inside it. */
  contains(other: Node): boolean {
    return this.order <= other.order && other.order <= this.lastOrder;
  }

  /** The nodes of these kinds in this one, itself included, in reading order. Reads an index. */
  findAll(kinds: Kinds): Node[] {
    return this.tree.index.findIn(this, kinds);
  }

  /** Whether `findAll` would find anything. */
  has(kinds: Kinds): boolean {
    return this.tree.index.hasIn(this, kinds);
  }

  /** Those of `nodes`, which must be in reading order, that lie in this node. */
  within(nodes: readonly Node[]): Node[] {
    const from = firstFrom(nodes, this.order);
    let to = from;
    while (to < nodes.length && (nodes[to] as Node).order <= this.lastOrder) to++;
    return nodes.slice(from, to);
  }

  /** Whether any of `nodes`, which must be in reading order, lies in this node. */
  containsAny(nodes: readonly Node[]): boolean {
    const first = nodes[firstFrom(nodes, this.order)];
    return first !== undefined && first.order <= this.lastOrder;
  }

  /** The innermost named node that covers the span. */
  nodeAt(span: Span): Node {
    const child = this.children[firstIndexWhere(this.children, (c) => c.start > span.start) - 1];
    return child && covers(child, span) ? child.nodeAt(span) : this;
  }
}

/** A node as a parser builds it, from `kind` to `parts`. The `Linker` fills in the rest. */
export class BuiltNode extends Node {
  parts: readonly Node[] = NO_NODES;
  children: readonly Node[] = NO_NODES;

  // The implicit constructor would gather its arguments in a list.
  constructor(kind: string, start: number, end: number, named = true) {
    super(kind, start, end, named);
  }
}

/** The hottest search of all, so it is spelled out without a callback. */
function firstFrom(nodes: readonly Node[], order: number): number {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((nodes[middle] as Node).order >= order) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** For parsers: a node that spans the given parts. */
export function nodeOf(kind: string, parts: readonly Node[]): Node {
  const node = new BuiltNode(kind, parts[0]?.start ?? 0, parts.at(-1)?.end ?? 0);
  node.parts = parts;
  return node;
}
