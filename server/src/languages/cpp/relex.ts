import { editBetween } from "#syntax/edits";
import { firstIndexWhere } from "#syntax/search";
import type { Span } from "#syntax/source";
import { lex, lexInto, type Lexed, type Token } from "./tokens";

/** The same as `lex(text)`, but reads only the lines in which it differs from an earlier text. */
export function relex(text: string, last: Lexed): Lexed {
  const edit = editBetween(last.text, text);
  const shift = text.length - last.text.length;
  const indexFrom = (offset: number): number =>
    firstIndexWhere(last.tokens, ({ start }) => start >= offset);

  let first = indexFrom(edit.start) - 1;
  while (first >= 0 && !startsAfresh(text, last.tokens[first] as Token)) first--;
  const from = last.tokens[first]?.start;
  if (from === undefined) return lex(text);
  const isBefore = ({ start }: Span): boolean => start < from;
  const lexed: Lexed = {
    text,
    tokens: last.tokens.slice(0, first),
    directives: last.directives.filter(isBefore),
    digraphs: last.digraphs.filter(isBefore),
    unterminated: last.unterminated.filter(isBefore),
  };

  let resumed = last.tokens.length;
  lexInto(lexed, from, ({ start }) => {
    const index = start - shift >= edit.end ? indexFrom(start - shift) : -1;
    const isKnown = last.tokens[index]?.start === start - shift && last.tokens[index].startsLine;
    if (isKnown) resumed = index;
    return isKnown;
  });
  addMoved(lexed, last, resumed, shift);
  return lexed;
}

/** A string that is left open may have been read on into a continued line. */
function startsAfresh(text: string, { start, startsLine }: Token): boolean {
  const lineStart = startsLine ? text.lastIndexOf("\n", start) + 1 : 0;
  return lineStart > 0 && !text.slice(Math.max(0, lineStart - 3), lineStart).includes("\\");
}

/** Adds all that the earlier text has from one of its tokens on. */
function addMoved(lexed: Lexed, last: Lexed, first: number, shift: number): void {
  const from = last.tokens[first]?.start ?? Infinity;
  const added = lexed.tokens.length - first;
  const movedIn = <T extends Span>(spans: readonly T[]): T[] =>
    spans
      .filter(({ start }) => start >= from)
      .map((span) => ({ ...span, start: span.start + shift, end: span.end + shift }));
  for (let index = first; index < last.tokens.length; index++) {
    lexed.tokens.push(movedToken(last.tokens[index] as Token, shift));
  }
  for (const directive of movedIn(last.directives)) {
    lexed.directives.push({ ...directive, tokenIndex: directive.tokenIndex + added });
  }
  for (const digraph of movedIn(last.digraphs)) lexed.digraphs.push(digraph);
  for (const span of movedIn(last.unterminated)) lexed.unterminated.push(span);
}

function movedToken(token: Token, shift: number): Token {
  const { start, end, text, isWord, isString, startsLine } = token;
  return { start: start + shift, end: end + shift, text, isWord, isString, startsLine };
}
