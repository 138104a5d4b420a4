import { nextVisible, previousVisible } from "#latex/commands";
import { replaceWithCommand } from "#latex/editing";
import { endsOperand, scriptSignOf } from "#latex/formulas";
import {
  isAppliedOperator,
  isBareMath,
  letterRunsOf,
  OPERATORS,
  readsAsWord,
  SHORT_LABELS,
  USUAL_OPERATORS,
} from "#latex/math-words";
import { isInDefinition } from "#latex/modes";
import { isRedefined } from "#latex/project";
import { textBefore } from "#latex/source-text";
import { usePackage } from "#latex/use-package";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { spanOf } from "#syntax/source";

const CONNECTIVES = words("if for and or where otherwise when with then else");
const GREEK = words("alpha beta gamma delta epsilon zeta theta kappa lambda sigma omega");
const MOST_INDICES = 4;
/** In a formula, the brackets after a command that we do not know may hold its options. */
const IN_OPTIONS = /\\(?!left|[bB]ig)[a-zA-Z]+\*?\[[^\]]*$/;
/** An identity between two products of generators, as in a group's presentation. */
const PRODUCTS_EQUATED = /^(?:\$|\\\()\s*[a-z]+\s*=\s*[a-z]+\s*(?:\$|\\\))$/;
const APART = /^(?:\s+|[&~]|\\[ ,;:\\]|\\q?quad)$/;

export default detect("statement", {
  file({ tree }, report) {
    let covered = 0;
    for (const word of letterRunsOf(tree)) {
      if (word.start < covered || scriptSignOf(word) || isAppliedOperator(word)) continue;
      const isSubscript = word.index === 0 && scriptSignOf(word.parent) !== undefined && !word.next;
      const isConnective =
        CONNECTIVES.has(word.text) &&
        APART.test(word.previous?.text ?? "") &&
        APART.test(word.next?.text ?? " ");
      const isName = isSubscript && SHORT_LABELS.has(word.text);
      if (!isConnective && !isName && (OPERATORS.has(word.text) || !readsAsWord(word.text)))
        continue;
      if (!isBareMath(word) || IN_OPTIONS.test(textBefore(word))) continue;
      if (word.parent && PRODUCTS_EQUATED.test(word.parent.text)) continue;
      if (isSubscript && !isName && listsIndices(word)) continue;
      const last = endOfPhrase(word);
      covered = last.end;
      const span = spanOf(word, last);
      const text = tree.textOf(span);
      const isText = isConnective || last !== word;
      const isOwn = isRedefined(tree, text) && !isInDefinition(word);
      if (!isText && (isOwn || GREEK.has(text))) {
        const command = `\\${text}`;
        report(
          span,
          `${quote(text)} is set as a product of variables. Did you mean ${isOwn ? "your " : ""}${quote(command)}?`,
          () =>
            unsafeFix(
              `Write ${quote(command)}`,
              "the command is meant, and has its arguments",
              replaceWithCommand(tree, span, command),
            ),
        );
        continue;
      }
      const before = isConnective && !endsOperand(previousVisible(word)) ? " " : "";
      const after = isConnective && !endsOperand(nextVisible(last)) ? " " : "";
      const isUnit = previousVisible(word)?.is("number");
      const marked = isText
        ? `\\text{${before}${text}${after}}`
        : `\\${isSubscript || isUnit || USUAL_OPERATORS.has(text) ? "mathrm" : "mathit"}{${text}}`;
      report(span, `${quote(text)} is set as a product of variables. Write ${quote(marked)}.`, () =>
        unsafeFix(
          `Write ${quote(marked)}`,
          "the letters are a word",
          replace(span, marked),
          isText ? usePackage(tree, "amsmath") : [],
        ),
      );
    }
  },
});

/** The `pair` of `T_{pair} = u_{pa} v_{ir}`: the formula has each letter as a variable of its own. */
function listsIndices(subscript: Node): boolean {
  const formula = subscript.closest(["math", "body"]);
  return (
    formula !== undefined &&
    subscript.text.length <= MOST_INDICES &&
    [...subscript.text].every((letter) => variablesOf(formula).has(letter))
  );
}

const variablesOf = perNode(
  (formula): ReadonlySet<string> =>
    new Set(formula.findAll("word").flatMap(({ text }) => (text.length > 2 ? [] : [...text]))),
);

function endOfPhrase(first: Node): Node {
  let last = first;
  for (let next = nextVisible(last); next && continuesPhrase(next); next = nextVisible(last))
    last = next;
  return last;
}

function continuesPhrase({ text }: Node): boolean {
  return (
    !OPERATORS.has(text) &&
    (CONNECTIVES.has(text) || /^(?:all|any|is|of|the|not|odd|per)$/.test(text) || readsAsWord(text))
  );
}
