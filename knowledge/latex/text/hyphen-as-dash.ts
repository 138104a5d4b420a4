import { argumentTextOf, isCommand, isInArgumentOf, nameOf } from "#latex/commands";
import { isProse } from "#latex/prose";
import { symbolsAt, textAfter, textBefore } from "#latex/source-text";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy, words } from "#syntax/search";
import { spanOf } from "#syntax/source";

const PAGES_BEFORE = /\b(?:pp?\.|[Pp]ages?)(?:\s|~|\\[ ,])*$/;
/** Part of a longer code, or introduced as one. */
const CODE_BEFORE =
  /(?:[-\p{L}/.:<#=+_`]|\d,|(?:\b[A-Z]{2,}|\bNo\.|\b(?:[Rr]eport|[Mm]odel|[Nn]umber|[Pp]hone|[Tt]el\.?|[Ff]ax|[Gg]rant|[Rr]oom|Figure|Table)):?[\s~])$/u;
const CODE_AFTER = /^(?:[-\p{L}/>+=_]|[.:,]\d)/u;
const REFERENCES = ["ref", "eqref", "pageref"];
const ONE_THING_BEFORE =
  /\b(?:Figure|Fig\.|Table|Theorem|Lemma|Proposition|Corollary|Definition|Exercise)[\s~]$/i;
/** The text of a link is most often a title, copied as it stands. */
const LINKS = words("href");
const FORMULA_TEXT = words("text");
const PHONE_NUMBER = /^\d{3}-\d{4}$/;
const NAMED_BY_NUMBERS = /^\s+(?:tree|heap)s?\b/;
const TERMS = /\d-\d \p{L}{3,}?(?=s?\b)/gu;
const TERM = new RegExp(`^${TERMS.source}`, "u");
const HABIT = 3;

export default detect("statement", {
  file({ tree }, report) {
    for (const hyphen of symbolsAt(tree, /-(?<=[\d\s})]-)/g)) {
      const { previous, next } = hyphen;
      if (!previous || !next) continue;
      const fix = (): Fix | undefined =>
        unsafeFix("Use `--`", "a dash is meant", replace(hyphen, "--"));
      if (isRange(previous, next) && isProse(hyphen)) {
        report(
          spanOf(previous, next),
          `A range takes an en dash. Write ${quote(`${previous.text}--${next.text}`)}.`,
          fix,
        );
      } else if (joinsReferences(previous, next) && isProse(hyphen)) {
        report(hyphen, "A range of references takes an en dash. Write `--`.", fix);
      } else if (isPause(previous, next) && isProse(hyphen)) {
        report(
          hyphen,
          "This hyphen stands for a dash. Write `--`, or `---` without the spaces.",
          fix,
        );
      }
    }
  },
});

function isRange(from: Node, to: Node): boolean {
  if (!from.is("number") || !to.is("number") || CODE_AFTER.test(textAfter(to))) return false;
  const before = textBefore(from, 16);
  if (PAGES_BEFORE.test(before)) return true;
  const range = `${from.text}-${to.text}`;
  const isLooseArgument = from.parent?.is("group") && !from.parent.field && !from.previous;
  const isCode =
    CODE_BEFORE.test(before) || PHONE_NUMBER.test(range) || /(?:^|-)0\d|^0-1$|\d{5}/.test(range);
  return Number(from.text) < Number(to.text) && !isCode && !isLooseArgument && !isTerm(from, to);
}

/** Numbers are a name in "a 2-3 tree", and before any noun that they come with again and again. */
function isTerm(from: Node, to: Node): boolean {
  if (NAMED_BY_NUMBERS.test(textAfter(to))) return true;
  const [term] = TERM.exec(from.text + textAfter(from)) ?? [];
  return term !== undefined && (termsOf(from.tree).get(term)?.length ?? 0) >= HABIT;
}

const termsOf = perTree(({ text }) => groupBy(text.match(TERMS) ?? [], (term) => term));

function joinsReferences(before: Node, after: Node): boolean {
  const isBracketed = before.text === ")" && after.text === "(";
  const [from, to] = isBracketed ? [before.previous, after.next] : [before, after];
  if (!from || !to || !isCommand(from, ...REFERENCES) || nameOf(from) !== nameOf(to)) return false;
  // `Theorem~\ref{thm:a}-\ref{item:b}` names a part of one thing.
  return labelKindOf(from) === labelKindOf(to) && !ONE_THING_BEFORE.test(textBefore(from, 16));
}

/** The `fig` of `\ref{fig:dam}`. */
function labelKindOf(reference: Node): string | undefined {
  return /^(\w+):/.exec(argumentTextOf(reference))?.[1];
}

function isPause(before: Node, after: Node): boolean {
  if (before.text !== " " || !after.is("space")) return false;
  const [left, right] = [before.previous, after.next];
  if (!left?.is(["word", "number"]) || !right?.is("word")) return false;
  if (joinsNames(left, right) || isInArgumentOf(before, LINKS)) return false;
  // A label in a formula, such as `\text{CP - odd}`, is no sentence.
  if (isInArgumentOf(before, FORMULA_TEXT)) return false;
  // Single letters are variables, except for the words "a" and "I".
  return left.text.length > 1 && (right.text.length > 1 || "aI".includes(right.text));
}

/** Within a sentence, "the Navier - Stokes equations" is a compound and no pause. */
function joinsNames(left: Node, right: Node): boolean {
  return (
    /^\p{Lu}/u.test(left.text) &&
    /^\p{Lu}/u.test(right.text) &&
    /(?:(?:^|\s)\p{Ll}+|\s-|\})\s*$/u.test(textBefore(left, 24)) &&
    left.parent?.is(["body", "document"]) === true
  );
}
