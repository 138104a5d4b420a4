import { coverUnbalanced } from "#syntax/brackets";
import { withLineFeeds } from "#syntax/lines";
import { Characters } from "#syntax/scanning";
import { Mask, type Masked } from "#syntax/mask";
import { perTree } from "#syntax/memo";
import { firstIndexWhere } from "#syntax/search";
import type { Span } from "#syntax/source";
import { conditionalsOf, droppedBranches, outermostOf, type Conditional } from "./branches";
import { coverMacros } from "./macro-mask";
import { relex } from "./relex";
import { isLooseStatements } from "./snippet";
import { lex, type Directive, type Lexed, type Token } from "./tokens";

/** What the parser gets to see, and what was kept from it. */
export interface Prescan extends Masked {
  readonly lexed: Lexed;
  readonly directives: readonly Directive[];
  readonly conditionals: readonly Conditional[];
  /** Branches of `#if` that are not in the tree, in order. None overlaps another. */
  readonly dropped: readonly Span[];
  /** Macro calls that are not in the tree. */
  readonly hiddenMacros: readonly Span[];
  readonly digraphs: readonly Token[];
  /** The offsets of the brackets outside `dropped`. */
  readonly brackets: readonly number[];
}

const BRACKET = new Characters(/[()[\]{}]/);

/** The facts ask for the same text straight after the parser did. */
let last: Prescan | undefined;

export function prescan(text: string, earlier?: Prescan): Prescan {
  if (last?.lexed.text !== text) last = scan(earlier ? relex(text, earlier.lexed) : lex(text));
  return last;
}

export const prescanOf = perTree((tree) => prescan(withLineFeeds(tree.text)));

/** Directives are taken out of the tree altogether; `preprocessor.ts` tells rules about them. */
function scan(lexed: Lexed): Prescan {
  const { text } = lexed;
  const mask = new Mask(text);
  const conditionals = conditionalsOf(lexed);
  const dropped = outermostOf(droppedBranches(conditionals, lexed.tokens));
  const tokens = outside(dropped, lexed.tokens);
  for (const span of [...lexed.directives, ...dropped]) mask.cover(span);
  for (const digraph of lexed.digraphs) mask.cover(digraph, digraph.text);
  for (const span of outside(dropped, lexed.unterminated)) {
    mask.cover(span, "0;");
    mask.markBroken(span);
  }
  const brackets: number[] = [];
  for (const { start } of tokens) if (BRACKET.isAt(text, start)) brackets.push(start);
  coverUnbalanced(text, brackets, mask, "};");
  const hiddenMacros = coverMacros(tokens, mask);
  const directives = outside(dropped, lexed.directives);
  const masked = mask.finish();
  const prelude = { text: "void f() { ", at: tokens[0]?.start ?? 0 };
  return {
    ...masked,
    ...(masked.errors.length === 0 &&
      isLooseStatements(tokens) && { text: `${masked.text}\n}`, prelude }),
    lexed,
    directives,
    conditionals,
    dropped,
    hiddenMacros,
    digraphs: lexed.digraphs,
    brackets,
  };
}

/** Both lists are in order. */
function outside<T extends Span>(holes: readonly Span[], items: T[]): T[] {
  if (holes.length === 0) return items;
  const indexFrom = (offset: number): number =>
    firstIndexWhere(items, ({ start }) => start >= offset);
  const kept: T[] = [];
  let next = 0;
  for (const { start, end } of holes) {
    for (const stop = indexFrom(start); next < stop; next++) kept.push(items[next] as T);
    next = indexFrom(end);
  }
  return kept.concat(items.slice(next));
}
