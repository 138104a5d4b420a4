import type { Node } from "#syntax/node";

const LONGEST_QUOTE = 48;
const LITERAL_OR_SPACE = /("(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\\r\n])*')|\s+/g;
/** A name, a LaTeX command, or any other single character. */
const PIECE = /\\?[\p{L}\p{M}\p{N}_]+|./gsu;

/** Code for a message or a title: on one line, shortened, in backticks. */
export function quote(code: Node | string): string {
  const text = typeof code === "string" ? code : code.text;
  const line = text
    .slice(0, 20 * LONGEST_QUOTE)
    .replace(LITERAL_OR_SPACE, (_, literal?: string) => literal ?? " ")
    .trim();
  return `\`${shortened(line)}\``;
}

/** Cuts between names. Only a name that is itself far too long to show is cut inside. */
function shortened(line: string): string {
  if (line.length <= LONGEST_QUOTE || [...line].length <= LONGEST_QUOTE) return line;
  const kept: string[] = [];
  for (const [piece] of line.matchAll(PIECE)) {
    const characters = [...piece];
    const length = kept.length + characters.length;
    if (length >= LONGEST_QUOTE && kept.length >= LONGEST_QUOTE / 2) return `${kept.join("")}…`;
    kept.push(...characters);
    if (length > 2 * LONGEST_QUOTE) return `${kept.slice(0, LONGEST_QUOTE - 1).join("")}…`;
  }
  return line;
}

/** "`a`, `b` and `c`". */
export function quoteAll(codes: readonly (Node | string)[]): string {
  return listed(codes.map(quote), "and");
}

export function listed(items: readonly string[], conjunction: "and" | "or"): string {
  const last = items.at(-1) ?? "";
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} ${conjunction} ${last}` : last;
}
