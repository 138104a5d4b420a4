import { LIMITS, tooDense } from "./limits";

/** The number of the empty tag, which rows have to begin with. */
const NO_TAG = 0;

/**
 * A tree as columns of numbers, with a row for each node in reading order. For a language in which
 * rules look at few of the nodes, an object for each costs several times what all the rules do.
 * A parser adds a row, then those of its parts, and then lets the row `grow` over them.
 */
export class NodeTable {
  length = 0;
  /** By `numberOfKind`. */
  kinds: Uint16Array;
  starts: Int32Array;
  ends: Int32Array;
  /** The number of rows after this one that lie inside it. */
  sizes: Int32Array;
  /** This and the next hold numbers of `tags`. */
  fields: Int32Array;
  /** A name by which the parser lets the node be found. */
  labels: Int32Array;
  readonly tags = [""];
  private readonly tagNumbers = new Map([["", NO_TAG]]);

  constructor(expectedRows: number) {
    const capacity = Math.min(expectedRows, LIMITS.nodes);
    this.kinds = new Uint16Array(capacity);
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.sizes = new Int32Array(capacity);
    this.fields = new Int32Array(capacity);
    this.labels = new Int32Array(capacity);
  }

  /** Returns the new row. */
  add(kind: number, start: number, end: number): number {
    const row = this.length++;
    if (row >= this.kinds.length) this.makeRoom();
    this.kinds[row] = kind;
    this.starts[row] = start;
    this.ends[row] = end;
    return row;
  }

  /** Makes a node hold all the rows after its own. */
  grow(row: number, end = this.ends[this.length - 1] as number): void {
    this.sizes[row] = this.length - 1 - row;
    this.ends[row] = end;
  }

  /** Like `add`, but before rows that no node has grown over yet. */
  insert(row: number, kind: number, start: number): void {
    const last = this.add(kind, start, start);
    if (row === last) return;
    for (const column of this.columns) column.copyWithin(row + 1, row, last)[row] = 0;
    this.kinds[row] = kind;
    this.starts[row] = start;
  }

  /** Takes out a row that has not grown, and that no node has grown over. */
  remove(row: number): void {
    const last = --this.length;
    for (const column of this.columns) column.copyWithin(row, row + 1, last + 1)[last] = 0;
  }

  /** The row after the last one inside a node. */
  after(row: number): number {
    return row + (this.sizes[row] as number) + 1;
  }

  partsOf(row: number): number[] {
    const parts: number[] = [];
    for (let part = row + 1; part < this.after(row); part = this.after(part)) parts.push(part);
    return parts;
  }

  tag(text: string): number {
    let number = this.tagNumbers.get(text);
    if (number === undefined) this.tagNumbers.set(text, (number = this.tags.push(text) - 1));
    return number;
  }

  /** Undefined if no node has this tag. */
  knownTag(text: string): number | undefined {
    return this.tagNumbers.get(text);
  }

  private get columns(): (Uint16Array | Int32Array)[] {
    return [this.kinds, this.starts, this.ends, this.sizes, this.fields, this.labels];
  }

  private makeRoom(): void {
    if (this.length > LIMITS.nodes) throw tooDense();
    const roomier = new NodeTable(2 * this.length);
    for (const [index, column] of this.columns.entries()) roomier.columns[index]?.set(column);
    const { kinds, starts, ends, sizes, fields, labels } = roomier;
    Object.assign(this, { kinds, starts, ends, sizes, fields, labels });
  }
}
