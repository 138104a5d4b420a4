import type { Severity } from "../engine/settings";
import type { FileReport, ReportedFinding } from "./report";
import { counted, isPlain, paint, printable, type Colour } from "./terminal";

const COLOURS: Readonly<Record<Severity, Colour>> = {
  warning: "yellow",
  info: "cyan",
  hint: "dim",
};
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uFF01-\uFF60]/gu;

/** A line that editors and terminals can follow, then the code with the place underlined, then a blank line. */
export function formatFinding({ json, excerpt, fixTitle }: ReportedFinding): string {
  const { file, cell, line, column, severity, message, rule, fix } = json;
  const place = `${printable(file)}${cell ? `:cell ${cell}` : ""}:${line}:${column}`;
  const { text, start, end } = excerpt;
  const indentation = " ".repeat(widthOf(text.slice(0, start)));
  const underline = "^".repeat(Math.max(1, widthOf(text.slice(start, end))));
  const margin = " ".repeat(String(line).length);
  const colour = COLOURS[severity];
  return [
    `${paint("bold", place)}: ${paint(colour, severity)}: ${printable(message)} ${paint("dim", `[${rule}]`)}`,
    `  ${paint("dim", `${line} |`)} ${printable(text)}`,
    `  ${paint("dim", `${margin} |`)} ${indentation}${paint(colour, underline)}`,
    ...(fixTitle ? [`  ${margin} ${paint("green", `= ${fix} fix:`)} ${printable(fixTitle)}`] : []),
    "\n",
  ].join("\n");
}

export function formatSummary(reports: readonly FileReport[], excluded: number): string {
  const findings = reports.flatMap((report) => report.findings.map(({ json }) => json));
  const checked = reports.filter(({ isSkipped }) => !isSkipped).length;
  const generated = reports.filter((it) => it.isSkipped && it.troubles.length === 0).length;
  const fixed = reports.reduce((sum, report) => sum + report.fixed, 0);
  const withFix = (safety: string): number => findings.filter(({ fix }) => fix === safety).length;
  const [safe, unsafe] = [withFix("safe"), withFix("unsafe")];
  const total = findings.length > 0 ? counted(findings.length, "finding") : "no findings";
  const sentences = [
    `Checked ${counted(checked, "file")}: ${total}${fixed > 0 ? " left" : ""}.`,
    fixed > 0 && `Applied ${counted(fixed, "fix", "fixes")}.`,
    generated > 0 && `Skipped ${counted(generated, "generated file")}.`,
    excluded > 0 && `Skipped ${counted(excluded, "file")} that the configuration excludes.`,
    safe > 0 && `\`--fix\` would mend ${safe}.`,
    unsafe > 0 && `\`--fix --unsafe-fixes\` would mend ${unsafe}${safe > 0 ? " more" : ""}.`,
  ];
  const summary = sentences.filter(Boolean).join(" ");
  const [first] = findings;
  return first ? `${summary}\nFor the reasons: second-look explain ${first.rule}` : summary;
}

/** How many columns of a terminal the text takes. */
function widthOf(text: string): number {
  if (isPlain(text)) return text.length;
  return [...printable(text).replace(/\p{M}/gu, "").replace(WIDE, "  ")].length;
}
