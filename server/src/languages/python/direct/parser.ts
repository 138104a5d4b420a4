import { withLineFeeds } from "#syntax/lines";
import { link } from "#syntax/linker";
import type { Parser } from "#syntax/parser";
import type { Source } from "#syntax/source";
import { Tree } from "#syntax/tree";
import { readModule } from "./statements";
import { Declined, Tokens } from "./tokens";

/**
 * Builds the tree that the grammar would, in a fraction of its time, for everyday Python without
 * mistakes. Undefined for anything else: it never guesses. A test holds the two to each other.
 */
export function parseDirectly(source: Source): Tree | undefined {
  try {
    const tokens = new Tokens(withLineFeeds(source.text));
    return new Tree(source, link(readModule(tokens)), tokens.comments, []);
  } catch (error) {
    if (error instanceof Declined) return undefined;
    throw error;
  }
}

/** Leaves to `general` only what cannot be parsed directly. */
export function withShortCut(general: Parser): Parser {
  return {
    parse: (source) => parseDirectly(source) ?? general.parse(source),
    dispose: () => general.dispose(),
  };
}
