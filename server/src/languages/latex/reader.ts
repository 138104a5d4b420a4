import { LIMITS, tooDense } from "#syntax/limits";
import { Node } from "#syntax/node";
import { endOfMatch } from "#syntax/scanning";

const LETTERS = /[\p{L}\p{M}]+/uy;
const DIGITS = /\d+/y;
const BLANKS = /[ \t\r\n]*/y;
const LINE_END = /[\r\n]/g;
const PARAGRAPH_END = /(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/g;
const COMMAND_NAMES = {
  document: /[A-Za-z]+/y,
  internal: /[A-Za-z@]+/y,
  expl3: /[A-Za-z@_:]+/y,
};

const SPACE = 32;
const LAST_ASCII = 127;

function isAsciiLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Which characters may be part of a command's name. */
export type Syntax = keyof typeof COMMAND_NAMES;

/** The scanner's place in the text, and the reading of single tokens. */
export class Reader {
  at = 0;
  readonly comments: Node[] = [];
  private taken = 0;
  private paragraph = { from: 0, end: -1 };

  constructor(
    readonly text: string,
    public syntax: Syntax,
  ) {}

  get current(): string | undefined {
    return this.text[this.at];
  }

  startsWith(text: string): boolean {
    return this.text.startsWith(text, this.at);
  }

  /** Makes a node of the text up to `end`, and moves past it. */
  take(kind: string, end: number, named = true): Node {
    if (++this.taken > LIMITS.nodes) throw tooDense();
    const node = new Node(kind, this.at, Math.min(end, this.text.length), named);
    this.at = node.end;
    return node;
  }

  takeToken(text: string): Node {
    return this.take(text, this.at + text.length, false);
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

  startOfNextParagraph(): number {
    return this.endOf(BLANKS, this.endOfParagraph());
  }

  /** The name of the command at the current backslash, without it. */
  peekCommand(): string {
    const end = this.endOf(COMMAND_NAMES[this.syntax], this.at + 1);
    if (end > this.at + 1) return this.text.slice(this.at + 1, end);
    const code = this.text.codePointAt(this.at + 1);
    // A backslash before a line end is a space, and the line end may be part of a blank line.
    return code === undefined || code === 10 || code === 13 ? "" : String.fromCodePoint(code);
  }

  /** A word, a number, a parameter such as `#1`, or one other character. */
  takeText(): Node {
    const { text } = this;
    let wordEnd = this.at;
    while (isAsciiLetter(text.charCodeAt(wordEnd))) wordEnd++;
    if (text.charCodeAt(wordEnd) > LAST_ASCII) wordEnd = this.endOf(LETTERS, wordEnd);
    if (wordEnd > this.at) return this.take("word", wordEnd);
    const numberEnd = isDigit(text.charCodeAt(this.at)) ? this.endOf(DIGITS) : this.at;
    if (numberEnd > this.at) return this.take("number", numberEnd);
    if (this.current === "#" && /[1-9]/.test(this.text[this.at + 1] ?? ""))
      return this.take("parameter", this.at + 2);
    return this.take("symbol", this.at + ((this.text.codePointAt(this.at) ?? 0) > 0xffff ? 2 : 1));
  }

  /** Blanks, as a `space`, or as a `paragraph_break` if they hold an empty line. */
  takeBlanks(): Node {
    if (this.text.charCodeAt(this.at + 1) > SPACE) return this.take("space", this.at + 1);
    const end = this.endOf(BLANKS);
    return this.take(
      end > this.at + 1 && this.endOfParagraph() < end ? "paragraph_break" : "space",
      end,
    );
  }

  /** As in TeX, a comment takes its line end and the next line's indentation with it. */
  skipComment(): void {
    this.comments.push(this.take("comment", this.endOfLine()));
    const end = this.endOf(BLANKS);
    if (this.endOfParagraph() >= end) this.at = end;
  }

  /** Moves past blanks and comments to `character`, if that comes next in this paragraph. */
  skipTo(characters: string): boolean {
    if (this.current !== undefined && characters.includes(this.current)) return true;
    const [from, comments] = [this.at, this.comments.length];
    const limit = this.endOfParagraph();
    for (
      this.at = this.endOf(BLANKS);
      this.current === "%" && this.at < limit;
      this.at = this.endOf(BLANKS)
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
