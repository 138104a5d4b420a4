/** Control characters but the tab and the line feed, and those that reorder the text around them. */
const CONTROLS = /(?![\t\n])[\p{Cc}\u202A-\u202E\u2066-\u2069\u2028\u2029]/gu;

/** Anyone's text, such that a terminal or an editor shows it and does not obey it. */
export function withControlsSpelled(text: string): string {
  return text.replace(CONTROLS, spelled);
}

/** As JSON and most languages write it. */
export function spelled(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
