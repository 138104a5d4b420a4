import type * as TreeSitter from "web-tree-sitter";
import { LIMITS, tooDeep, tooDense } from "./limits";
import type { Earlier } from "./linker";
import type { Masked } from "./mask";
import { BuiltNode, type Node } from "./node";
import type { ParserOptions } from "./parser";
import { Cursor } from "./runtime";
import { firstIndexWhere, interned } from "./search";
import type { Span } from "./source";

export interface CopyRules {
  /** Taken out of the tree, and given the kind `comment`. */
  readonly commentKinds: ReadonlySet<string>;
  /** Statements and declarations: taken over from the last version if the edit left them alone. */
  readonly reusableKinds: ReadonlySet<string>;
  /** Repairs what the grammar gets wrong, innermost node first. Returns the node to use, if any. */
  mend?(node: Node, source: string): Node | undefined;
}

/** The last version of a document, and how the new one differs from it. */
export interface Reusable extends Earlier, ParserOptions {
  /** In the new text. */
  readonly changed: readonly Span[];
}

/** A grammar's names for kinds and fields, by number. */
export interface Names {
  readonly kinds: readonly (string | undefined)[];
  readonly fields: readonly (string | undefined)[];
  /** Filled in as kinds are met. */
  readonly isNamed: boolean[];
}

export function namesOf({ types, fields }: TreeSitter.Language): Names {
  const read = (name: string | null): string | undefined => (name ? interned(name) : undefined);
  return { kinds: Array.from(types, read), fields: Array.from(fields, read), isNamed: [] };
}

/** Copies a tree out of WebAssembly, where every step is slow, into plain nodes. */
export class TreeCopier {
  readonly comments: Node[] = [];
  readonly errors: Span[] = [];

  constructor(
    private readonly names: Names,
    private readonly rules: CopyRules,
    private readonly text: string,
    private readonly reusable?: Reusable,
    private readonly prelude?: Masked["prelude"],
  ) {}

  copy(native: TreeSitter.Tree): Node {
    if (native.rootNode.descendantCount > LIMITS.nodes) throw tooDense();
    const cursor = new Cursor(native);
    try {
      const root = this.copyNode(cursor, 0) ?? new BuiltNode("ERROR", 0, 0);
      [root.start, root.end] = [0, this.text.length];
      return root;
    } finally {
      cursor.delete();
    }
  }

  private copyNode(cursor: Cursor, depth: number): Node | undefined {
    if (depth > LIMITS.nesting) throw tooDeep();
    const type = cursor.type;
    const kind = this.names.kinds[type] ?? "ERROR";
    const named = (this.names.isNamed[type] ??= cursor.isNamed);
    const node = new BuiltNode(kind, this.inSource(cursor.start), this.inSource(cursor.end), named);
    if (named && this.rules.commentKinds.has(kind)) {
      node.kind = "comment";
      if (this.text[node.end - 1] === "\r") node.end--;
      this.comments.push(node);
      return undefined;
    }
    if (node.start === node.end && depth > 0 && cursor.isMissing) {
      this.errors.push(node);
      return undefined;
    }
    if (!named) return node;
    if (kind === "ERROR") this.errors.push({ start: node.start, end: node.end });
    const reused = this.reusable && this.reuse(node, this.reusable);
    if (reused) return reused;
    if (cursor.toFirstChild()) {
      this.copyParts(cursor, node, depth);
      cursor.toParent();
    }
    return this.rules.mend ? this.rules.mend(node, this.text) : node;
  }

  /** The grammar may have read more than the source, at either end. */
  private inSource(offset: number): number {
    const { prelude } = this;
    const shifted =
      prelude && (offset < prelude.text.length ? prelude.at : offset - prelude.text.length);
    return Math.min(shifted ?? offset, this.text.length);
  }

  private copyParts(cursor: Cursor, node: Node, depth: number): void {
    const parts: Node[] = [];
    let endsInCode: boolean;
    do {
      const part = this.copyNode(cursor, depth + 1);
      endsInCode = part !== undefined;
      if (!part) continue;
      part.field = this.names.fields[cursor.field];
      parts.push(part);
    } while (cursor.toNextSibling());
    // A copy has no spare capacity, which counts when there is one for every node.
    node.parts = parts.slice();
    // Grammars let a block swallow the comments after it; a node should end with its code.
    const last = parts.at(-1);
    if (last && (!endsInCode || last.parts.length > 0) && this.endsInComment(node)) {
      node.end = last.end;
    }
  }

  private endsInComment(node: Node): boolean {
    const comment = this.comments.at(-1);
    return comment !== undefined && comment.end >= node.end - 1 && comment.start >= node.start;
  }

  private reuse(
    node: Node,
    { tree, changed, editStart, shift, recycles }: Reusable,
  ): Node | undefined {
    if (!this.rules.reusableKinds.has(node.kind)) return undefined;
    if (changed.some(({ start, end }) => start <= node.end && node.start <= end)) return undefined;
    const moved = node.start < editStart ? 0 : shift;
    const candidates = tree.ofKind(node.kind);
    const old = candidates[firstIndexWhere(candidates, ({ start }) => start + moved >= node.start)];
    if (!old || old.start + moved !== node.start || old.end + moved !== node.end) return undefined;
    if (old.isBroken) return undefined;
    for (const comment of tree.commentsIn(old)) this.comments.push(clone(comment, moved));
    if (!recycles) return clone(old, moved);
    node.parts = old.parts;
    return node;
  }
}

function clone(old: Node, shift: number): Node {
  const node = new BuiltNode(old.kind, old.start + shift, old.end + shift, old.named);
  node.field = old.field;
  if (old.parts.length > 0) node.parts = old.parts.map((part) => clone(part, shift));
  return node;
}
