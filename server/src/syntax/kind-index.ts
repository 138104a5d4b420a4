import type { Kinds, Node, NodeList } from "./node";

/** The kind number of keywords and punctuation, which are never found. */
export const UNNAMED = 0;
/** Reading this many kind numbers in a row takes about as long as one binary search. */
const NODES_PER_SEARCH = 40;
/** More than all the grammars have together. */
const MOST_KINDS = 2048;

const kindNumbers = new Map<string, number>();
const kindNames = [""];

export function numberOfKind(kind: string): number {
  let number = kindNumbers.get(kind);
  if (number === undefined) kindNumbers.set(kind, (number = kindNames.push(kind) - 1));
  return number;
}

export function kindOfNumber(number: number): string {
  return kindNames[number] as string;
}

/** Several kinds, by number. */
interface Selection {
  readonly numbers: number[];
  /** 1 at each of the numbers. */
  readonly isWanted: Uint8Array;
}

const keptSelections = new WeakMap<object, Selection>();
/** Serves one search at a time, for a list: most lists are written on the spot and seen once. */
const passingSelection: Selection = { numbers: [], isWanted: new Uint8Array(MOST_KINDS) };

function selectionOf(kinds: Exclude<Kinds, string>): Selection {
  if (Array.isArray(kinds)) return select(kinds, passingSelection);
  let selection = keptSelections.get(kinds);
  if (!selection) {
    selection = select(kinds, { numbers: [], isWanted: new Uint8Array(MOST_KINDS) });
    keptSelections.set(kinds, selection);
  }
  return selection;
}

function select(kinds: Iterable<string>, selection: Selection): Selection {
  const { numbers, isWanted } = selection;
  while (numbers.length > 0) isWanted[numbers.pop() as number] = 0;
  for (const kind of kinds) {
    const number = numberOfKind(kind);
    if (isWanted[number] === 0) numbers.push(number);
    isWanted[number] = 1;
  }
  return selection;
}

/** Finds a tree's nodes by kind. It searches lists of numbers, as nodes lie all over the heap. */
export class KindIndex {
  /** The orders of all nodes, kind after kind, and where each kind's begin. */
  private readonly orders: Int32Array;
  private readonly starts = new Int32Array(MOST_KINDS + 1);
  private readonly lists = new Map<string, readonly Node[]>();

  constructor(
    private readonly nodes: NodeList,
    /** The number of each node's kind. */
    readonly kinds: Uint16Array,
  ) {
    const { starts } = this;
    const orders = (this.orders = new Int32Array(kinds.length));
    for (let order = 0; order < kinds.length; order++) (starts[kinds[order] as number] as number)++;
    for (let kind = 1; kind < starts.length; kind++) {
      (starts[kind] as number) += starts[kind - 1] as number;
    }
    for (let order = kinds.length - 1; order >= 0; order--) {
      orders[--(starts[kinds[order] as number] as number)] = order;
    }
  }

  ofKind(kind: string): readonly Node[] {
    let list = this.lists.get(kind);
    if (!list) this.lists.set(kind, (list = this.findIn(this.nodes.at(0) as Node, kind)));
    return list;
  }

  hasIn({ order, lastOrder }: Node, kinds: Kinds): boolean {
    return this.hasBetween(order, lastOrder, kinds);
  }

  /** Like `hasIn`, without the node itself. */
  hasBelow({ order, lastOrder }: Node, kinds: Kinds): boolean {
    return this.hasBetween(order + 1, lastOrder, kinds);
  }

  private hasBetween(from: number, to: number, kinds: Kinds): boolean {
    if (typeof kinds === "string") return this.hasKind(numberOfKind(kinds), from, to);
    const { numbers, isWanted } = selectionOf(kinds);
    if (to - from > numbers.length * NODES_PER_SEARCH) {
      return numbers.some((kind) => this.hasKind(kind, from, to));
    }
    for (let order = from; order <= to; order++) {
      if (isWanted[this.kinds[order] as number] === 1) return true;
    }
    return false;
  }

  findIn({ order: from, lastOrder: to }: Node, kinds: Kinds): Node[] {
    const found: Node[] = [];
    // A comment hangs outside the tree.
    if (from < 0) return found;
    if (typeof kinds === "string") return this.addKind(found, numberOfKind(kinds), from, to);
    const { numbers, isWanted } = selectionOf(kinds);
    if (this.areSparse(numbers, from, to)) {
      for (const kind of numbers) this.addKind(found, kind, from, to);
      return found.sort((left, right) => left.order - right.order);
    }
    for (let order = from; order <= to; order++) {
      if (isWanted[this.kinds[order] as number] === 1) found.push(this.nodes.at(order) as Node);
    }
    return found;
  }

  /** Whether it is quicker to look the kinds up one by one than to read through the stretch. */
  private areSparse(kinds: readonly number[], from: number, to: number): boolean {
    let budget = (to - from) / NODES_PER_SEARCH - 2 * kinds.length;
    for (let at = 0; at < kinds.length && budget > 0; at++) {
      const kind = kinds[at] as number;
      budget -= this.placeOf(kind, to + 1) - this.placeOf(kind, from);
    }
    return budget > 0;
  }

  private hasKind(kind: number, from: number, to: number): boolean {
    const at = this.placeOf(kind, from);
    return at < (this.starts[kind + 1] as number) && (this.orders[at] as number) <= to;
  }

  private addKind(found: Node[], kind: number, from: number, to: number): Node[] {
    const { orders, nodes } = this;
    const end = this.starts[kind + 1] as number;
    for (let at = this.placeOf(kind, from); at < end && (orders[at] as number) <= to; at++) {
      found.push(nodes.at(orders[at] as number) as Node);
    }
    return found;
  }

  /** Where in `orders` the first node of a kind from `order` on is, or would be. */
  private placeOf(kind: number, order: number): number {
    let low = this.starts[kind] as number;
    let high = this.starts[kind + 1] as number;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.orders[middle] as number) >= order) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
