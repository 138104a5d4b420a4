import { numberOfKind, UNNAMED } from "./kind-index";
import { LIMITS, tooDeep, tooDense } from "./limits";
import { homeless, type Home, type Node } from "./node";
import type { Linked, Tree } from "./tree";

/** The last version of a document, whose nodes the next one may be made of. */
export interface Earlier {
  readonly tree: Tree;
  readonly editStart: number;
  /** How far the text after the edit moved. */
  readonly shift: number;
}

interface Recycled {
  readonly nodes: readonly Node[];
  readonly kinds: Uint16Array;
  readonly editStart: number;
  readonly shift: number;
}

const SPARE_PLACES = 256;

/** The nodes of `recycled` under `root` are taken over and moved, which leaves that tree in pieces. */
export function link(root: Node, recycled?: Earlier): Linked {
  if (!recycled) return new Linker(homeless()).linkAll(root);
  const { tree, editStart, shift } = recycled;
  const old = { nodes: tree.nodes as readonly Node[], kinds: tree.index.kinds, editStart, shift };
  return new Linker(tree.root.home, old).linkAll(root);
}

class Linker {
  private readonly nodes: Node[];
  /** By order. Kept beside the nodes, so that a recycled node need not be read to be indexed. */
  private kinds: Uint16Array;
  private count = 0;
  private readonly gathered: Node[] = [];

  constructor(
    private readonly home: Home,
    private readonly recycled?: Recycled,
  ) {
    // Two lists take turns, as the system is slow to hand out a new one of this size.
    this.nodes = home.spareList ?? [];
    home.spareList = recycled?.nodes as Node[] | undefined;
    this.kinds = new Uint16Array((recycled?.nodes.length ?? 0) + SPARE_PLACES);
  }

  linkAll(root: Node): Linked {
    this.link(root, 0);
    this.nodes.length = this.count;
    return { home: this.home, nodes: this.nodes, kinds: this.kinds.subarray(0, this.count) };
  }

  /** The order of the first of so many more nodes. */
  private claim(places: number): number {
    const first = this.count;
    this.count += places;
    if (this.count > LIMITS.nodes) throw tooDense();
    if (this.count > this.kinds.length) {
      const roomier = new Uint16Array(2 * this.count);
      roomier.set(this.kinds);
      this.kinds = roomier;
    }
    return first;
  }

  private link(node: Node, depth: number): void {
    if (depth > LIMITS.nesting) throw tooDeep();
    if (this.recycled && node.home === this.home) return this.adopt(node, depth, this.recycled);
    node.home = this.home;
    const order = (node.order = this.claim(1));
    this.nodes[order] = node;
    this.kinds[order] = node.named ? numberOfKind(node.kind) : UNNAMED;
    const { parts } = node;
    if (parts.length > 0) {
      let named = 0;
      for (let index = 0; index < parts.length; index++) {
        const part = parts[index] as Node;
        this.link(part, depth + 1);
        part.parent = node;
        if (part.named) part.index = named++;
      }
      node.children = named === parts.length ? parts : namedAmong(parts, this.gathered);
    }
    node.lastOrder = this.count - 1;
  }

  /** The links inside a recycled subtree still hold: only its numbers may have to move. */
  private adopt(top: Node, depth: number, old: Recycled): void {
    const { order: from, lastOrder: to } = top;
    const mayBeTooDeep = depth + to - from > LIMITS.nesting && depth > top.ancestors().length;
    if (mayBeTooDeep && depth + heightOf(top) > LIMITS.nesting) throw tooDeep();
    const reordered = this.claim(to - from + 1) - from;
    const { nodes, kinds } = this;
    const moved = top.start < old.editStart ? 0 : old.shift;
    for (let order = from; order <= to; order++) {
      const node = (nodes[order + reordered] = old.nodes[order] as Node);
      kinds[order + reordered] = old.kinds[order] as number;
      if (reordered === 0 && moved === 0) continue;
      node.start += moved;
      node.end += moved;
      node.order += reordered;
      node.lastOrder += reordered;
    }
  }
}

/** A slice has no spare capacity, which counts when there is one for every node. */
function namedAmong(parts: readonly Node[], gathered: Node[]): Node[] {
  let count = 0;
  for (const part of parts) if (part.named) gathered[count++] = part;
  return gathered.slice(0, count);
}

function heightOf({ parts }: Node): number {
  return parts.reduce((height, part) => Math.max(height, heightOf(part) + 1), 0);
}
