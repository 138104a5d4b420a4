import {
  argumentTextOf,
  commandsNamed,
  isCommand,
  optionalArgumentsOf,
  previousVisible,
} from "#latex/commands";
import { isInText } from "#latex/modes";
import { commandsInProject, hasPackage, projectOf } from "#latex/project";
import { endsCell } from "#latex/rows";
import { detect } from "#rules/detector";
import { safeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const CONNECTIVES = words("and or to through und oder bis et ou y e");
/** "By (3)" reads well across a line break: the parentheses show what the number is. */
const EQUATION_NOUN =
  /^(?:eq|formula|identit|inequalit|relation|condition|system|expression|gleichung)/i;
const ABBREVIATION = /^(?:figs?|tabs?|secs?|sect|ch|chap|eqn?s?|thm|app|alg|refs?|pp?|abb)$/i;
/** The beginnings of what numbered things are called, in English and its neighbours. */
const NOUN = new RegExp(
  `^(?:${[
    ...words(`figur tabl tabel sec subsec chap cap[ií]t kapit abschnitt abbild appendi anhang annex part
    page seite line step item case theorem théor teorem lemm corollar proposition defini défini remark
    example exercise problem algorit listing rule axiom assumption propert claim satz équation`),
  ].join("|")})(?!ond|icul|ial|ly|ar)`,
  "i",
);
const NUMERIC_STYLE = /^(?:plain|unsrt|abbrv|ieeetr|IEEEtran|siam|acm|amsplain|splncs\d*)$/;

export default detect("statement", {
  file({ tree }, report) {
    for (const reference of commandsNamed(tree, ["ref", "eqref", "pageref", "cite"])) {
      const space = reference.previous;
      const word =
        space?.is("space") && space.end === reference.start ? wordBefore(space) : undefined;
      if (!space || !word || CONNECTIVES.has(word.text)) continue;
      if (isCommand(reference, "eqref") && !EQUATION_NOUN.test(word.text)) continue;
      if (isCommand(reference, "ref", "pageref") && !namesTarget(word)) continue;
      if (isCommand(reference, "cite") && !citesByNumber(tree)) continue;
      if (!isInText(reference)) continue;
      report(
        reference,
        `The line can break between ${quote(word)} and its number. Join them with \`~\`.`,
        () => safeFix("Join with `~`", replace(space, "~")),
      );
    }
  },
});

/** "Lemma 3" is one name. In "by 3" the line may break like anywhere else. */
function namesTarget(word: Node): boolean {
  const isCapitalInSentence = /^\p{Lu}/u.test(word.text) && previousVisible(word)?.kind === "word";
  return (
    isCapitalInSentence || [NOUN, EQUATION_NOUN, ABBREVIATION].some((it) => it.test(word.text))
  );
}

function wordBefore({ previous, start }: Node): Node | undefined {
  if (previous?.end !== start) return undefined;
  if (isCommand(previous, "textbf", "textit", "textsc", "emph")) {
    const last = previous.get("text")?.children.at(-1);
    return last?.is("word") ? last : undefined;
  }
  const isAbbreviated = previous.text === "." && ABBREVIATION.test(previous.previous?.text ?? "");
  const word = isAbbreviated ? previous.previous : previous;
  return word?.is("word") && !startsShortLabel(word) ? word : undefined;
}

/** No line breaks after the first word of a cell, an item's label, or braces glued to punctuation. */
function startsShortLabel(word: Node): boolean {
  const { previous, parent } = word;
  if (previous) return endsCell(previousVisible(word));
  if (parent?.is("optional")) return isCommand(parent.parent, "item");
  return parent?.kind === "group" && parent.previous?.kind === "symbol";
}

const citesByNumber = perTree((tree): boolean => {
  // `cite` and `overcite` set the space themselves.
  if (hasPackage(tree, "cite", "overcite", "apacite")) return false;
  const load = projectOf(tree).loads.find(({ name }) => name === "natbib" || name === "biblatex");
  if (load?.name === "natbib")
    return load.options.includes("numbers") && !load.options.includes("super");
  if (load)
    return load.options.every(
      (option) => !/^(?:cite)?style\s*=(?!\s*(?:numeric|ieee))/.test(option),
    );
  const [style] = commandsInProject(tree, ["bibliographystyle"]);
  if (style) return NUMERIC_STYLE.test(argumentTextOf(style));
  const [item] = commandsInProject(tree, ["bibitem"]);
  return item !== undefined && optionalArgumentsOf(item).length === 0;
});
