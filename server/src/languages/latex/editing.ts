import { replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import type { Span } from "#syntax/source";
import type { Tree } from "#syntax/tree";

/** Replaces text with a control word, and keeps it apart from a letter that follows. */
export function replaceWithCommand(tree: Tree, span: Span, command: string): Edit {
  return replace(span, /[A-Za-z]/.test(tree.text[span.end] ?? "") ? `${command} ` : command);
}

/** Turns a paragraph break into a single line end. */
export function closeUp(blank: Node): Edit {
  return replace(blank, `\n${/[ \t]*$/.exec(blank.text)?.[0] ?? ""}`);
}
