import type { Node } from "./node";
import { detached } from "./search";
import type { Tree } from "./tree";

let slots = 0;
/** Stands for `undefined`, so that one look-up tells whether a fact is known. */
const NOTHING = Symbol();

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
    const known = (node.tree.facts[slot] ??= new Map()) as Map<number, T | typeof NOTHING>;
    const cached = known.get(node.order);
    if (cached !== undefined) return (cached === NOTHING ? undefined : cached) as T;
    if (whileComputing !== undefined) known.set(node.order, whileComputing);
    const value = compute(node);
    known.set(node.order, value === undefined ? NOTHING : value);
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
