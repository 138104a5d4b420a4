import { BuiltNode, nodeOf, type Node } from "#syntax/node";
import { endOfMatch } from "#syntax/scanning";
import type { Reader } from "./lists";
import { Declined, inField, type Tokens } from "./tokens";

const ORDINARY = /[^\\"'\n{}]*/y;
const FORMAT_TEXT = /[^{}\n"'\\]*/y;

/** One string, or several side by side. `readField` reads what stands in the braces of an f-string. */
export function readStrings(tokens: Tokens, readField: Reader): Node {
  const first = readString(tokens, readField);
  if (tokens.kind !== "string_start") return first;
  const parts = [first];
  while (tokens.kind === "string_start") parts.push(readString(tokens, readField));
  return nodeOf("concatenated_string", parts);
}

function readString(tokens: Tokens, readField: Reader): Node {
  const { text, current: opener } = tokens;
  const mark = text[opener.end - 1] as string;
  const isTriple = opener.end - opener.start >= 3 && text[opener.end - 2] === mark;
  const quote = isTriple ? mark.repeat(3) : mark;
  const prefix = text.slice(opener.start, opener.end - quote.length).toLowerCase();
  const hasFields = prefix.includes("f") || prefix.includes("t");
  const parts = [opener];
  let from = opener.end;
  for (let at = from; ;) {
    at = endOfMatch(ORDINARY, text, at);
    const character = text[at];
    if (character === undefined || (character === "\n" && !isTriple)) throw new Declined();
    const isEnd = character === mark && text.startsWith(quote, at);
    const isBrace = hasFields && (character === "{" || character === "}");
    if (character === "\\") at = endOfEscape(text, at, hasFields);
    else if (isBrace && text[at + 1] === character) at += 2;
    else if (!isEnd && !isBrace) at++;
    else {
      if (at > from) parts.push(new BuiltNode("string_content", from, at));
      const part = isEnd
        ? new BuiltNode("string_end", at, at + quote.length)
        : readInterpolation(tokens, "interpolation", at, readField);
      parts.push(part);
      from = at = part.end;
      if (isEnd) break;
    }
  }
  tokens.resume(from);
  return nodeOf("string", parts);
}

function endOfEscape(text: string, backslash: number, hasFields: boolean): number {
  const escaped = text[backslash + 1];
  if (escaped === "\r") return backslash + 3;
  if (hasFields && (escaped === "{" || escaped === "}")) return backslash + 1;
  if (hasFields && text.startsWith("N{", backslash + 1)) throw new Declined();
  return backslash + 2;
}

/** Leaves the tokens in the middle of the string. */
function readInterpolation(tokens: Tokens, kind: string, start: number, readField: Reader): Node {
  const { text } = tokens;
  if (text[start] !== "{") throw new Declined();
  tokens.enter();
  tokens.brackets++;
  tokens.resume(start + 1);
  const parts = [
    new BuiltNode("{", start, start + 1, false),
    inField("expression", readField(tokens)),
  ];
  tokens.accept("=", parts);
  let at = tokens.current.start;
  if (tokens.kind === "!") {
    if (!/[a-z]/.test(text[at + 1] ?? "")) throw new Declined();
    parts.push(inField("type_conversion", new BuiltNode("type_conversion", at, (at += 2))));
  }
  if (text[at] === ":") {
    const specifier = readFormatSpecifier(tokens, at, readField);
    parts.push(inField("format_specifier", specifier));
    at = specifier.end;
  }
  if (text[at] !== "}") throw new Declined();
  parts.push(new BuiltNode("}", at, at + 1, false));
  tokens.brackets--;
  tokens.leave();
  return nodeOf(kind, parts);
}

function readFormatSpecifier(tokens: Tokens, colon: number, readField: Reader): Node {
  const { text } = tokens;
  const parts: Node[] = [new BuiltNode(":", colon, colon + 1, false)];
  for (let at = colon + 1; ;) {
    const end = endOfMatch(FORMAT_TEXT, text, at);
    if (end > at) parts.push(new BuiltNode("format_text", at, end));
    if (text[end] !== "{") return nodeOf("format_specifier", parts);
    const inner = readInterpolation(tokens, "format_expression", end, readField);
    parts.push(inner);
    at = inner.end;
  }
}
