// Finds code that was copied and then changed a little, in any language and in linear time.
import type { Node } from "./node";
import { addTo } from "./search";
import { differingLeaves, sizeOf } from "./similarity";

export interface Duplicate {
  readonly original: readonly Node[];
  readonly copy: readonly Node[];
  /** The number of nodes in the copy, punctuation included. */
  readonly size: number;
  /** How many distinct values, names and operators differ. Consistent renaming is free. */
  readonly differences: number;
}

export interface DuplicateOptions {
  /** The fewest nodes, punctuation included, that are worth a function. */
  readonly smallest: number;
  /** Whether a leaf is a variable that a copy may rename, unlike a member or a function. */
  readonly isVariable: (leaf: Node) => boolean;
  /** Whether a match is worth reporting. The statements inside a rejected one are still tried. */
  readonly accept: (duplicate: Duplicate) => boolean;
}

/** Comparing each run with only so many earlier ones keeps the search linear. */
const MOST_CANDIDATES = 6;
const FREE_DIFFERENCES = 1;
const NODES_PER_DIFFERENCE = 20;

/**
 * The runs of adjacent siblings that repeat an earlier run. `statements` are those that may take
 * part, from any number of blocks, in reading order. Nothing inside a copy is reported again.
 */
export function findDuplicates(
  statements: readonly Node[],
  options: DuplicateOptions,
): Duplicate[] {
  const eligible = new Set(statements);
  const earlierStarts = new Map<number, Node[]>();
  const rejected = new Set<Node>();
  const duplicates: Duplicate[] = [];
  let coveredUpTo = -1;
  for (const start of statements) {
    if (start.order <= coveredUpTo || rejected.has(start)) continue;
    const key = openingKey(start, eligible, options.smallest);
    if (key === undefined) continue;
    let best: Duplicate | undefined;
    for (const earlier of earlierStarts.get(key)?.slice(-MOST_CANDIDATES) ?? []) {
      const match = longestMatch(earlier, start, eligible, options);
      if (match.size >= options.smallest && match.size > (best?.size ?? 0)) best = match;
    }
    if (best && options.accept(best)) {
      duplicates.push(best);
      coveredUpTo = (best.copy.at(-1) as Node).lastOrder;
    } else {
      for (const statement of best?.copy ?? []) rejected.add(statement);
      addTo(earlierStarts, key, start);
    }
  }
  return duplicates;
}

/** Equal for runs whose first `smallest` nodes are cut into statements alike. */
function openingKey(
  start: Node,
  eligible: ReadonlySet<Node>,
  smallest: number,
): number | undefined {
  let key = 0;
  let size = 0;
  for (let node: Node | undefined = start; node && eligible.has(node); node = node.next) {
    key = (Math.imul(key, 8191) + sizeOf(node) * 61 + node.kind.length) | 0;
    size += sizeOf(node);
    if (size >= smallest) return key;
  }
  return undefined;
}

function longestMatch(
  earlier: Node,
  start: Node,
  eligible: ReadonlySet<Node>,
  { isVariable, smallest }: DuplicateOptions,
): Duplicate {
  const [original, copy]: [Node[], Node[]] = [[], []];
  const comparison = new Comparison(isVariable);
  let [size, differences] = [0, 0];
  let [one, other]: (Node | undefined)[] = [earlier, start];
  while (one && other && one.lastOrder < start.order && eligible.has(one) && eligible.has(other)) {
    const allowed =
      FREE_DIFFERENCES + Math.max(smallest, size + sizeOf(other)) / NODES_PER_DIFFERENCE;
    if (!haveSameShape(one, other) || comparison.add(one, other) > allowed) break;
    original.push(one);
    copy.push(other);
    size += sizeOf(other);
    differences = comparison.differences.size;
    [one, other] = [one.next, other.next];
  }
  return { original, copy, size, differences };
}

function haveSameShape(left: Node, right: Node): boolean {
  if (sizeOf(left) !== sizeOf(right)) return false;
  const { nodes } = left.tree;
  for (let offset = 0; offset < sizeOf(left); offset++) {
    const one = nodes.at(left.order + offset) as Node;
    const other = nodes.at(right.order + offset) as Node;
    if (one.parts.length !== other.parts.length || one.named !== other.named) return false;
    const mayDiffer = one.named ? one.parts.length === 0 : one.field?.startsWith("operator");
    if (one.kind !== other.kind && !mayDiffer) return false;
  }
  return true;
}

/** Counts what differs between two runs of the same shape. */
class Comparison {
  readonly differences = new Set<string>();
  private readonly renamings = new Map<string, string>();
  private hasOtherOperator = false;

  constructor(private readonly isVariable: (leaf: Node) => boolean) {}

  /** The differences so far. Code that differs in two operators is no copy. */
  add(left: Node, right: Node): number {
    const { nodes } = left.tree;
    for (let offset = 0; offset < sizeOf(left); offset++) {
      const one = nodes.at(left.order + offset) as Node;
      const other = nodes.at(right.order + offset) as Node;
      if (one.parts.length > 0) continue;
      if (one.named) {
        const isSame = this.isRenamed(one, other) ?? one.text === other.text;
        if (!isSame) this.differences.add(`${one.text}\0${other.text}`);
      } else if (one.kind !== other.kind) {
        if (this.hasOtherOperator) return Infinity;
        this.hasOtherOperator = true;
        this.differences.add(one.kind);
      }
    }
    return this.differences.size;
  }

