import type { Node } from "#syntax/node";
import type { Tokens } from "./tokens";

export type Reader = (tokens: Tokens) => Node;

/** Adds items and the commas after them to `parts`, and stops before the closer. */
export function readSeparated(
  tokens: Tokens,
  parts: Node[],
  closer: string,
  readItem: Reader,
): Node[] {
  while (tokens.kind !== closer) {
    parts.push(readItem(tokens));
    if (!tokens.accept(",", parts)) break;
  }
  return parts;
}

/** Adds items and the commas between them to `parts`. */
export function readOneOrMore(tokens: Tokens, parts: Node[], readItem: Reader): Node[] {
  do parts.push(readItem(tokens));
  while (tokens.accept(",", parts));
  return parts;
}
