import { LIMITS, tooDense } from "#syntax/limits";
import { shared } from "#syntax/memo";
import { Characters, endOfLine, endOfMatch } from "#syntax/scanning";
import type { Span } from "#syntax/source";

export interface Token extends Span {
  /** Empty for a literal. A digraph has the text of what it stands for. */
  readonly text: string;
  readonly isWord: boolean;
  readonly isString: boolean;
  readonly startsLine: boolean;
}

/** A preprocessor line, with its continuation lines and without the comment at its end. */
export interface Directive extends Span {
  /** Such as `include` or `ifdef`. */
  readonly name: string;
  /** What follows the name, on one line. */
  readonly argument: string;
  /** The number of tokens before it. */
  readonly tokenIndex: number;
}

export interface Lexed {
  readonly text: string;
  readonly tokens: Token[];
  readonly directives: Directive[];
  readonly digraphs: Token[];
  /** Strings that the line ends in. */
  readonly unterminated: Span[];
}

const COMMENT = /\/\/(?:\\\r?\n|[^\n])*|\/\*[^]*?(?:\*\/|$)/y;
const LITERAL = new RegExp(
  [
    String.raw`(?:u8|[uUL])?R"([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)`,
    String.raw`(?:u8|[uUL])?"(?:[^"\\\n]|\\\r?[^])*"\w*`,
    String.raw`(?:u8|[uUL])?'(?:[^'\\\n]|\\.)+'`,
    String.raw`\.?\d(?:[eEpP][+-]|'?[\w.])*`,
  ].join("|"),
  "y",
);
const OPERATOR = /::|->|<%|%>|<:(?!:[^:>])|:>|%:|[=!<>+\-*/|&^]=|&&/y;
const BLANK = new Characters(/[^\S\n]/);
const LITERAL_START = new Characters(/["'.\duULR]/);
const WORD_PART = new Characters(/[\w$]/, true);
const OPERATOR_END = new Characters(/[:>%=&]/);
const DIGRAPHS = new Map([
  ["<%", "{"],
  ["%>", "}"],
  ["<:", "["],
  [":>", "]"],
  ["%:", "#"],
]);

/** Just enough of a lexer to see directives, macros and brackets outside strings and comments. */
export function lex(text: string): Lexed {
  const lexed: Lexed = { text, tokens: [], directives: [], digraphs: [], unterminated: [] };
  lexInto(lexed, text.startsWith("\uFEFF") ? 1 : 0, () => false);
  return lexed;
}

/** Reads on from the start of a line's code. Stops short of a line's first token if `isKnown` says so. */
export function lexInto(lexed: Lexed, from: number, isKnown: (token: Token) => boolean): void {
  const { text } = lexed;
  let startsLine = true;
  let directive: { start: number; end: number } | undefined;
  let isContinued = false;

  function endDirective(): void {
    if (!directive) return;
    const line = text.slice(directive.start, directive.end).replace(/\\\r?\n/g, " ");
    const [head = "", name = ""] = /^(?:#|%:)\s*(\w*)\s*/.exec(line) ?? [];
    const argument = line.slice(head.length);
    lexed.directives.push({ ...directive, name, argument, tokenIndex: lexed.tokens.length });
    directive = undefined;
  }

  for (let start, end = from; (start = BLANK.skip(text, end)) < text.length;) {
    if (text[start] === "\n") {
      end = start + 1;
      if (!isContinued) endDirective();
      startsLine = true;
      isContinued = false;
      continue;
    }
    isContinued = text[start] === "\\";
    if (text[start] === "/" && (end = endOfMatch(COMMENT, text, start)) > start) continue;
    const token = tokenAt(text, start, startsLine);
    if (startsLine && !directive && isKnown(token)) return;
    end = token.end;
    if (isDigraph(token)) lexed.digraphs.push(token);
    if (directive) directive.end = end;
    else if (startsLine && token.text === "#") directive = { start, end };
    else if (token.text === '"')
      lexed.unterminated.push({ start, end: (end = endOfLine(text, start)) });
    else if (lexed.tokens.push(token) > LIMITS.nodes) throw tooDense();
    startsLine = false;
  }
  endDirective();
}

function tokenAt(text: string, start: number, startsLine: boolean): Token {
  let end = LITERAL_START.isAt(text, start) ? endOfMatch(LITERAL, text, start) : start;
  if (end > start) {
    return { start, end, text: "", isWord: false, isString: text[end - 1] === '"', startsLine };
  }
  end = WORD_PART.skip(text, start);
  const isWord = end > start;
  if (!isWord && OPERATOR_END.isAt(text, start + 1)) end = endOfMatch(OPERATOR, text, start);
  end = Math.max(end, start + 1);
  const written = end - start > 1 ? shared(text.slice(start, end)) : (text[start] as string);
  const spelling = !isWord && written.length === 2 ? (DIGRAPHS.get(written) ?? written) : written;
  return { start, end, text: spelling, isWord, isString: false, startsLine };
}

function isDigraph({ start, end, text }: Token): boolean {
  return text.length === 1 && end - start === 2;
}

/** For each opening bracket, the index of the token that closes it, or 0. */
export function closersOf(tokens: readonly Token[]): Int32Array {
  const closers = new Int32Array(tokens.length);
  const open: number[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { text } = tokens[index] as Token;
    if (text === "(" || text === "[" || text === "{") open.push(index);
    else if (text === ")" || text === "]" || text === "}") {
      const opener = open.pop();
      if (opener !== undefined) closers[opener] = index;
    }
  }
  return closers;
}
