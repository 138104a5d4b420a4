import type { Node } from "./node";
import { detached, interned } from "./search";
import type { Tree } from "./tree";

let slots = 0;

/** Makes a fact that is computed at most once for each version of a document. */
export function perTree<T>(compute: (tree: Tree) => T): (tree: Tree) => T {
  const slot = slots++;
  return (tree) => ((tree.facts[slot] ??= { value: compute(tree) }) as { value: T }).value;
}

/**
 * Makes a fact that is computed at most once for each node. A fact that comes to depend on
 * itself, as the type of `x` does in `x = x + 1`, sees `whileComputing` for the inner question.
 */
export function perNode<T>(compute: (node: Node) => T, whileComputing?: T): (node: Node) => T {
  const slot = slots++;
  return (node) => {
    const { nodeFacts: known } = node.tree;
    let place = known.find(node.order, slot);
    if (place > 0) return known.values[place] as T;
    if (whileComputing !== undefined) place = known.add(node.order, slot, whileComputing);
    const value = compute(node);
    if (place > 0) known.values[place] = value;
    else known.add(node.order, slot, value);
    return value;
  };
}

const KEPT_TEXTS = { count: 4000, length: 200 };

/** Remembers what a name, literal or comment comes to, across edits and files. Do not change the result. */
export function perText<T>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    if (text.length > KEPT_TEXTS.length) return compute(text);
    const cached = known.get(text);
    if (cached !== undefined || known.has(text)) return cached as T;
    if (known.size >= KEPT_TEXTS.count) known.clear();
    const key = detached(text);
    const value = compute(key);
    known.set(key, value);
    return value;
  };
}

/** Like `interned`, but quick for a name that comes often. */
export const shared = perText(interned);

const DEEPEST_INFERENCE = 100;

/** Gives up on a fact that leads from variable to variable, before it can overflow the stack. */
export function depthLimited<T>(fact: (node: Node) => T): (node: Node) => T | undefined {
  let depth = 0;
  return (node) => {
    if (depth > DEEPEST_INFERENCE) return undefined;
    depth++;
    try {
      return fact(node);
    } finally {
      depth--;
    }
  };
}
