import { Characters } from "./scanning";
import { firstIndexWhere } from "./search";

const BLANKS = new Characters(/[ \t]/);

/** Converts between offsets and 0-based lines and columns. */
export class Lines {
  private readonly starts: number[] = [0];
  /** Questions come in runs about one line. */
  private lastFound = 0;

  constructor(private readonly text: string) {
    const plain = withLineFeeds(text);
    for (let at = 0; (at = plain.indexOf("\n", at) + 1) > 0;) this.starts.push(at);
  }

  get count(): number {
    return this.starts.length;
  }

  /** The number of lines as a person counts them: a final line end starts no new one. */
  get writtenCount(): number {
    return this.starts.at(-1) === this.text.length ? this.count - 1 : this.count;
  }

  /** The line end for new text at an offset: that of its line, or of the one above the last. */
  lineEndAt(offset: number): string {
    const line = Math.min(this.lineAt(offset), this.count - 2);
    return line < 0 ? "\n" : this.text.slice(this.endOf(line), this.startOf(line + 1));
  }

  lineAt(offset: number): number {
    const { starts, lastFound: last } = this;
    const isSame = (starts[last] as number) <= offset && offset < this.startOf(last + 1);
    if (isSame) return last;
    const line = firstIndexWhere(starts, (start) => start > offset) - 1;
    if (line >= 0) this.lastFound = line;
    return line;
  }

  columnAt(offset: number): number {
    return offset - this.startOf(this.lineAt(offset));
  }

  startOf(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** Where the line's text ends, before its line break. */
  endOf(line: number): number {
    const next = this.starts[line + 1];
    if (next === undefined) return this.text.length;
    return next >= 2 && this.text.startsWith("\r\n", next - 2) ? next - 2 : next - 1;
  }

  textOf(line: number): string {
    return this.text.slice(this.startOf(line), this.endOf(line));
  }

  indentationOf(line: number): string {
    const start = this.startOf(line);
    return this.text.slice(start, BLANKS.skip(this.text, start));
  }

  /** Whether only indentation stands before the offset on its line. */
  startsLine(offset: number): boolean {
    return BLANKS.skip(this.text, this.startOf(this.lineAt(offset))) >= offset;
  }

  /** Whether only blanks follow the offset on its line. */
  endsLine(offset: number): boolean {
    return this.text.slice(offset, this.endOf(this.lineAt(offset))).trim() === "";
  }
}

/** Offset for offset, the text with a line feed for each lone carriage return. */
export function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r(?!\n)/g, "\n") : text;
}
