import type { LanguageOptions } from "#syntax/source";
import { DISPLAY_ENVIRONMENTS } from "./signatures";

/** What a document adds to the scanner's tables. It grows as definitions are read. */
export interface Vocabulary {
  readonly verbatimEnvironments: Set<string>;
  readonly verbatimCommands: Set<string>;
  /** Characters that work like `\verb`, after `\MakeShortVerb`. */
  readonly shortVerbs: Set<string>;
  /** Shorthands such as `\be` and `\ee` for the two ends of a displayed formula. */
  readonly mathOpeners: Set<string>;
  readonly mathClosers: Set<string>;
}

export function vocabularyOf(
  inherited: readonly Vocabulary[],
  options: LanguageOptions = {},
): Vocabulary {
  const merged = (key: keyof Vocabulary, more: readonly string[] = []): Set<string> =>
    new Set([...inherited.flatMap((vocabulary) => [...vocabulary[key]]), ...more]);
  return {
    verbatimEnvironments: merged("verbatimEnvironments", options.latexVerbatimEnvironments),
    verbatimCommands: merged(
      "verbatimCommands",
      options.latexVerbatimCommands?.map((name) => name.replace(/^\\/, "")),
    ),
    shortVerbs: merged("shortVerbs"),
    // So common that they are assumed in a chapter whose preamble we cannot find.
    mathOpeners: merged("mathOpeners", ["be", "beq", "bea", "beqa"]),
    mathClosers: merged("mathClosers", ["ee", "eeq", "eea", "eeqa"]),
  };
}

const VERBATIM_MAKER =
  /^(?:lstnewenvironment|(?:Define|Custom)VerbatimEnvironment|(?:new|Declare|New)(?:tcblisting|TCBListing)|excludecomment)$/;
const DEFINER = /^(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|g?def)$/;

/** Spares most commands a closer look. */
export function mayTeach(name: string): boolean {
  return /^(?:renew|new|g?def$|provide|lstnew|exclude|De[cfl]|Custom|Make|New|Undefine)/.test(name);
}

/** Learns from one command that the scanner has just read, given the text inside its arguments. */
export function learn(
  vocabulary: Vocabulary,
  name: string,
  [first = "", ...rest]: readonly string[],
  option: string | undefined,
): void {
  if (VERBATIM_MAKER.test(name)) vocabulary.verbatimEnvironments.add(first);
  else if (name === "newminted") vocabulary.verbatimEnvironments.add(option ?? `${first}code`);
  else if (name === "newmintinline") vocabulary.verbatimCommands.add(option ?? `${first}inline`);
  else if (/^(?:Make|Define)ShortVerb$/.test(name)) vocabulary.shortVerbs.add(first.slice(-1));
  else if (/^(?:Delete|Undefine)ShortVerb$/.test(name))
    vocabulary.shortVerbs.delete(first.slice(-1));
  else if (
    name.endsWith("newenvironment") &&
    /\\(?:[vV]erbatim|comment)\b|\\VerbatimEnvironment/.test(rest[0] ?? "")
  ) {
    vocabulary.verbatimEnvironments.add(first);
  } else if (DEFINER.test(name)) {
    learnMacro(vocabulary, first.slice(1), rest.at(-1) ?? "");
  }
}

function learnMacro(vocabulary: Vocabulary, macro: string, body: string): void {
  const environment = (end: string): string =>
    new RegExp(String.raw`\\${end}\{([\w*]+)\}`).exec(body)?.[1] ?? "";
  const opens = DISPLAY_ENVIRONMENTS.has(environment("begin")) || body.includes("\\[");
  const closes = DISPLAY_ENVIRONMENTS.has(environment("end")) || body.includes("\\]");
  vocabulary.mathOpeners[opens && !closes ? "add" : "delete"](macro);
  vocabulary.mathClosers[closes && !opens ? "add" : "delete"](macro);
  if (/^\\(?:lstinline|verb|mintinline)\b/.test(body)) vocabulary.verbatimCommands.add(macro);
}
