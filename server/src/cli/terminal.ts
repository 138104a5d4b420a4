import { relative } from "node:path";
import { spelled, withControlsSpelled } from "../workspace/control-characters";
import { pathInside, withForwardSlashes } from "../workspace/paths";
import type { Problem } from "../workspace/problem";

export const EXIT = { clean: 0, findings: 1, trouble: 2 } as const;

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;
export type Colour = keyof typeof COLOURS;

/** Whether each character is printable ASCII, and so takes one column. */
export function isPlain(text: string): boolean {
  return !/[^ -~]/.test(text);
}

/** One line of anyone's text, such that a terminal shows it and does not obey it. */
export function printable(text: string): string {
  if (isPlain(text)) return text;
  return withControlsSpelled(text).replaceAll("\t", "    ").replaceAll("\n", spelled);
}

export function printableLines(text: string): string {
  return text.split(/\r?\n/).map(printable).join("\n");
}

/** `JSON.stringify` leaves some characters bare that a terminal obeys. */
export function toJson(value: unknown): string {
  return withControlsSpelled(JSON.stringify(value, undefined, 2));
}

function wantsColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== "0";
  return !NO_COLOR && TERM !== "dumb" && process.stdout.isTTY;
}

const IS_COLOURED = wantsColour();

/** For standard output. The text must be printable already. */
export function paint(colour: Colour, text: string): string {
  return IS_COLOURED ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function complain(message: string): void {
  process.stderr.write(`second-look: ${printableLines(message)}\n`);
}

/** From the current folder if it is inside, and otherwise in full. */
export function shownPath(path: string): string {
  return pathInside(process.cwd(), path) ?? (relative(".", path) ? withForwardSlashes(path) : ".");
}

export function describeProblem({ path, start, message }: Problem): string {
  return `${printable(shownPath(path))}:${start.line + 1}:${start.character + 1}: ${message}`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  // `toLocaleString` would take longer to load than a small check takes.
  const grouped = String(count).replace(/\B(?=(?:\d{3})+$)/g, ",");
  return `${grouped} ${count === 1 ? noun : plural}`;
}
