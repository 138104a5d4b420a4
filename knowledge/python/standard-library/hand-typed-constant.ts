import { isTestFile } from "#python/files";
import { importFor } from "#python/imports";
import { DISPLAYS } from "#python/kinds";
import { stringOf } from "#python/literals";
import { isLibraryModule } from "#python/program-shape";
import { operatorOf } from "#python/structure";
import { nameAssigned } from "#python/value-uses";
import { detect, forKinds, type Report } from "#rules/detector";
import { safeFix, unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const LOWER = "abcdefghijklmnopqrstuvwxyz";
const UPPER = LOWER.toUpperCase();
const ALPHABETS = new Map([
  [LOWER, "ascii_lowercase"],
  [UPPER, "ascii_uppercase"],
  [LOWER + UPPER, "ascii_letters"],
  [UPPER + LOWER, "ascii_letters"],
]);
const PUNCTUATION = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
const MOST_PUNCTUATION = 26;
const NUMBERS = [
  ["pi", Math.PI],
  ["e", Math.E],
  ["tau", 2 * Math.PI],
] as const;

export default detect("statement", {
  string(literal, report) {
    const length = literal.end - literal.start;
    if (
      length < LOWER.length ||
      length > 80 ||
      literal.parent?.is(["concatenated_string", "expression_statement"])
    )
      return;
    check(literal, stringOf(literal) ?? "", report);
  },
  ...forKinds(["list", "tuple", "set"], (display, report) => {
    if (display.children.length < LOWER.length) return;
    const characters = display.children.map(stringOf);
    if (characters.every((it) => it?.length === 1)) check(display, characters.join(""), report);
  }),
  float(literal, report) {
    const decimals = /^[236]\.(\d{2,})$/.exec(literal.text)?.[1]?.length;
    if (!decimals || literal.parent?.is([...DISPLAYS, "pair"]) || isTestFile(literal.tree)) return;
    const [name] =
      NUMBERS.find(
        ([, value]) => Math.abs(value - Number(literal.text)) < 10 ** -Math.min(decimals, 14),
      ) ?? [];
    const isMeant =
      name === "pi" &&
      (/^[*/]$/.test(operatorOf(literal.parent) ?? "") ||
        /^pi/i.test(nameAssigned(literal)?.text ?? ""));
    if (!name || (decimals < 3 && !isMeant)) return;
    report(literal, `Use \`math.${name}\` instead of typing ${quote(literal)}.`, () => {
      const constant = importFor(literal, "math", name);
      return constant && !literal.closest("case_pattern")
        ? unsafeFix(
            `Use \`math.${name}\``,
            "slightly different results are fine",
            constant.edits,
            replace(literal, constant.name),
          )
        : undefined;
    });
  },
});

function check(literal: Node, text: string, report: Report): void {
  if (text.includes("  ") || /[a-z] [a-z]/.test(text)) return;
  const letters = text.replace(/(?:0123456789|1234567890)$/, "");
  const name = ALPHABETS.get(letters) ?? (isMostlyPunctuation(text) ? "punctuation" : undefined);
  if (!name || isTestFile(literal.tree) || literal.tree.source.path?.endsWith("/string.py")) return;
  // An import costs every user of a library time, and may close a cycle.
  if (isLibraryModule(literal.tree) && importFor(literal, "string", name)?.edits.length !== 0)
    return;
  const advice = `string.${name}${letters === text ? "" : " + string.digits"}`;
  report(literal, `Use \`${advice}\` instead of typing the characters.`, () => {
    const isSame =
      letters === text &&
      text !== UPPER + LOWER &&
      (name !== "punctuation" || text === PUNCTUATION);
    const constant =
      isSame && !literal.closest("case_pattern") ? importFor(literal, "string", name) : undefined;
    const code = literal.is("string") ? "$NAME" : `${literal.kind}($NAME)`;
    return (
      constant &&
      safeFix(`Use \`${advice}\``, constant.edits, rewrite(literal, code, { NAME: constant.name }))
    );
  });
}

function isMostlyPunctuation(text: string): boolean {
  if (/[a-z\t\n]|^\(?\[.*\]\)?[+*]?$/i.test(text)) return false;
  return [...PUNCTUATION].filter((mark) => text.includes(mark)).length >= MOST_PUNCTUATION;
}
