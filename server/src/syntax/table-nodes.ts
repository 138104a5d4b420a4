import { kindOfNumber, numberOfKind, UNNAMED } from "./kind-index";
import { homeless, NO_NODES, Node, type NodeList } from "./node";
import type { NodeTable } from "./node-table";
import type { Span } from "./source";
import type { Linked } from "./tree";

/** Makes the node for a row of a finished table when it is first asked for. */
export class TableNodes implements NodeList, Linked {
  readonly home = homeless();
  readonly nodes = this;
  readonly length: number;
  readonly kinds: Uint16Array;
  /** These two are by row. */
  readonly parents: Int32Array;
  private readonly indices: Int32Array;
  /** By row, the place of its node in `made`. */
  private readonly places: Int32Array;
  private readonly made: (TableNode | undefined)[] = [undefined];
  /** The rows with a label form chains: where each label's begins, and what follows each row. */
  private readonly firstLabelled: Int32Array;
  private readonly nextLabelled: Int32Array;

  constructor(
    readonly table: NodeTable,
    private readonly text: string,
  ) {
    const { length, labels } = table;
    this.length = length;
    this.kinds = table.kinds.subarray(0, length);
    this.parents = new Int32Array(length);
    this.indices = new Int32Array(length);
    this.places = new Int32Array(length);
    this.indices[0] = -1;
    this.link(0);
    const first = (this.firstLabelled = new Int32Array(table.tags.length));
    const next = (this.nextLabelled = new Int32Array(length));
    for (let row = length - 1; row > 0; row--) {
      const label = labels[row] as number;
      if (label === 0) continue;
      next[row] = first[label] as number;
      first[label] = row;
    }
  }

  at(row: number): TableNode | undefined {
    if (row < 0 || row >= this.length) return undefined;
    return this.made[this.places[row] as number] ?? this.make(row);
  }

  /** The rows of one kind with any of these labels, in order. */
  rowsLabelled(kind: string, labels: Iterable<string>): number[] {
    const rows: number[] = [];
    const wanted = numberOfKind(kind);
    let chains = 0;
    for (const label of labels) {
      const first = this.firstLabelled[this.table.knownTag(label) ?? 0] as number;
      if (first > 0) chains++;
      for (let row = first; row > 0; row = this.nextLabelled[row] as number) {
        if (this.kinds[row] === wanted) rows.push(row);
      }
    }
    return chains > 1 ? rows.sort((left, right) => left - right) : rows;
  }

  /** The row of `Node.nodeAt`, found without making the nodes beside it. */
  innermostAround({ start, end }: Span, outer: number): number {
    const { starts, ends } = this.table;
    let row = outer;
    for (let past = this.table.after(outer); past - row > 1;) {
      const middle = (row + past) >>> 1;
      if ((starts[middle] as number) > start) past = middle;
      else row = middle;
    }
    while (this.kinds[row] === UNNAMED && row > outer) row--;
    while ((ends[row] as number) < end && row > outer) row = this.parents[row] as number;
    return row;
  }

  nextOf(row: number): TableNode | undefined {
    const { table } = this;
    const past = table.after(this.parents[row] as number);
    let next = table.after(row);
    while (next < past && this.kinds[next] === UNNAMED) next++;
    return next < past ? this.at(next) : undefined;
  }

  /** There must be one. */
  previousOf(row: number): TableNode | undefined {
    let previous = row;
    do previous = this.partAround(previous - 1, this.parents[row] as number);
    while (this.kinds[previous] === UNNAMED);
    return this.at(previous);
  }

  /** The part of `outer` that is, or holds, a row inside it. */
  partAround(row: number, outer: number): number {
    let part = row;
    while (this.parents[part] !== outer) part = this.parents[part] as number;
    return part;
  }

  private link(row: number): void {
    const { parents, indices, kinds } = this;
    const { sizes } = this.table;
    const last = row + (sizes[row] as number);
    let named = 0;
    for (let part = row + 1; part <= last; part++) {
      parents[part] = row;
      indices[part] = kinds[part] === UNNAMED ? -1 : named++;
      if (sizes[part] === 0) continue;
      this.link(part);
      part += sizes[part] as number;
    }
  }

  private make(row: number): TableNode {
    const { table } = this;
    const start = table.starts[row] as number;
    const end = table.ends[row] as number;
    const named = this.kinds[row] !== UNNAMED;
    const kind = named ? kindOfNumber(this.kinds[row] as number) : this.text.slice(start, end);
    const label = table.tags[table.labels[row] as number] as string;
    const node = new TableNode(kind, start, end, named, this, label);
    node.field = table.tags[table.fields[row] as number] || undefined;
    node.parent = row > 0 ? this.at(this.parents[row] as number) : undefined;
    node.home = this.home;
    node.order = row;
    node.lastOrder = table.after(row) - 1;
    node.index = this.indices[row] as number;
    this.places[row] = this.made.push(node) - 1;
    return node;
  }
}

/** A node whose parts and neighbours are looked up in its table. */
export class TableNode extends Node {
  private knownParts: readonly Node[] | undefined = undefined;
  private knownChildren: readonly Node[] | undefined = undefined;

  constructor(
    kind: string,
    start: number,
    end: number,
    named: boolean,
    private readonly list: TableNodes,
    readonly label: string,
  ) {
    super(kind, start, end, named);
  }

  get parts(): readonly Node[] {
    const { list, order } = this;
    if (order === this.lastOrder) return NO_NODES;
    return (this.knownParts ??= list.table.partsOf(order).map((row) => list.at(row) as Node));
  }

  get children(): readonly Node[] {
    return (this.knownChildren ??= this.parts.filter(({ named }) => named));
  }

  override get next(): Node | undefined {
    return this.index < 0 ? undefined : this.list.nextOf(this.order);
  }

  override get previous(): Node | undefined {
    return this.index < 1 ? undefined : this.list.previousOf(this.order);
  }

  override nodeAt(span: Span): Node {
    return this.list.at(this.list.innermostAround(span, this.order)) as Node;
  }
}
