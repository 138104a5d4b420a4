import { LIMITS, tooDeep } from "#syntax/limits";
import { Node, nodeOf } from "#syntax/node";
import type { Span } from "#syntax/source";
import { PassageRecycler } from "./passages";
import { Reader, type Syntax } from "./reader";
import {
  COMMAND_SIGNATURES,
  DEFS,
  ENVIRONMENT_SIGNATURES,
  INLINE_VERBATIM,
  MATH_ENVIRONMENTS,
  VERBATIM_ENVIRONMENTS,
  type Signature,
} from "./signatures";
import { learn, mayTeach, type Vocabulary } from "./vocabulary";

export interface Scanned {
  readonly root: Node;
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
const SYNTAX_SWITCHES = new Map<string, Syntax | undefined>([
  ["makeatletter", "internal"],
  ["ExplSyntaxOn", "expl3"],
  ["ProvidesExplPackage", "expl3"],
  ["ProvidesExplClass", "expl3"],
  ["makeatother", undefined],
  ["ExplSyntaxOff", undefined],
]);
const MATH_CLOSERS = new Map([
  ["[", "\\]"],
  ["(", "\\)"],
]);
/** Stands for any of the vocabulary's `mathClosers`. */
const SHORTHAND = "shorthand";
const ENVIRONMENT_NAME = /[ \t]*\{([^{}\\%\s]{1,80})\}/y;
const DEF_PARAMETERS = /[^{}%\r\n]{0,200}(?=\{)/y;
const CONDITIONAL = /\\(?:(if(?!f\b|thenelse)[a-zA-Z@]*)|fi|else)(?![a-zA-Z@])|\\[^]|%.*/g;

/** Something that is open: a group, an optional argument, a formula or an environment. */
interface Frame {
  readonly closer: string;
  /** In a definition or in code, a `\begin` or `$` may well be closed somewhere else. */
  readonly isLenient: boolean;
  readonly isMath: boolean;
}

export function scan(
  text: string,
  vocabulary: Vocabulary,
  isPackage: boolean,
  recycler?: PassageRecycler,
): Scanned {
  return new Scanner(text, vocabulary, isPackage, recycler).run();
}

/**
 * Each method adds what it reads to `out`. What is never closed does not become a node: its
 * contents join the list around it, so that the rest of the document is read as it was meant.
 */
class Scanner {
  private readonly reader: Reader;
  private readonly frames: Frame[];
  private readonly errors: Span[] = [];
  private readonly syntaxChanges: Scanned["syntaxChanges"][number][] = [];
  private readonly usualSyntax: Syntax;
  /** The vocabulary as text; undefined when it may have changed. */
  private learned: string | undefined;

  constructor(
    private readonly text: string,
    private readonly vocabulary: Vocabulary,
    isPackage: boolean,
    private readonly recycler?: PassageRecycler,
  ) {
    this.usualSyntax = isPackage ? "internal" : "document";
    this.reader = new Reader(text, this.usualSyntax);
    this.frames = [{ closer: "", isLenient: isPackage, isMath: false }];
    this.syntaxChanges.push({ start: 0, syntax: this.usualSyntax });
  }

  run(): Scanned {
    const root = new Node("document", 0, this.text.length);
    root.parts = this.readUntilCloser();
    const { errors, syntaxChanges } = this;
    return { root, comments: this.reader.comments, errors, syntaxChanges };
  }

  private get frame(): Frame {
    return this.frames.at(-1) as Frame;
  }

  /** Stops before whatever closes the innermost frame or one around it. */
  private readUntilCloser(): Node[] {
    const { reader } = this;
    const out: Node[] = [];
    for (let character = reader.current; character !== undefined; character = reader.current) {
      if (character === " " || character === "\n" || character === "\r" || character === "\t") {
        const blanks = reader.takeBlanks();
        if (blanks.kind === "paragraph_break" && this.endsAtParagraph()) {
          reader.at = blanks.start;
          break;
        }
        out.push(blanks);
        if (this.recycler && blanks.kind === "paragraph_break")
          this.turnPassage(this.recycler, out);
      } else if (
        character === "\\" ||
        character === "}" ||
        character === "]" ||
        character === "$"
      ) {
        const closer = this.closerAhead();
        if (closer !== undefined && this.isAwaited(closer)) break;
        if (closer !== undefined && character !== "]" && character !== "$" && closer !== SHORTHAND)
          this.markStray(character);
        if (character === "\\") this.readCommand(out);
        else if (character === "$") this.readMath(out, reader.startsWith("$$") ? "$$" : "$");
        else out.push(reader.takeText());
      } else if (character === "%") reader.skipComment();
      else if (character === "{") this.readGroup(out, out, undefined);
      else if (this.vocabulary.shortVerbs.size > 0 && this.vocabulary.shortVerbs.has(character))
        this.readVerbatimArgument(out, false);
      else out.push(reader.takeText());
    }
    return out;
  }

  private turnPassage(recycler: PassageRecycler, out: Node[]): void {
    const { frames, frame, reader } = this;
    if (frames.length > (frame.closer === "\\end{document}" ? 2 : 1)) return;
    this.learned ??= JSON.stringify(
      Object.values(this.vocabulary).map((names: Set<string>) => [...names]),
    );
    recycler.turn(reader, out, {
      state: `${frames.length} ${frame.isLenient} ${reader.syntax} ${this.learned}`,
      events: this.errors.length + this.syntaxChanges.length,
    });
  }

  private closerAhead(): string | undefined {
    const { reader } = this;
    if (reader.current === "$")
      return this.frame.closer === "$" || !reader.startsWith("$$") ? "$" : "$$";
    if (reader.current !== "\\") return reader.current;
    const name = reader.peekCommand();
    if (name === "]" || name === ")") return `\\${name}`;
    if (name !== "end") return this.vocabulary.mathClosers.has(name) ? SHORTHAND : undefined;
    const environment = this.environmentNameAt(reader.at + "\\end".length);
    return environment === undefined ? undefined : `\\end{${environment}}`;
  }

  private environmentNameAt(offset: number): string | undefined {
    ENVIRONMENT_NAME.lastIndex = offset;
    return ENVIRONMENT_NAME.exec(this.text)?.[1];
  }

  private isAwaited(closer: string): boolean {
    if (closer === "]" || closer.startsWith("$")) return this.frame.closer === closer;
    for (let index = this.frames.length - 1; index > 0; index--) {
      const frame = this.frames[index] as Frame;
      if (frame.closer === closer) return true;
      if (frame.closer === "}" && frame.isLenient && closer !== "\\end{document}") return false;
    }
    return false;
  }

  /** A blank line ends an unclosed `[` or `$`, unless the next paragraph has a `$` to spare. */
  private endsAtParagraph(): boolean {
    const { closer } = this.frame;
    if (closer !== "$") return closer === "]" || closer === SHORTHAND;
    const next = this.text
      .slice(this.reader.at, this.reader.endOfParagraph())
      .replace(/\\.|%.*/g, "");
    return next.split("$").length % 2 === 1;
  }

  private markStray(character: string): void {
    const { at } = this.reader;
    if (character === "}" || !this.frame.isLenient) this.errors.push({ start: at, end: at + 1 });
  }

  /** Reads the inside of something, and tells whether its own closer comes next. */
  private readInside(frame: Frame, start: number): { inside: Node[]; isClosed: boolean } {
    // Each level takes up to three levels of the tree.
    if (this.frames.length * 3 > LIMITS.nesting) throw tooDeep();
    this.frames.push(frame);
    const inside = this.readUntilCloser();
    const isClosed = this.closerAhead() === frame.closer;
    this.frames.pop();
    const isHarmless =
      frame.closer === "]" ||
      frame.closer === SHORTHAND ||
      frame.closer === "\\end{document}" ||
      (frame.closer !== "}" && this.frame.isLenient);
    if (!isClosed && !isHarmless) {
      this.errors.push({ start, end: Math.min(this.reader.endOfParagraph(start), this.reader.at) });
    }
    return { inside, isClosed };
  }

  /** Adds the group to `target`, or if it is never closed, its contents to `out`. */
  private readGroup(target: Node[], out: Node[], letter: string | undefined): boolean {
    const { reader, frame } = this;
    const [opener, closer, kind] =
      reader.current === "[" ? ["[", "]", "optional"] : ["{", "}", "group"];
    const open = reader.takeToken(opener);
    const isMath = letter === "m" || (frame.isMath && letter !== "t");
    const isLenient = frame.isLenient || (letter !== undefined && "dko?".includes(letter));
    const { inside, isClosed } = this.readInside({ closer, isLenient, isMath }, open.start);
    if (!isClosed) {
      append(out, [new Node("symbol", open.start, open.end), ...inside]);
      return false;
    }
    const group = nodeOf(kind, [open].concat(inside, reader.takeToken(closer)));
    group.field = FIELDS[letter ?? ""];
    target.push(group);
    return true;
  }

  private readMath(out: Node[], opener: string, closer = opener): void {
    const { reader } = this;
    const open = reader.takeToken(opener);
    const { inside, isClosed } = this.readInside(
      { closer, isLenient: this.frame.isLenient, isMath: true },
      open.start,
    );
    if (!isClosed && opener === "$" && !this.frame.isLenient) this.doubtFormulas(out, open);
    if (!isClosed) return append(out, [new Node("symbol", open.start, open.end), ...inside]);
    const close = reader.takeToken(closer === SHORTHAND ? `\\${reader.peekCommand()}` : closer);
    out.push(nodeOf("math", [open].concat(inside, close)));
  }

  /** Any `$` in the paragraph may be the odd one, and from there on text was taken for math. */
  private doubtFormulas(out: readonly Node[], last: Node): void {
    const paragraph = out.slice(out.findLastIndex(({ kind }) => kind === "paragraph_break") + 1);
    const first = paragraph.find(({ parts }) => parts[0]?.kind === "$");
    if (first) this.errors.push({ start: first.start, end: last.start });
  }

  private takeName(name = this.reader.peekCommand()): Node {
    return this.reader.take("command_name", this.reader.at + 1 + name.length);
  }

  private readCommand(out: Node[]): void {
    const { reader, vocabulary, frame } = this;
    const name = reader.peekCommand();
    const mathCloser =
      MATH_CLOSERS.get(name) ??
      (vocabulary.mathOpeners.has(name) && !frame.isMath ? SHORTHAND : undefined);
    if (mathCloser) return this.readMath(out, `\\${name}`, mathCloser);
    const environment =
      name === "begin" ? this.environmentNameAt(reader.at + "\\begin".length) : undefined;
    if (environment !== undefined) return this.readEnvironment(out, environment);

    const parts = [this.takeName(name)];
    const spilled: Node[] = [];
    const signature = COMMAND_SIGNATURES.get(name);
    const isWord = /^[A-Za-z]/.test(name);
    if (
      reader.current === "*" &&
      (signature || name === "verb" || (isWord && signature === undefined && !frame.isMath))
    ) {
      parts.push(reader.takeToken("*"));
    }
    if (INLINE_VERBATIM.has(name) || vocabulary.verbatimCommands.has(name)) {
      this.readArguments(parts, spilled, INLINE_VERBATIM.get(name) ?? "o");
      this.readVerbatimArgument(parts, name !== "verb");
    } else if (DEFS.has(name)) this.readDef(parts, spilled);
    else if (signature !== undefined) this.readArguments(parts, spilled, signature);
    else if (isWord) this.readAdjacentArguments(parts, spilled);

    // A copy has no spare capacity, which counts when a document has thousands of these.
    const command = nodeOf("command", parts.length > 1 ? parts.slice() : parts);
    out.push(command);
    append(out, spilled);
    if (parts.length > 1 && mayTeach(name)) {
      learn(vocabulary, name, command, this.text);
      this.learned = undefined;
    }
    this.obey(name, out);
  }

  /** The commands that change how the text after them is read. */
  private obey(name: string, out: Node[]): void {
    const { reader } = this;
    if (SYNTAX_SWITCHES.has(name)) {
      reader.syntax = SYNTAX_SWITCHES.get(name) ?? this.usualSyntax;
      this.syntaxChanges.push({ start: reader.at, syntax: reader.syntax });
    } else if (
      name === "endinput" &&
      this.frames.length === 1 &&
      /[\r\n]|^$/.test(this.text[reader.at - "\\endinput".length - 1] ?? "")
    ) {
      this.ignoreUpTo(this.text.length, out);
    } else if (name === "iffalse" && !this.frame.isLenient) {
      this.ignoreUpTo(this.endOfFalseBranch(), out);
    }
  }

  private ignoreUpTo(end: number, out: Node[]): void {
    if (end > this.reader.at) out.push(this.reader.take("ignored", end));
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

  private readArguments(parts: Node[], spilled: Node[], signature: Signature): void {
    const { reader } = this;
    for (const letter of signature) {
      if (letter === "o" || letter === "O") {
        // After `\\`, and in math, a bracket further on is most often just a bracket.
        const mustTouch = this.frame.isMath || signature === "o";
        const isThere = mustTouch ? reader.current === "[" : reader.skipTo("[");
        if (isThere && !this.readGroup(parts, spilled, letter)) return;
      } else if (letter === "v") {
        if (reader.current !== "{" && signature !== "v") return;
        if (
          /[\\,.;]/.test(reader.current ?? "") ||
          reader.current === "[" ||
          reader.current === "("
        )
          return;
        this.readVerbatimArgument(parts, true);
      } else if (letter === "n") {
        if (!this.readDefinedName(parts)) return;
      } else if (!reader.skipTo("{") || !this.readGroup(parts, spilled, letter)) {
        return;
      }
    }
  }

  /** An unknown command is taken to own the groups that touch it. */
  private readAdjacentArguments(parts: Node[], spilled: Node[]): void {
    const { reader } = this;
    while (reader.current === "{" || (reader.current === "[" && !this.frame.isMath)) {
      if (!this.readGroup(parts, spilled, "?")) return;
    }
  }

  /** A command that is named and not run, bare or in braces. */
  private readDefinedName(parts: Node[]): boolean {
    const { reader } = this;
    if (parts.length === 2 && reader.skipTo("=")) parts.push(reader.takeToken("="));
    const isAfterString =
      this.text.endsWith("\\string", reader.at) && /[$%^_&#~]/.test(reader.current ?? "");
    if (!isAfterString && !reader.skipTo("\\{")) return false;
    const end = reader.current === "{" ? reader.endOf(/\{[^{}%]{0,100}\}/y) : reader.at + 1;
    if (end === reader.at) return false;
    const name = reader.current === "\\" ? this.takeName() : undefined;
    const node = name
      ? new Node("defined_name", name.start, name.end)
      : reader.take("defined_name", end);
    node.field = "defined";
    parts.push(node);
    return true;
  }

  private readDef(parts: Node[], spilled: Node[]): void {
    const { reader } = this;
    if (!reader.skipTo("\\") || !this.readDefinedName(parts)) return;
    const end = reader.endOf(DEF_PARAMETERS);
    if (end > reader.at) parts.push(reader.take("parameter_text", end));
    if (reader.skipTo("{")) this.readGroup(parts, spilled, "d");
  }

  private readVerbatimArgument(parts: Node[], allowsBraces: boolean): void {
    const { reader } = this;
    const isBareInDefinition = this.frame.isLenient && reader.current === "}";
    const end = isBareInDefinition ? undefined : reader.endOfVerbatimArgument(allowsBraces);
    if (end !== undefined) parts.push(reader.take("verbatim", end));
    else if (this.vocabulary.shortVerbs.has(reader.current ?? "")) parts.push(reader.takeText());
    else if (!this.frame.isLenient && /\S/.test(reader.current ?? "")) {
      const rest = reader.take("verbatim", reader.endOfLine());
      parts.push(rest);
      this.errors.push(rest);
    }
  }

  /** `\begin{name}` or `\end{name}`, without further arguments. */
  private takeDelimiter(): Node[] {
    const { reader } = this;
    const name = this.takeName();
    reader.skipTo("{");
    const parts = [
      reader.takeToken("{"),
      reader.take("environment_name", this.text.indexOf("}", reader.at)),
      reader.takeToken("}"),
    ];
    const group = nodeOf("group", parts);
    group.field = "code";
    return [name, group];
  }

  private readEnvironment(out: Node[], name: string): void {
    const { reader, frame } = this;
    const closer = `\\end{${name}}`;
    const head = this.takeDelimiter();
    const spilled: Node[] = [];
    const signature = ENVIRONMENT_SIGNATURES.get(name);
    const isVerbatim =
      VERBATIM_ENVIRONMENTS.has(name) || this.vocabulary.verbatimEnvironments.has(name);
    if (signature === undefined) this.readAdjacentArguments(head, spilled);
    else this.readArguments(head, spilled, signature);
    const begin = nodeOf("command", head);
    const isMath = MATH_ENVIRONMENTS.has(name) || (frame.isMath && signature === undefined);
    const { inside, isClosed } = isVerbatim
      ? this.readVerbatimBody(closer, begin)
      : this.readInside({ closer, isLenient: frame.isLenient, isMath }, begin.start);
    if (!isClosed && name !== "document") return append(out, [begin, ...spilled, ...inside]);

    const body = new Node("body", begin.end, reader.at);
    body.parts = spilled.concat(inside);
    const parts = [begin, body, ...(isClosed ? [nodeOf("command", this.takeDelimiter())] : [])];
    for (const [index, part] of parts.entries()) part.field = ["begin", "body", "end"][index];
    out.push(nodeOf("environment", parts));
    if (name === "document" && isClosed && this.frames.length === 1)
      this.ignoreUpTo(this.text.length, out);
  }

  private readVerbatimBody(closer: string, begin: Node): { inside: Node[]; isClosed: boolean } {
    const { reader } = this;
    // In a definition, the `\end` belongs to another argument or macro.
    if (
      this.frame.isLenient &&
      /^\s*(?:%.*\s*)?\}/.test(this.text.slice(reader.at, reader.at + 80))
    ) {
      return { inside: [], isClosed: false };
    }
    const end = this.text.indexOf(closer, reader.at);
    if (end < 0) this.errors.push({ start: begin.start, end: this.text.length });
    return {
      inside: [reader.take("verbatim", end < 0 ? this.text.length : end)],
      isClosed: end >= 0,
    };
  }
}

/** `push(...nodes)` would overflow the stack on a long list. */
function append(out: Node[], nodes: readonly Node[]): void {
  for (const node of nodes) out.push(node);
}
