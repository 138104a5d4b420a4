import { LIMITS, tooDeep } from "#syntax/limits";
import type { Node } from "#syntax/node";
import { NodeTable } from "#syntax/node-table";
import type { Span } from "#syntax/source";
import { habitsOf, type Habits } from "./habits";
import { KIND } from "./kinds";
import { Reader, type Syntax } from "./reader";
import {
  ENVIRONMENT_SIGNATURES,
  MATH_ENVIRONMENTS,
  VERBATIM_ENVIRONMENTS,
  type Signature,
} from "./signatures";
import { learn, type Vocabulary } from "./vocabulary";

export interface Scanned {
  /** The label of a command or an environment is its name, and that of a formula its opener. */
  readonly table: NodeTable;
  readonly comments: readonly Node[];
  readonly errors: readonly Span[];
  /** Where `\makeatletter`, `\ExplSyntaxOn` and their opposites take effect, in order. */
  readonly syntaxChanges: readonly { readonly start: number; readonly syntax: Syntax }[];
}

/** The field of an argument says how it is read: see `Signature`. */
const FIELDS: Readonly<Record<string, string>> = {
  t: "text",
  O: "text",
  m: "math",
  i: "same",
  k: "code",
  o: "code",
  d: "definition",
  n: "defined",
  "?": "unknown",
};
/** Stands for any of the vocabulary's `mathClosers`. */
const SHORTHAND = "shorthand";
/** Dense mathematics has about this many. */
const NODES_PER_CHARACTER = 0.6;
const ENVIRONMENT_NAME = /[ \t]*\{([^{}\\%\s]{1,80})\}/y;
const DEF_PARAMETERS = /[^{}%\r\n]{0,200}(?=\{)/y;
const CONDITIONAL = /\\(?:(if(?!f\b|thenelse)[a-zA-Z@]*)|fi|else)(?![a-zA-Z@])|\\[^]|%.*/g;

/** Something that is open: a group, an optional argument, a formula or an environment. */
interface Frame {
  readonly closer: string;
  /** In a definition or in code, a `\begin` or `$` may well be closed somewhere else. */
  readonly isLenient: boolean;
  readonly isMath: boolean;
  /** Where the first `$…$` of the current paragraph starts. */
  firstFormula: number | undefined;
}

function frameOf(closer: string, isLenient: boolean, isMath: boolean): Frame {
  return { closer, isLenient, isMath, firstFormula: undefined };
}

export function scan(text: string, vocabulary: Vocabulary, isPackage: boolean): Scanned {
  return new Scanner(text, vocabulary, isPackage).run();
}

/**
 * Each method adds what it reads to the table. What is never closed does not become a node: its
 * contents join the list around it, so that the rest of the document is read as it was meant.
 * A method that reads arguments makes their command grow, and tells whether they were all closed.
 */
class Scanner {
  private readonly table: NodeTable;
  private readonly reader: Reader;
  private readonly frames: Frame[];
  /** The last of `frames`. */
  private frame: Frame;
  private readonly errors: Span[] = [];
  private readonly syntaxChanges: Scanned["syntaxChanges"][number][] = [];
  private readonly usualSyntax: Syntax;
  /** By label. */
  private readonly habits: Habits[] = [];

  constructor(
    private readonly text: string,
    private readonly vocabulary: Vocabulary,
    isPackage: boolean,
  ) {
    this.usualSyntax = isPackage ? "internal" : "document";
    this.table = new NodeTable(Math.ceil(text.length * NODES_PER_CHARACTER));
    this.reader = new Reader(text, this.table, this.usualSyntax);
    this.frame = frameOf("", isPackage, false);
    this.frames = [this.frame];
    this.syntaxChanges.push({ start: 0, syntax: this.usualSyntax });
  }

  run(): Scanned {
    const { table, reader, errors, syntaxChanges } = this;
    const root = reader.open(KIND.document);
    this.readUntilCloser();
    table.grow(root, this.text.length);
    return { table, comments: reader.comments, errors, syntaxChanges };
  }

  /** Stops before whatever closes the innermost frame or one around it. */
  private readUntilCloser(): void {
    const { reader, text } = this;
    const { shortVerbs } = this.vocabulary;
    while (reader.at < text.length) {
      if (shortVerbs.size === 0) reader.takePlainRun();
      const character = text[reader.at] as string;
      switch (character) {
        case " ":
        case "\n":
        case "\r":
        case "\t":
          if (!this.readBlanks()) return;
          break;
        case "\\": {
          const name = reader.peekCommand();
          if (this.endsAt(this.closerNamed(name))) return;
          this.readCommand(name);
          break;
        }
        case "$": {
          const dollars = this.closerAhead() as string;
          if (this.frame.closer === dollars) return;
          this.readMath(dollars, dollars);
          break;
        }
        case "}":
        case "]":
          if (this.endsAt(character)) return;
          reader.takeText();
          break;
        case "{":
          this.readGroup(undefined);
          break;
        case "%":
          reader.skipComment();
          break;
        default:
          if (shortVerbs.has(character)) this.readVerbatimArgument(false);
          else reader.takeText();
      }
    }
  }

  /** False if they end the innermost frame, and are left unread. */
  private readBlanks(): boolean {
    const { reader } = this;
    const end = reader.endOfBlanks();
    const isBreak = reader.breaksParagraph(end);
    if (isBreak && this.endsAtParagraph(end)) return false;
    if (isBreak) this.frame.firstFormula = undefined;
    reader.take(isBreak ? KIND.paragraphBreak : KIND.space, end);
    return true;
  }

  /** Whether something open awaits this closer. If nothing does, it may be an error. */
  private endsAt(closer: string | undefined): boolean {
    if (closer === undefined) return false;
    if (this.isAwaited(closer)) return true;
    const { at } = this.reader;
    const isHarmless = closer === "]" || closer === SHORTHAND || this.frame.isLenient;
    if (closer === "}" || !isHarmless) this.errors.push({ start: at, end: at + 1 });
    return false;
  }

  private closerAhead(): string | undefined {
    const { reader } = this;
    const { current } = reader;
    if (current === "$") return this.frame.closer === "$" || !reader.startsWith("$$") ? "$" : "$$";
    return current === "\\" ? this.closerNamed(reader.peekCommand()) : current;
  }

  /** What the command ahead, which has this name, closes. */
  private closerNamed(name: string): string | undefined {
    if (name === "]" || name === ")") return `\\${name}`;
    if (name !== "end") return this.vocabulary.mathClosers.has(name) ? SHORTHAND : undefined;
    const environment = this.environmentNameAt(this.reader.at + "\\end".length);
    return environment === undefined ? undefined : `\\end{${environment}}`;
  }

  private environmentNameAt(offset: number): string | undefined {
    ENVIRONMENT_NAME.lastIndex = offset;
    return ENVIRONMENT_NAME.exec(this.text)?.[1];
  }

  private isAwaited(closer: string): boolean {
    if (closer === "]") return this.frame.closer === closer;
    for (let index = this.frames.length - 1; index > 0; index--) {
      const frame = this.frames[index] as Frame;
      if (frame.closer === closer) return true;
      if (frame.closer === "}" && frame.isLenient && closer !== "\\end{document}") return false;
    }
    return false;
  }

  /** A blank line ends an unclosed `[` or `$`, unless the next paragraph has a `$` to spare. */
  private endsAtParagraph(nextStart: number): boolean {
    const { closer } = this.frame;
    if (closer !== "$") return closer === "]" || closer === SHORTHAND;
    const next = this.text
      .slice(nextStart, this.reader.endOfParagraph(nextStart))
      .replace(/\\.|%.*/g, "");
    return next.split("$").length % 2 === 1;
  }

  /** Reads the inside of something, and tells whether its own closer comes next. */
  private readInside(frame: Frame, start: number): boolean {
    // Each level takes up to three levels of the tree.
    if (this.frames.length * 3 > LIMITS.nesting) throw tooDeep();
    const outer = this.frame;
    this.frames.push((this.frame = frame));
    this.readUntilCloser();
    const isClosed = this.closerAhead() === frame.closer;
    this.frames.pop();
    this.frame = outer;
    if (isClosed) return true;
    const isHarmless =
      frame.closer === "]" ||
      frame.closer === SHORTHAND ||
      frame.closer === "\\end{document}" ||
      (frame.closer !== "}" && outer.isLenient);
    if (!isHarmless) {
      this.errors.push({ start, end: Math.min(this.reader.endOfParagraph(start), this.reader.at) });
    }
    return false;
  }

  /** Of a group or formula that is never closed, there stay the opener, as a symbol, and the contents. */
  private dissolve(row: number): void {
    this.table.remove(row);
    this.table.kinds[row] = KIND.symbol;
  }

  private readGroup(letter: string | undefined): boolean {
    const { reader, frame, table } = this;
    const { at: start } = reader;
    const isOptional = reader.current === "[";
    const closer = isOptional ? "]" : "}";
    const group = reader.open(isOptional ? KIND.optional : KIND.group);
    reader.takeToken(isOptional ? "[" : "{");
    const isMath = letter === "m" || (frame.isMath && letter !== "t");
    const isLenient = frame.isLenient || (letter !== undefined && "dko?".includes(letter));
    if (!this.readInside(frameOf(closer, isLenient, isMath), start)) {
      this.dissolve(group);
      return false;
    }
    reader.takeToken(closer);
    table.grow(group);
    if (letter !== undefined) this.setField(group, FIELDS[letter] ?? "");
    return true;
  }

  private readMath(opener: string, closer: string): void {
    const { reader, frame, table } = this;
    const { at: start } = reader;
    const math = reader.open(KIND.math);
    reader.takeToken(opener);
    if (!this.readInside(frameOf(closer, frame.isLenient, true), start)) {
      // Any `$` in the paragraph may be the odd one, and from there on text was taken for math.
      if (opener === "$" && !frame.isLenient && frame.firstFormula !== undefined) {
        this.errors.push({ start: frame.firstFormula, end: start });
      }
      return this.dissolve(math);
    }
    reader.takeToken(closer === SHORTHAND ? `\\${reader.peekCommand()}` : closer);
    table.grow(math);
    table.labels[math] = table.tag(opener);
    if (opener === "$") frame.firstFormula ??= start;
  }

  /** Adds a command that so far holds only its name. */
  private openCommand(name: string): number {
    const { reader, table } = this;
    const command = reader.open(KIND.command);
    table.labels[command] = table.tag(name);
    reader.take(KIND.commandName, reader.at + 1 + name.length);
    table.grow(command);
    return command;
  }

  private readCommand(name: string): void {
    const { reader, vocabulary, frame, table } = this;
    if (name === "[") return this.readMath("\\[", "\\]");
    if (name === "(") return this.readMath("\\(", "\\)");
    if (!frame.isMath && vocabulary.mathOpeners.has(name))
      return this.readMath(`\\${name}`, SHORTHAND);
    const environment =
      name === "begin" ? this.environmentNameAt(reader.at + "\\begin".length) : undefined;
    if (environment !== undefined) return this.readEnvironment(environment);

    const command = this.openCommand(name);
    const habits = (this.habits[table.labels[command] as number] ??= habitsOf(name));
    const { signature, isWord, beforeVerbatim } = habits;
    if (
      reader.current === "*" &&
      (signature || name === "verb" || (isWord && signature === undefined && !frame.isMath))
    ) {
      reader.takeToken("*");
      table.grow(command);
    }
    if (beforeVerbatim !== undefined || vocabulary.verbatimCommands.has(name)) {
      const isWhole = this.readArguments(command, beforeVerbatim ?? "o");
      if (isWhole && this.readVerbatimArgument(name !== "verb")) table.grow(command);
    } else if (habits.isDef) this.readDef(command);
    else if (signature !== undefined) this.readArguments(command, signature);
    else if (isWord) this.readAdjacentArguments(command);

    if (habits.mayTeach) this.learnFrom(command, name);
    this.obey(name, habits);
  }

  private learnFrom(command: number, name: string): void {
    const { table, text } = this;
    const parts = table.partsOf(command);
    const insidesOf = (...kinds: number[]): string[] =>
      parts
        .filter((part) => kinds.includes(table.kinds[part] as number))
        .map((part) => text.slice(table.starts[part], table.ends[part]))
        .map((code) => (code.startsWith("\\") ? code : code.slice(1, -1)).trim());
    if (parts.length === 1) return;
    const [option] = insidesOf(KIND.optional);
    learn(this.vocabulary, name, insidesOf(KIND.group, KIND.definedName), option);
  }

  /** The commands that change how the text after them is read. */
  private obey(name: string, { switchesTo }: Habits): void {
    const { reader } = this;
    if (switchesTo) {
      reader.syntax = switchesTo === "usual" ? this.usualSyntax : switchesTo;
      this.syntaxChanges.push({ start: reader.at, syntax: reader.syntax });
    } else if (
      name === "endinput" &&
      this.frames.length === 1 &&
      /[\r\n]|^$/.test(this.text[reader.at - "\\endinput".length - 1] ?? "")
    ) {
      this.ignoreUpTo(this.text.length);
    } else if (name === "iffalse" && !this.frame.isLenient) {
      this.ignoreUpTo(this.endOfFalseBranch());
    }
  }

  private ignoreUpTo(end: number): void {
    if (end > this.reader.at) this.reader.take(KIND.ignored, end);
  }

  private endOfFalseBranch(): number {
    let depth = 0;
    CONDITIONAL.lastIndex = this.reader.at;
    for (let match = CONDITIONAL.exec(this.text); match; match = CONDITIONAL.exec(this.text)) {
      if (match[1]) depth++;
      else if ((match[0] === "\\else" && depth === 0) || (match[0] === "\\fi" && depth-- === 0))
        return match.index;
    }
    return this.text.length;
  }

  private readArgument(command: number, letter: string): boolean {
    const isClosed = this.readGroup(letter);
    if (isClosed) this.table.grow(command);
    return isClosed;
  }

  private readArguments(command: number, signature: Signature): boolean {
    const { reader } = this;
    for (let index = 0; index < signature.length; index++) {
      const letter = signature[index] as string;
      if (letter === "o" || letter === "O") {
        // After `\\`, and in math, a bracket further on is most often just a bracket.
        const mustTouch = this.frame.isMath || signature === "o";
        const isThere = mustTouch ? reader.current === "[" : reader.skipTo("[");
        if (isThere && !this.readArgument(command, letter)) return false;
      } else if (letter === "v") {
        if (reader.current !== "{" && signature !== "v") break;
        if (/[\\,.;[(]/.test(reader.current ?? "")) break;
        if (this.readVerbatimArgument(true)) this.table.grow(command);
      } else if (letter === "n") {
        if (!this.readDefinedName(command)) break;
      } else if (!reader.skipTo("{")) break;
      else if (!this.readArgument(command, letter)) return false;
    }
    return true;
  }

  /** An unknown command is taken to own the groups that touch it. */
  private readAdjacentArguments(command: number): void {
    const { reader } = this;
    while (reader.current === "{" || (reader.current === "[" && !this.frame.isMath)) {
      if (!this.readArgument(command, "?")) return;
    }
  }

  /** A command that is named and not run, bare or in braces. False if there is none. */
  private readDefinedName(command: number): boolean {
    const { reader, table } = this;
    if (table.partsOf(command).length === 2 && reader.skipTo("=")) {
      reader.takeToken("=");
      table.grow(command);
    }
    const isAfterString =
      this.text.endsWith("\\string", reader.at) && /[$%^_&#~]/.test(reader.current ?? "");
    if (!isAfterString && !reader.skipTo("\\{")) return false;
    const end =
      reader.current === "{"
        ? reader.endOf(/\{[^{}%]{0,100}\}/y)
        : reader.at + 1 + (reader.current === "\\" ? reader.peekCommand().length : 0);
    if (end === reader.at) return false;
    this.setField(reader.take(KIND.definedName, end), "defined");
    table.grow(command);
    return true;
  }

  private readDef(command: number): void {
    const { reader } = this;
    if (!reader.skipTo("\\") || !this.readDefinedName(command)) return;
    const end = reader.endOf(DEF_PARAMETERS);
    if (end > reader.at) reader.take(KIND.parameterText, end);
    this.table.grow(command);
    if (reader.skipTo("{")) this.readArgument(command, "d");
  }

  /** False if there is none. */
  private readVerbatimArgument(allowsBraces: boolean): boolean {
    const { reader } = this;
    const isBareInDefinition = this.frame.isLenient && reader.current === "}";
    const end = isBareInDefinition ? undefined : reader.endOfVerbatimArgument(allowsBraces);
    if (end !== undefined) reader.take(KIND.verbatim, end);
    else if (this.vocabulary.shortVerbs.has(reader.current ?? "")) reader.takeText();
    else if (!this.frame.isLenient && /\S/.test(reader.current ?? "")) {
      this.errors.push({ start: reader.at, end: reader.endOfLine() });
      reader.take(KIND.verbatim, reader.endOfLine());
    } else return false;
    return true;
  }

  private setField(row: number, field: string): void {
    this.table.fields[row] = this.table.tag(field);
  }

  /** `\begin{name}` or `\end{name}`, without further arguments. */
  private readDelimiter(side: "begin" | "end"): number {
    const { reader, table } = this;
    const command = this.openCommand(side);
    reader.skipTo("{");
    const group = reader.open(KIND.group);
    reader.takeToken("{");
    reader.take(KIND.environmentName, this.text.indexOf("}", reader.at));
    reader.takeToken("}");
    this.setField(group, "code");
    table.grow(group);
    table.grow(command);
    return command;
  }

  private readEnvironment(name: string): void {
    const { reader, frame, table } = this;
    const { at: start } = reader;
    const closer = `\\end{${name}}`;
    const environment = reader.open(KIND.environment);
    const begin = this.readDelimiter("begin");
    const signature = ENVIRONMENT_SIGNATURES.get(name);
    if (signature === undefined) this.readAdjacentArguments(begin);
    else this.readArguments(begin, signature);
    // What an unclosed argument left behind belongs to the body.
    const body = table.after(begin);
    table.insert(body, KIND.body, table.ends[begin] as number);
    const isVerbatim =
      VERBATIM_ENVIRONMENTS.has(name) || this.vocabulary.verbatimEnvironments.has(name);
    const isMath = MATH_ENVIRONMENTS.has(name) || (frame.isMath && signature === undefined);
    const isClosed = isVerbatim
      ? this.readVerbatimBody(closer, start)
      : this.readInside(frameOf(closer, frame.isLenient, isMath), start);
    if (!isClosed && name !== "document") {
      table.remove(body);
      return table.remove(environment);
    }

    table.grow(body, reader.at);
    this.setField(begin, "begin");
    this.setField(body, "body");
    if (isClosed) this.setField(this.readDelimiter("end"), "end");
    table.grow(environment, reader.at);
    table.labels[environment] = table.tag(name);
    if (name === "document" && isClosed && this.frames.length === 1)
      this.ignoreUpTo(this.text.length);
  }

  /** Tells whether its closer comes next. */
  private readVerbatimBody(closer: string, start: number): boolean {
    const { reader, text } = this;
    // In a definition, the `\end` belongs to another argument or macro.
    if (this.frame.isLenient && /^\s*(?:%.*\s*)?\}/.test(text.slice(reader.at, reader.at + 80))) {
      return false;
    }
    const end = text.indexOf(closer, reader.at);
    if (end < 0) this.errors.push({ start, end: text.length });
    reader.take(KIND.verbatim, end < 0 ? text.length : end);
    return end >= 0;
  }
}