  /** Undefined unless both are variables. */
  private isRenamed(one: Node, other: Node): boolean | undefined {
    if (!this.isVariable(one) || !this.isVariable(other)) return undefined;
    if (!this.renamings.has(one.text)) this.renamings.set(one.text, other.text);
    return this.renamings.get(one.text) === other.text;
  }
}

/** One group of nodes, written several times in a row. */
export interface Repetition {
  readonly groups: readonly (readonly Node[])[];
  /** For each group, its leaves in the places where the groups do not all agree. */
  readonly varying: readonly (readonly Node[])[];
}

const FEWEST_REPEATS = 3;

/**
 * The stretches of `nodes` in which a group of up to `longestGroup` of them comes three times or
 * more, changed in at most `mostChanges` names and literals from one time to the next, and in one
 * more for every `nodesPerChange` nodes of the group.
 */
export function findRepetitions(
  nodes: readonly Node[],
  longestGroup: number,
  mostChanges: number,
  nodesPerChange = Infinity,
): Repetition[] {
  const repetitions: Repetition[] = [];
  for (let from = 0; from + FEWEST_REPEATS <= nodes.length; from++) {
    for (let length = 1; length <= longestGroup; length++) {
      const repetition = repetitionAt(nodes, from, length, mostChanges, nodesPerChange);
      if (!repetition) continue;
      repetitions.push(repetition);
      from += repetition.groups.length * length - 1;
      break;
    }
  }
  return repetitions;
}

function repetitionAt(
  nodes: readonly Node[],
  from: number,
  length: number,
  mostChanges: number,
  nodesPerChange: number,
): Repetition | undefined {
  if (from + FEWEST_REPEATS * length > nodes.length) return undefined;
  for (let at = from; at < from + (FEWEST_REPEATS - 1) * length; at++) {
    if (sizeOf(nodes[at] as Node) !== sizeOf(nodes[at + length] as Node)) return undefined;
  }
  const first = nodes.slice(from, from + length);
  const allowed = mostChanges + first.reduce((sum, it) => sum + sizeOf(it), 0) / nodesPerChange;
  const groups = [first];
  const places = new Set<Node>();
  for (let at = from + length; at + length <= nodes.length; at += length) {
    const group = nodes.slice(at, at + length);
    const changes = changesBetween(first, group);
    const distinct = new Set(changes?.map(([one, other]) => `${one.text}\0${other.text}`));
    if (!changes || distinct.size > allowed) break;
    for (const [leaf] of changes) places.add(leaf);
    groups.push(group);
  }
  if (groups.length < FEWEST_REPEATS) return undefined;
  const varying = groups.map((group) =>
    [...places].map((leaf) => {
      const index = first.findIndex((node) => node.contains(leaf));
      const shift = (group[index] as Node).order - (first[index] as Node).order;
      return leaf.tree.nodes.at(leaf.order + shift) as Node;
    }),
  );
  return { groups, varying };
}

/** The pairs of leaves in which two runs differ; undefined if they differ in shape too. */
export function changesBetween(
  left: readonly Node[],
  right: readonly Node[],
): [Node, Node][] | undefined {
  if (left.length !== right.length) return undefined;
  const changes: [Node, Node][] = [];
  for (const [index, node] of left.entries()) {
    const pairs = differingLeaves(node, right[index] as Node);
    if (!pairs) return undefined;
    for (const pair of pairs) changes.push(pair);
  }
  return changes;
}

/** The smallest pairs of parts in which two nodes differ, whatever their shapes. */
export function differingParts(left: Node, right: Node): [Node, Node][] {
  if (left.kind !== right.kind || left.parts.length !== right.parts.length) return [[left, right]];
  if (left.parts.length === 0) return left.text === right.text ? [] : [[left, right]];
  return left.parts.flatMap((part, at) => differingParts(part, right.parts[at] as Node));
}

/**
 * From 0 to 1: the share of their runs of three tokens that two pieces of code have in common.
 * Unlike a comparison of shapes, it survives an added argument or statement.
 */
export function resemblance(left: Node, right: Node, tokenOf: (leaf: Node) => string): number {
  const numbers = new Map<string, number>();
  const numberOf = (leaf: Node): number => {
    const token = tokenOf(leaf);
    return numbers.get(token) ?? numbers.set(token, numbers.size + 1).size;
  };
  const [ours, theirs] = [tripletsOf(left, numberOf), tripletsOf(right, numberOf)];
  let shared = 0;
  let at = 0;
  for (const triplet of ours) {
    while (at < theirs.length && (theirs[at] as number) < triplet) at++;
    if (theirs[at] !== triplet) continue;
    shared++;
    at++;
  }
  return (2 * shared) / (ours.length + theirs.length);
}

/** Sorted. Each holds the numbers of three tokens in ten bits apiece. */
function tripletsOf(code: Node, numberOf: (leaf: Node) => number): Int32Array {
  const triplets: number[] = [];
  let triplet = 0;
  for (let order = code.order; order <= code.lastOrder; order++) {
    const node = code.tree.nodes.at(order) as Node;
    if (node.parts.length > 0) continue;
    triplet = ((triplet & 0xfffff) << 10) | numberOf(node);
    triplets.push(triplet);
  }
  return Int32Array.from(triplets).sort();
}
