import {
  argumentsOf,
  argumentTextOf,
  commandsNamed,
  isCommand,
  nameOf,
  nextVisible,
  previousVisible,
} from "#latex/commands";
import { isInText } from "#latex/modes";
import { classNameOf } from "#latex/project";
import { neighbourOf } from "#latex/siblings";
import { textAfter } from "#latex/source-text";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { spanOf } from "#syntax/source";

const BRACKETED = ["cite", "citep", "parencite", "autocite", "supercite"];

const PREPOSITIONS = words("to of by from with between");
/** As in "[1], [2] or [3]". */
const LIST_GOES_ON = /^,?\s*(?:and|or)[\s~]+\\[a-z]*cite/;
const SEPARATORS = new Set(["~", ",", "\\,", "\\ "]);

export default detect("statement", {
  file({ tree }, report) {
    let covered = 0;
    for (const first of commandsNamed(tree, BRACKETED)) {
      if (first.start < covered || !isPlain(first)) continue;
      const run = [first];
      for (let next = followerOf(first); next; next = followerOf(next)) run.push(next);
      const last = run.at(-1) as Node;
      covered = last.end;
      if (last === first || !isInText(first) || /^ieee/i.test(classNameOf(tree))) continue;
      // In "unlike [1], [2] uses …" the comma belongs to the sentence.
      if (run.length === 2 && first.next?.text === "," && nextVisible(last)?.is("word")) continue;
      if (isEnumeration(first) || LIST_GOES_ON.test(textAfter(last))) continue;
      const keys = run.flatMap((citation) => argumentTextOf(citation).split(/\s*,\s*/));
      const merged = `\\${nameOf(first)}{${[...new Set(keys)].join(",")}}`;
      report(
        spanOf(first, last),
        `These citations each get their own brackets. Write ${quote(merged)}.`,
        () =>
          unsafeFix(
            "Merge the citations",
            "they support the same statement",
            replace(spanOf(first, last), merged),
          ),
      );
    }
  },
});

/** In "thanks to [1], [2], [3]" the works are nouns that the sentence lists. */
function isEnumeration(first: Node): boolean {
  const before = first.previous?.text === "~" ? first.previous.previous : previousVisible(first);
  return first.next?.text === "," && PREPOSITIONS.has(before?.text ?? "");
}

/** Without a star or a note, which merging would lose. */
function isPlain(citation: Node): boolean {
  return citation.parts.length === 2 && argumentsOf(citation).length === 1;
}

function followerOf(citation: Node): Node | undefined {
  const next = neighbourOf(citation, "next", (it) => it.is("space") || SEPARATORS.has(it.text));
  return next && isCommand(next, nameOf(citation)) && isPlain(next) ? next : undefined;
}
