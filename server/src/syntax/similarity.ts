import type { Node } from "./node";

/** Whether two nodes are the same code, layout and comments aside. */
export function sameCode(left: Node | undefined, right: Node | undefined): boolean {
  if (!left || !right || left.parts.length !== right.parts.length) return false;
  if (left.parts.length === 0) return left.text === right.text;
  return left.kind === right.kind && left.parts.every((part, i) => sameCode(part, right.parts[i]));
}

export function sameSequence(left: readonly Node[], right: readonly Node[]): boolean {
  return left.length === right.length && left.every((node, i) => sameCode(node, right[i]));
}

/** The number of nodes in a subtree, punctuation included. */
export function sizeOf(node: Node): number {
  return node.lastOrder - node.order + 1;
}

/** The node and all inside it, punctuation included, in reading order. */
export function nodesIn(top: Node): Node[] {
  const { nodes } = top.tree;
  return Array.from({ length: sizeOf(top) }, (_, offset) => nodes.at(top.order + offset) as Node);
}

/** Every place in `area` that is the same code as `node`. */
export function occurrencesOf(node: Node, area: Node): Node[] {
  const hash = codeHash(node);
  return area.findAll(node.kind).filter((at) => codeHash(at) === hash && sameCode(at, node));
}

/** Equal for the same code. Group by it to find repeats in linear time; confirm by `sameCode`. */
export function codeHash(node: Node): number {
  if (node.hash !== 0) return node.hash;
  const { parts } = node;
  let hash = parts.length === 0 ? hashText(node.tree.text, node.start, node.end) : hashKind(node);
  for (const part of parts) hash = mix(hash, codeHash(part));
  // Halved, so that it is stored as a small integer on every platform.
  return (node.hash = hash >> 1);
}

/** The pairs of leaves in which two nodes differ; undefined if they differ in shape too. */
export function differingLeaves(left: Node, right: Node): [Node, Node][] | undefined {
  if (sizeOf(left) !== sizeOf(right)) return undefined;
  const differences: [Node, Node][] = [];
  for (let offset = 0; offset < sizeOf(left); offset++) {
    const one = left.tree.nodes.at(left.order + offset) as Node;
    const other = right.tree.nodes.at(right.order + offset) as Node;
    if (one.parts.length !== other.parts.length) return undefined;
    if (!isNamedLeaf(one) || !isNamedLeaf(other)) {
      if (one.kind !== other.kind) return undefined;
    } else if (one.text !== other.text) {
      differences.push([one, other]);
    }
  }
  return differences;
}

function isNamedLeaf(node: Node): boolean {
  return node.named && node.parts.length === 0;
}

const kindHashes = new Map<string, number>();

function hashKind({ kind }: Node): number {
  let hash = kindHashes.get(kind);
  if (hash === undefined) kindHashes.set(kind, (hash = hashText(kind, 0, kind.length)));
  return hash;
}

function hashText(text: string, start: number, end: number): number {
  let hash = 7;
  for (let offset = start; offset < end; offset++) hash = mix(hash, text.charCodeAt(offset));
  return hash;
}

function mix(hash: number, value: number): number {
  const mixed = Math.imul(((hash << 5) | (hash >>> 27)) ^ value, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}
