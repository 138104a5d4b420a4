// Users' code and teams' prose pass through here, so that no link, image or command comes alive.
import { withControlsSpelled } from "../workspace/control-characters";

const CODE_SPAN = /(?<!`)(`+)(?!`)((?:(?!\n\s*\n)[^])+?)(?<!`)\1(?!`)/g;
const FENCED_BLOCK = /^(`{3,})([\w+-]*)[^\n`]*\n([^]*?)\n\1`*[ \t]*$/gm;
/** What starts markup anywhere, what makes an address a link, and what starts a block. */
const ACTIVE = /[\\*_[\]<>&~|#$@]|:(?=\/\/)|(?<=www)\.|(?<=^[ \t]*)(?:[:=]|-(?! +[^\s-]))/gim;

/** Text in which only `code` is markup. */
export function inlineText(text: string): string {
  return replaceAround(text, CODE_SPAN, escape, ([, , code = ""]) => codeSpan(code));
}

/** Paragraphs in which only `code`, lists and fenced blocks are markup. */
export function blockText(text: string): string {
  return replaceAround(
    text.replace(/\r\n?/g, "\n"),
    FENCED_BLOCK,
    inlineText,
    ([, , language = "", code = ""]) => `\n${codeBlock(language, code)}\n`,
  );
}

export function codeSpan(code: string): string {
  const fence = fenceFor(code, 1);
  const padding = code.startsWith("`") || code.endsWith("`") ? " " : "";
  return fence + padding + shown(code).replace(/\n+/g, " ") + padding + fence;
}

export function codeBlock(language: string, code: string): string {
  const fence = fenceFor(code, 3);
  return `${fence}${language}\n${shown(code)}\n${fence}`;
}

export function link(label: string, target: string): string {
  const encode = (character: string): string => `%${character.charCodeAt(0).toString(16)}`;
  return `[${escape(label)}](${target.replace(/[ ()<>`"\\]/g, encode)})`;
}

function shown(text: string): string {
  return withControlsSpelled(text.replace(/\r\n?/g, "\n"));
}

function escape(text: string): string {
  return shown(text).replace(ACTIVE, "\\$&").replaceAll("`", "&#96;");
}

function fenceFor(code: string, shortest: number): string {
  const runs = code.match(/`+/g) ?? [];
  return "`".repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), shortest));
}

function replaceAround(
  text: string,
  pattern: RegExp,
  outside: (text: string) => string,
  inside: (match: RegExpExecArray) => string,
): string {
  let result = "";
  let from = 0;
  for (const match of text.matchAll(pattern)) {
    result += outside(text.slice(from, match.index)) + inside(match);
    from = match.index + match[0].length;
  }
  return result + outside(text.slice(from));
}
