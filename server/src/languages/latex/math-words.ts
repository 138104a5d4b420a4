import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { isControlWord, isInArgumentOf, nextVisible, previousVisible } from "./commands";
import { endsOperand, scriptSignOf } from "./formulas";
import { KIND } from "./kinds";
import { isInMath } from "./modes";
import { rowsOf } from "./parse-file";
import { MATH_ENVIRONMENTS } from "./signatures";
import { textBefore } from "./source-text";
import { usesHashAsDelimiter } from "./special-characters";
import { isUnderSwitch } from "./switches";

/** The operator names that LaTeX has a command for. */
export const OPERATORS = words(`
  sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan log ln exp lim liminf limsup min max
  sup inf det gcd dim ker deg arg`);
/** Common operators that have none. */
export const USUAL_OPERATORS = words(
  "tr Tr trace rank diag sgn sign argmax argmin Var Cov lcm span grad curl Hess",
);

/** Descriptive subscripts that are too short to be told from a product by their spelling. */
export const SHORT_LABELS = words("max min avg eff tot out opt ref ext init crit rms");

const ALPHABETS = words(`
  mathrm mathbf mathit mathsf mathtt mathcal mathbb mathfrak mathscr mathnormal boldsymbol bm
  operatorname mathop mathrel mathbin`);
const FONT_SWITCHES = words("rm bf it sf tt sc sl cal");
const LENGTH_WORDS = words("plus minus fill width height depth");
const ONSET = "(?:[bcfgps]l|[bcdfgpt]r|s[cpt]r?|s[kmnw]|[cpstw]h|thr|qu|[bcdf-hj-npr-tvwz])";
const CODA =
  "(?:[lnr][cdgkst]|[lr][fmnp]|mp?|[cfps]t|[cs]k|[cst]h|ght|ngth|dth|ff|ll|ss|[bcdfgklnprtwx])";
const SYLLABLES = new RegExp(
  `^${ONSET}?[aeiouy]{1,2}(?:${CODA}?${ONSET}[aeiouy]{1,2})*${CODA}?s?$`,
);
const LONGEST_WORD = 20;
/** Variables that are multiplied tend to be neighbours in the alphabet. */
const NARROWEST_SPREAD = 7;

/** Math whose letters are set as variables, outside `\mathrm` and its like. */
export function isBareMath(node: Node): boolean {
  if (!isInMath(node) || isInArgumentOf(node, ALPHABETS) || isUnderSwitch(node, FONT_SWITCHES))
    return false;
  if (usesHashAsDelimiter(node.tree) && node.closest(["math", "body"])?.text.includes("#"))
    return false;
  // A macro's argument may be handed to a font command, and so may a group after a macro and a blank.
  const group = node.closest("group", ["math", "body"]);
  if (group?.field === "unknown") return false;
  return !group || group.field !== undefined || !isControlWord(previousVisible(group));
}

/** The runs of two or more letters in formulas. Most are products: ask `isBareMath` last. */
export const letterRunsOf = perTree((tree): readonly Node[] => {
  const nodes = rowsOf(tree);
  const { table } = nodes;
  const { kinds, starts, ends, length } = table;
  const environments = new Set(nodes.rowsLabelled("environment", MATH_ENVIRONMENTS));
  const found: Node[] = [];
  for (let row = 0, pastFormula = 0; row < length; row++) {
    const kind = kinds[row];
    if (row >= pastFormula) {
      const isFormula = kind === KIND.math || (kind === KIND.environment && environments.has(row));
      if (isFormula) pastFormula = table.after(row);
    } else if (kind === KIND.word && (ends[row] as number) - (starts[row] as number) > 1) {
      found.push(nodes.at(row) as Node);
    }
  }
  return found;
});

/** Whether letters can be pronounced, unlike the indices `ijkl` and the products `abcd` and `dxdy`. */
export function readsAsWord(letters: string): boolean {
  if (letters.length < 4 || letters.length > LONGEST_WORD || !/^[A-Z]?[a-z]+$/.test(letters))
    return false;
  const lower = letters.toLowerCase();
  if (
    !SYLLABLES.test(lower) ||
    LENGTH_WORDS.has(lower) ||
    /^(?:d.)+$(?<!data)|[xyz]{2}/.test(lower)
  )
    return false;
  const codes = [...new Set(lower)].map((letter) => letter.charCodeAt(0));
  return codes.length > 2 && Math.max(...codes) - Math.min(...codes) >= NARROWEST_SPREAD;
}

/** Whether a name is applied to something, and so is no variable, unit or descriptive subscript. */
export function isOperatorUse(name: Node, letters: string): boolean {
  const next = nextVisible(name);
  if (endsOperand(next) || scriptSignOf(name)) return false;
  if (next?.text === "(") return true;
  const isUnit =
    /^(?:min|sec|deg)$/.test(letters) && /[\d/](?:\s|~|\\[,;: ])*$/.test(textBefore(name, 12));
  return !isUnit && !scriptSignOf(name.parent);
}

/** As in `rank(A)`. Two letters are more often a product. */
export function isAppliedOperator(word: Node): boolean {
  return (
    word.end - word.start > 2 &&
    nextVisible(word)?.text === "(" &&
    USUAL_OPERATORS.has(word.text) &&
    !scriptSignOf(word)
  );
}
