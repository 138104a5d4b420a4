/** What `perNode` knows of a tree. A node's few facts form a chain, which beats a map for each fact. */
export class NodeFacts {
  /** These three are by place. Place 0 ends every chain. */
  readonly values: unknown[] = [undefined];
  private readonly slots = [-1];
  private readonly earlier = [0];
  /** By order, counted from the last comment's. */
  private readonly latest: Int32Array;

  constructor(
    nodes: number,
    private readonly comments: number,
  ) {
    this.latest = new Int32Array(comments + nodes);
  }

  /** The place of a fact in `values`; 0 if it is not known. */
  find(order: number, slot: number): number {
    let place = this.latest[this.comments + order] as number;
    while (place > 0 && this.slots[place] !== slot) place = this.earlier[place] as number;
    return place;
  }

  /** Returns its place. */
  add(order: number, slot: number, value: unknown): number {
    const place = this.values.push(value) - 1;
    this.slots.push(slot);
    this.earlier.push(this.latest[this.comments + order] as number);
    return (this.latest[this.comments + order] = place);
  }
}
