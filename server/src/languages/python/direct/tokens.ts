import { BuiltNode, type Node } from "#syntax/node";
import { Characters, endOfLine, endOfMatch } from "#syntax/scanning";
import { groupBy, words } from "#syntax/search";
import { TAB_WIDTH } from "../logical-lines";

/** The code is broken, or has something that only the grammar knows. */
export class Declined extends Error {}

/** Past these the grammar takes over, and with it the limits that users are told of. */
const MOST = { tokens: 300_000, nesting: 60 };

const LAST_ASCII = 127;
const DIGIT = new Characters(/\d/);
const NAME_PART = new Characters(/\w/);
const BLANK = new Characters(/[ \t\r]/);
const NAME = /[_\p{XID_Start}]\p{XID_Continue}*/uy;
const STRING_START = /(?:[bft]r?|r[bft]?|u)?(?:'''|"""|'|")/iy;
const INTEGER = /(?:0x(?:_?[\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+|\d(?:_?\d)*j?)(?![\w.])/iy;
const FLOAT = /(?=\.?\d)(?:\d(?:_?\d)*)?(?:\.(?:\d(?:_?\d)*)?)?(?:e[+-]?\d+)?j?(?!\w)/iy;
const KEYWORDS = byFirstCharacter(`
  and as assert async await break class continue def del elif else except finally for from global
  if import in is lambda nonlocal not or pass raise return try while with yield True False None`);
const SIGNS = byFirstCharacter(`
  **= //= >>= <<= ... ** // >> << <= >= == != -> := += -= *= /= %= &= |= ^= @=
  ( ) [ ] { } , : ; . = + - * / % & | ^ ~ @ < > !`);
const NAMED_TOKENS = new Map([
  ["True", "true"],
  ["False", "false"],
  ["None", "none"],
  ["...", "ellipsis"],
]);

function byFirstCharacter(list: string): (readonly string[])[] {
  const groups = groupBy(words(list), (text) => text.charCodeAt(0));
  return Array.from({ length: LAST_ASCII + 1 }, (_, code) => groups.get(code) ?? []);
}

/**
 * Reads Python a token at a time, each as the leaf that it will be in the tree. Besides those
 * there are `newline`, which ends a logical line, and `end`. Of a string it reads only the start.
 */
export class Tokens {
  readonly comments: Node[] = [];
  /** The token that is next to be taken, and its kind. */
  current!: Node;
  kind = "";
  /** Of the line that `current` is on, or after a `newline` of the next; -1 at the end. */
  indentation = 0;
  /** How many are open. Inside them, line ends mean nothing. */
  brackets = 0;
  private at = 0;
  private nesting = 0;
  private count = 0;

  constructor(readonly text: string) {
    this.skipToLine();
    this.advance();
  }

  is(kind: string): boolean {
    return this.kind === kind;
  }

  take(field?: string): Node {
    const { current } = this;
    current.field = field;
    this.advance();
    return current;
  }

  /** For a name that is a keyword only in some places. */
  takeAsKeyword(keyword: string): Node {
    const { start, end } = this.take();
    return new BuiltNode(keyword, start, end, false);
  }

  expect(kind: string, field?: string): Node {
    if (this.kind !== kind) throw new Declined();
    return this.take(field);
  }

  /** Adds the current token to `parts` if it is of this kind. */
  accept(kind: string, parts: Node[]): boolean {
    if (this.kind !== kind) return false;
    parts.push(this.take());
    return true;
  }

  open(kind: string): Node {
    this.brackets++;
    return this.expect(kind);
  }

  close(kind: string): Node {
    this.brackets--;
    return this.expect(kind);
  }

  /** Reads on from an offset, after text that a string has read for itself. */
  resume(offset: number): void {
    this.at = offset;
    this.advance();
  }

  /** Undefined, with nothing taken, if `read` declines. For what only its end tells apart. */
  attempt<Result>(read: () => Result): Result | undefined {
    const { brackets, nesting, indentation } = this;
    const [start, comments] = [this.current.start, this.comments.length];
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Declined)) throw error;
      Object.assign(this, { brackets, nesting, indentation });
      this.comments.length = comments;
      this.resume(start);
      return undefined;
    }
  }

  /** The first character after the current token and the blanks on its line. */
  get nextCharacter(): string | undefined {
    return this.text[BLANK.skip(this.text, this.at)];
  }

  isName(name: string): boolean {
    const { kind, start, end } = this.current;
    return (
      kind === "identifier" && end - start === name.length && this.text.startsWith(name, start)
    );
  }

  /** Call `leave` when the construct has been read. */
  enter(): void {
    if (++this.nesting > MOST.nesting) throw new Declined();
  }

  leave(): void {
    this.nesting--;
  }

  private advance(): void {
    const { text } = this;
    if (++this.count > MOST.tokens) throw new Declined();
    for (;;) {
      const start = (this.at = BLANK.skip(text, this.at));
      const character = start < text.length ? text[start] : "\n";
      if (character === "#") this.skipComment();
      else if (character === "\\") this.skipContinuation();
      else if (character !== "\n") return this.readToken(start);
      else if (this.brackets > 0 && start < text.length) this.at++;
      else {
        this.found(this.indentation < 0 ? "end" : "newline", start, false);
        return this.skipToLine();
      }
    }
  }

  private skipComment(): void {
    const { text, at } = this;
    const end = (this.at = endOfLine(text, at));
    this.comments.push(new BuiltNode("comment", at, text[end - 1] === "\r" ? end - 1 : end));
  }

  private skipContinuation(): void {
    const end = endOfMatch(/\\\r?\n(?![ \t\r]*(?:[\n#\\]|$))/y, this.text, this.at);
    if (end === this.at) throw new Declined();
    this.at = end;
  }

  /** Passes blank lines and comments, and measures the indentation after them. */
  private skipToLine(): void {
    const { text } = this;
    let width = 0;
    while (this.at < text.length) {
      const character = text[this.at];
      if (character === " ") width++;
      else if (character === "\t") width += TAB_WIDTH;
      else if (character === "\n" || character === "\r" || character === "\f") width = 0;
      else if (character === "\\") throw new Declined();
      else if (character !== "#") break;
      if (character === "#") this.skipComment();
      else this.at++;
    }
    this.indentation = this.at < text.length ? width : -1;
  }

  private readToken(start: number): void {
    const { text } = this;
    if (DIGIT.isAt(text, text[start] === "." ? start + 1 : start)) return this.readNumber(start);
    let end = NAME_PART.skip(text, start);
    const next = end < text.length ? (text[end] as string) : "";
    if (next === '"' || next === "'") {
      const opened = endOfMatch(STRING_START, text, start);
      if (opened > start) return this.found("string_start", opened, true);
    } else if (next.charCodeAt(0) > LAST_ASCII) end = endOfMatch(NAME, text, start);
    const isWord = end > start;
    const spellings = (isWord ? KEYWORDS : SIGNS)[text.charCodeAt(start)] ?? [];
    for (let index = 0; index < spellings.length; index++) {
      const spelling = spellings[index] as string;
      if ((isWord && spelling.length !== end - start) || !isAt(text, start, spelling)) continue;
      const named = spelling.length > 2 ? NAMED_TOKENS.get(spelling) : undefined;
      return this.found(named ?? spelling, start + spelling.length, named !== undefined);
    }
    if (!isWord) throw new Declined();
    this.found("identifier", end, true);
  }

  private readNumber(start: number): void {
    const integerEnd = endOfMatch(INTEGER, this.text, start);
    if (integerEnd > start) return this.found("integer", integerEnd, true);
    const end = endOfMatch(FLOAT, this.text, start);
    if (!/[.e]/i.test(this.text.slice(start, end))) throw new Declined();
    this.found("float", end, true);
  }

  private found(kind: string, end: number, named: boolean): void {
    this.current = new BuiltNode(kind, this.at, end, named);
    this.kind = kind;
    this.at = end;
  }
}

/** Quicker than `startsWith` for a few characters, of which the first is known to match. */
function isAt(text: string, start: number, spelling: string): boolean {
  for (let index = 1; index < spelling.length; index++) {
    if (text[start + index] !== spelling[index]) return false;
  }
  return true;
}

export function inField(field: string, node: Node): Node {
  node.field = field;
  return node;
}
