import {
  argumentsOf,
  commandsNamed,
  environmentAround,
  environmentsNamed,
  isCommand,
  isInArgumentOf,
  isStarred,
  nameOf,
} from "#latex/commands";
import { commandsInProject, projectOf } from "#latex/project";
import { isProse } from "#latex/prose";
import { SECTIONING } from "#latex/signatures";
import { matchAt, nodesAt, textBefore } from "#latex/source-text";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { firstIndexWhere, words } from "#syntax/search";
import type { Tree } from "#syntax/tree";

const MENTION =
  /([Ff]ig(?:ure|\.)|[Tt]able|[Ss]ec(?:tion|\.)|[Cc]hapter|[Ee]q(?:uation|n?\.)|Theorem|Lemma)s?(?:~|\\ |\s)(?:\d+(?:\.\d+)*\b|\(\d+(?:\.\d+)*\))/y;
/** A document shows its own equation numbers in parentheses. Bare, they are a book's or a slide's. */
const FROM_A_SOURCE = /^eq[^(]*$/;
const NUMBER_AFTER_WORD = /\d(?<=[a-z.](?:[~\s]|\\ )\(?\d)/g;
const ANOTHER_WORK =
  /\\[a-zA-Z]*cite|\\href|\\url|(?<!\b(?:[Tt]his|[Tt]hese|[Oo]ur|[Mm]y)\s)\b(?:book|paper|notes|edition|Act|standard)\b/;
/** A work's name follows, or the number is part of a label, a measure or a calculation. */
const NO_REFERENCE_AFTER =
  /^(?:(?:[-.,(]+\w+\)?|\s+(?:and|to)\s+[\d.]+)*,?\s+(?:of|in|from)\s+(?!(?:this|my|our|the (?:text|appendix|next|previous))\b)|[:}]|\s*(?:[+=*/]|\\%|[cm]m\b))/;
const OWNER_BEFORE = /(?:'s|\b[Tt]heir|\b[Hh]is|\b[Hh]er|\bcross)[\s-]$/;
/** A name within a sentence, as in "(Jackson eq. 6.2)". */
const AUTHOR_BEFORE =
  /(?:[a-z,;]\s+|\()(?!(?:See|In|From|By|Using|Compare|Cf|Also|And)\s)\p{Lu}\p{Ll}+\s$/u;
const QUOTED = words("quote quotation thebibliography letter");
const TITLED = new Set([...SECTIONING, "title", "href", "hyperref", "enquote", "tag"]);
const COMMENTARY =
  /\b(?:referee|reviewers?|peer.review|rebuttal|errata|(?:reply|comments?) (?:to|on))\b/i;
const HISTORY = /\b(?:acknowledge?ments?|contributors?|errata|change ?log|revision history)\b/i;
const CONTEXT = 300;

export default detect("statement", {
  file({ tree }, report) {
    const numbered = new Map<string, boolean>();
    for (const number of nodesAt(tree, NUMBER_AFTER_WORD)) {
      const word = nounBefore(number);
      const mention = word && matchAt(word, MENTION);
      if (!word || !mention) continue;
      const { match, span } = mention;
      if (FROM_A_SOURCE.test(match[0])) continue;
      const kind = word.text.toLowerCase().slice(0, 2);
      if (!numbered.has(kind)) numbered.set(kind, hasNumbered(tree, kind));
      if (
        !numbered.get(kind) ||
        discussesAnotherWork(tree) ||
        !isProse(word) ||
        word.closest("optional")
      )
        continue;
      if (environmentAround(word, QUOTED) || isInArgumentOf(word, TITLED) || isInHistory(word))
        continue;
      if (typedHeadingsOf(tree).has(spaced(match[0]))) continue;
      const before =
        textBefore(word, CONTEXT)
          .split(/\n\s*\n/)
          .at(-1) ?? "";
      const [after = ""] = tree.text.slice(span.end, span.end + CONTEXT).split(/\.\s|\n\s*\n/);
      if (
        ANOTHER_WORK.test(before + after) ||
        OWNER_BEFORE.test(before) ||
        AUTHOR_BEFORE.test(before) ||
        NO_REFERENCE_AFTER.test(after)
      )
        continue;
      report(
        span,
        `${quote(match[0])} goes stale when the numbering changes. Label the target and use \`\\ref\`.`,
      );
    }
  },
});

/** The numbers in a referee's report, or the answer to one, are those of the manuscript. */
const discussesAnotherWork = perTree((tree) =>
  commandsInProject(tree, ["title"])
    .flatMap((title) => title.findAll("command"))
    .some((it) => COMMENTARY.test((projectOf(tree).commands.get(nameOf(it))?.body ?? it).text)),
);

/** Thanks and lists of corrections give the numbers of the edition that they were about. */
function isInHistory(mention: Node): boolean {
  const headings = headingsOf(mention.tree);
  const heading = headings[firstIndexWhere(headings, ({ start }) => start > mention.start) - 1];
  return HISTORY.test(heading?.text ?? "");
}

/** A number that is typed into its own bold heading is fixed, and no label could stand for it. */
const typedHeadingsOf = perTree((tree): ReadonlySet<string> => {
  const firstWords = commandsNamed(tree, ["textbf", "textsc"])
    .filter((it) => /(?:^|\n)\s*(?:\\noindent\s*)?$/.test(textBefore(it)))
    .flatMap((it) => argumentsOf(it)[0]?.children[0] ?? []);
  return new Set(firstWords.map((word) => spaced(matchAt(word, MENTION)?.match[0] ?? "")));
});

function spaced(mention: string): string {
  return mention.replace(/~|\\ |\s/, " ");
}

const headingsOf = perTree((tree) => commandsNamed(tree, SECTIONING));

/** The word in `Figure 1`, `Fig.~1` or `Eq. (1)`. */
function nounBefore({ previous }: Node): Node | undefined {
  const gap = previous?.text === "(" ? previous.previous : previous;
  if (!gap || !(gap.is("space") || gap.text === "~" || isCommand(gap, " "))) return undefined;
  const noun = gap.previous?.text === "." ? gap.previous.previous : gap.previous;
  return noun?.is("word") ? noun : undefined;
}

/** By the first two letters of what the text calls it. */
const TARGETS: Readonly<Record<string, readonly string[]>> = {
  fi: ["figure", "figure*", "wrapfigure"],
  ta: ["table", "table*", "longtable"],
  se: ["section", "subsection"],
  ch: ["chapter"],
  eq: ["equation", "align", "gather", "multline", "eqnarray"],
  th: ["theorem", "thm"],
  le: ["lemma", "lem"],
};

function hasNumbered(tree: Tree, kind: string): boolean {
  const names = TARGETS[kind] ?? [];
  return (
    environmentsNamed(tree, names).length > 0 ||
    commandsNamed(tree, names).some((heading) => !isStarred(heading))
  );
}
