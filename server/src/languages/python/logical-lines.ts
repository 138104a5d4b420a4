import { Characters, endOfLine } from "#syntax/scanning";
import { LIMITS, tooDeep } from "#syntax/limits";
import type { Span } from "#syntax/source";

/** A statement, or a compound statement's header, without the comment at its end. */
export interface LogicalLine extends Span {
  readonly indentation: number;
  /** Whether a colon stands outside all brackets. */
  readonly hasColon: boolean;
  /** Whether a bracket or a string is left open, or a bracket closes that never opened. */
  readonly isUnbalanced: boolean;
}

export const TAB_WIDTH = 8;

const STATEMENT_KEYWORD =
  /(?:def|class|return|import|while|try|except|finally|with|raise|pass|break|continue|del|assert|elif|global|nonlocal)\b/y;
const MAGIC = new Characters(/[%!?]/);
const PLAIN = new Characters(/[^\n#"'()[\]{}:\\]/, true);
const BLANK = new Characters(/[ \t\r\n\f]/);
const TRAILING_BLANK = new Characters(/[ \t\r]/);

/**
 * Splits source as Python's tokenizer does, but keeps an open bracket from swallowing the rest.
 * `from` must lie outside all statements.
 */
export function logicalLineFrom(text: string, from: number): LogicalLine | undefined {
  let offset = nextCode(text, from);
  while (text[offset] === "#") offset = nextCode(text, endOfLine(text, offset));
  return offset < text.length ? readLine(text, offset) : undefined;
}

export function logicalLineAfter(text: string, line: LogicalLine): LogicalLine | undefined {
  return logicalLineFrom(text, Math.max(line.end, line.start + 1));
}

export function isMagic(text: string, line: Span): boolean {
  return MAGIC.isAt(text, line.start);
}

function readLine(text: string, start: number): LogicalLine {
  const indentation = indentationAt(text, start);
  const open: string[] = [];
  let hasColon = false;
  let codeEnd = start;
  /** Where the line ends if its bracket is never closed: before the first line not indented more. */
  let fallbackEnd: number | undefined;
  const finish = (end: number, isUnbalanced: boolean): LogicalLine => {
    return { start, end, indentation, hasColon, isUnbalanced };
  };
  if (isMagic(text, { start, end: start }))
    return finish(trimmed(text, endOfLine(text, start)), false);

  for (let at = start; ; at++) {
    const from = at;
    at = Math.min(PLAIN.skip(text, at), text.length);
    const plainEnd = trimmed(text, at);
    if (plainEnd > from) codeEnd = plainEnd;
    const character = text[at];
    if (character === undefined || character === "\n") {
      if (open.length === 0) return finish(codeEnd, false);
      const next = nextCode(text, at);
      STATEMENT_KEYWORD.lastIndex = next;
      if (next === text.length || STATEMENT_KEYWORD.test(text))
        return finish(fallbackEnd ?? codeEnd, true);
      const isOutdented = indentationAt(text, next) <= indentation;
      if (isOutdented && !"#)]}".includes(text[next] ?? "")) fallbackEnd ??= codeEnd;
      at = next - 1;
      continue;
    }
    if (character === "#") {
      at = endOfLine(text, at) - 1;
      continue;
    }
    if (character === '"' || character === "'") {
      const end = endOfString(text, at);
      if (end === undefined) return finish(fallbackEnd ?? trimmed(text, endOfLine(text, at)), true);
      at = end - 1;
    } else if (character === "\\") {
      at += text[at + 1] === "\r" ? 2 : 1;
    } else if (character === ":") {
      hasColon ||= open.length === 0;
    } else if (character === "(" || character === "[" || character === "{") {
      const closer = character === "(" ? ")" : character === "[" ? "]" : "}";
      if (open.push(closer) > LIMITS.nesting) throw tooDeep();
    } else if (open.pop() !== character) {
      return finish(fallbackEnd ?? trimmed(text, endOfLine(text, at)), true);
    }
    codeEnd = Math.min(at + 1, text.length);
  }
}

const FORMAT_PREFIX = /(?:^|\W)(?:[ft]r?|r[ft])$/i;
const PLAIN_IN_STRING = new Characters(/[^\\"'\n{}]/, true);
const PREFIX_LETTER = new Characters(/[ftr]/i);
const DEEPEST_FIELD = 20;
const LONGEST_FORMAT = 20;

function endOfString(text: string, start: number, depth = 0): number | undefined {
  const mark = text[start] as string;
  const quote = text.startsWith(mark.repeat(3), start) ? mark.repeat(3) : mark;
  const hasFields =
    PREFIX_LETTER.isAt(text, start - 1) &&
    FORMAT_PREFIX.test(text.slice(Math.max(0, start - 3), start));
  let fields = 0;
  for (let at = start + quote.length; (at = PLAIN_IN_STRING.skip(text, at)) < text.length; at++) {
    const character = text[at];
    if (character === "\\" && text[at + 1] !== "{" && text[at + 1] !== "}") {
      at += text[at + 1] === "\r" ? 2 : 1;
    } else if (fields > 0 && character === mark && depth < DEEPEST_FIELD) {
      // Since Python 3.12, a field may hold strings in the same quotes.
      const end = endOfString(text, at, depth + 1);
      if (end === undefined) return undefined;
      at = end - 1;
    } else if (character === mark && text.startsWith(quote, at)) {
      return at + quote.length;
    } else if (character === "\n" && quote.length === 1 && fields === 0) {
      return undefined;
    } else if (hasFields && character === "{") {
      if (fields === 0 && text[at + 1] === "{") at++;
      else fields++;
    } else if (character === "}" && fields > 0) {
      fields--;
    } else if (fields > 0 && (character === '"' || character === "'")) {
      if (depth >= DEEPEST_FIELD || isFill(text, at)) continue;
      const end = endOfString(text, at, depth + 1);
      if (end === undefined) return undefined;
      at = end - 1;
    }
  }
  return undefined;
}

/** The quote in `{name:'>10}` pads the value, and starts no string. */
function isFill(text: string, quote: number): boolean {
  return /^:["'][<>^=][^"'{}]*[{}]/.test(text.slice(quote - 1, quote + LONGEST_FORMAT));
}

function nextCode(text: string, from: number): number {
  let at = BLANK.skip(text, from);
  while (text[at] === "\uFEFF") at = BLANK.skip(text, at + 1);
  return at;
}

function trimmed(text: string, end: number): number {
  return TRAILING_BLANK.skipBack(text, end);
}

function indentationAt(text: string, codeStart: number): number {
  let width = 0;
  for (let at = codeStart - 1; text[at] === " " || text[at] === "\t"; at--) {
    width += text[at] === "\t" ? TAB_WIDTH : 1;
  }
  return width;
}
