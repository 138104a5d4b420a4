import { UNNAMED } from "#syntax/kind-index";
import { BuiltNode, type Node } from "#syntax/node";
import type { NodeTable } from "#syntax/node-table";
import { Characters, endOfMatch } from "#syntax/scanning";
import { KIND } from "./kinds";

const LETTERS = /[\p{L}\p{M}]+/uy;
const DIGITS = new Characters(/\d/);
const BLANKS = new Characters(/[ \t\r\n]/);
const LINE_END = /[\r\n]/g;
const PARAGRAPH_END = /(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/g;
const COMMAND_NAMES = {
  document: new Characters(/[A-Za-z]/),
  internal: new Characters(/[A-Za-z@]/),
  expl3: new Characters(/[A-Za-z@_:]/),
};

const SPACE = 32;
const LAST_ASCII = 127;

/** By ASCII code, the kind of node that a character starts; `UNNAMED` if that takes a closer look. */
const PLAIN_KINDS = Uint16Array.from({ length: LAST_ASCII + 1 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[A-Za-z]/.test(character)) return KIND.word;
  if (/\d/.test(character)) return KIND.number;
  if (/[ \t\r\n]/.test(character)) return KIND.space;
  return /[\\$%#{}\]]/.test(character) ? UNNAMED : KIND.symbol;
});

function plainKindOf(code: number): number {
  return code > LAST_ASCII ? UNNAMED : (PLAIN_KINDS[code] as number);
}

/** Which characters may be part of a command's name. */
export type Syntax = keyof typeof COMMAND_NAMES;

/** The scanner's place in the text, and the reading of single tokens. */
export class Reader {
  at = 0;
  readonly comments: Node[] = [];
  private paragraph = { from: 0, end: -1 };

  constructor(
    readonly text: string,
    private readonly table: NodeTable,
    public syntax: Syntax,
  ) {}

  get current(): string | undefined {
    return this.text[this.at];
  }

  startsWith(text: string): boolean {
    return this.text.startsWith(text, this.at);
  }

  /** Adds a row for the text up to `end`, and moves past it. */
  take(kind: number, end: number): number {
    const start = this.at;
    this.at = Math.min(end, this.text.length);
    return this.table.add(kind, start, this.at);
  }

  takeToken(text: string): number {
    return this.take(UNNAMED, this.at + text.length);
  }

  /** Adds a row that starts here, to grow over the rows after it. */
  open(kind: number): number {
    return this.table.add(kind, this.at, this.at);
  }

  /** Where a sticky pattern's match at `from` ends; `from` if there is none. */
  endOf(pattern: RegExp, from = this.at): number {
    return endOfMatch(pattern, this.text, from);
  }

  endOfLine(from = this.at): number {
    LINE_END.lastIndex = from;
    return LINE_END.test(this.text) ? LINE_END.lastIndex - 1 : this.text.length;
  }

  endOfParagraph(from = this.at): number {
    if (from < this.paragraph.from || from > this.paragraph.end) {
      PARAGRAPH_END.lastIndex = from;
      this.paragraph = { from, end: PARAGRAPH_END.exec(this.text)?.index ?? this.text.length };
    }
    return this.paragraph.end;
  }

  /** The name of the command at the current backslash, without it. */
  peekCommand(): string {
    const end = COMMAND_NAMES[this.syntax].skip(this.text, this.at + 1);
    if (end > this.at + 1) return this.text.slice(this.at + 1, end);
    const code = this.text.codePointAt(this.at + 1);
    // A backslash before a line end is a space, and the line end may be part of a blank line.
    return code === undefined || code === 10 || code === 13 ? "" : String.fromCodePoint(code);
  }

  /** A word, a number, a parameter such as `#1`, or one other character. */
  takeText(): number {
    const { text, at } = this;
    const wordEnd = this.endOf(LETTERS);
    if (wordEnd > at) return this.take(KIND.word, wordEnd);
    if (DIGITS.isAt(text, at)) return this.take(KIND.number, DIGITS.skip(text, at));
    if (text[at] === "#" && /[1-9]/.test(text[at + 1] ?? ""))
      return this.take(KIND.parameter, at + 2);
    const isPair = (text.codePointAt(at) ?? 0) > 0xffff;
    return this.take(KIND.symbol, at + (isPair ? 2 : 1));
  }

  /**
   * Most of a document is ASCII words, signs and single blanks. Takes as many as follow, as
   * `takeText` would but in one tight loop.
   */
  takePlainRun(): void {
    const { text, table } = this;
    // The last character is left, so that there is always one to look ahead at.
    const last = text.length - 1;
    let start = this.at;
    while (start < last) {
      const kind = plainKindOf(text.charCodeAt(start));
      if (kind === UNNAMED) break;
      let end = start + 1;
      if (kind !== KIND.symbol) {
        let next = text.charCodeAt(end);
        if (kind === KIND.space && next <= SPACE) break;
        while (end < last && plainKindOf(next) === kind) next = text.charCodeAt(++end);
        if (end === last || next > LAST_ASCII) break;
      }
      table.add(kind, start, end);
      start = end;
    }
    this.at = start;
  }

  /** Whether the blanks from here to `end` hold an empty line. */
  breaksParagraph(end: number): boolean {
    return end > this.at + 1 && this.endOfParagraph() < end;
  }

  endOfBlanks(): number {
    return BLANKS.skip(this.text, this.at);
  }

  /** As in TeX, a comment takes its line end and the next line's indentation with it. */
  skipComment(): void {
    const comment = new BuiltNode("comment", this.at, this.endOfLine());
    this.comments.push(comment);
    this.at = comment.end;
    const end = this.endOfBlanks();
    if (this.endOfParagraph() >= end) this.at = end;
  }

  /** Moves past blanks and comments to `character`, if that comes next in this paragraph. */
  skipTo(characters: string): boolean {
    if (this.current !== undefined && characters.includes(this.current)) return true;
    const [from, comments] = [this.at, this.comments.length];
    const limit = this.endOfParagraph();
    for (
      this.at = this.endOfBlanks();
      this.current === "%" && this.at < limit;
      this.at = this.endOfBlanks()
    ) {
      this.skipComment();
    }
    if (this.at < limit && characters.includes(this.text[this.at] as string)) return true;
    this.at = from;
    this.comments.length = comments;
    return false;
  }

  /** Where a verbatim argument that starts here ends: after its matching brace or its twin. */
  endOfVerbatimArgument(allowsBraces: boolean): number | undefined {
    const opener = this.current;
    if (opener === undefined || /\s/.test(opener)) return undefined;
    const isBraced = opener === "{" && allowsBraces;
    const limit = this.endOfParagraph();
    for (let at = this.at + 1, depth = 1; at < limit; at++) {
      const character = this.text[at];
      if (!isBraced && character === "\n") break;
      if (isBraced && character === "{") depth++;
      else if (character === (isBraced ? "}" : opener) && --depth === 0) return at + 1;
    }
    return undefined;
  }
}
