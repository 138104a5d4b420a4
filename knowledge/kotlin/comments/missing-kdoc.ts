import { classOwning, isDictated, isPublic, supertypesOf } from "#kotlin/classes";
import { commentsAbove, isKdoc } from "#kotlin/comments";
import { isScript, isTestFile } from "#kotlin/files";
import { CLASSES } from "#kotlin/kinds";
import { annotationsOf, hasModifier } from "#kotlin/modifiers";
import { lineCountOf } from "#kotlin/structure";
import { wordsOf } from "#languages/naming";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { linesAt } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

const LONG_CLASS = 30;
const NOT_A_DESCRIPTION =
  /TODO|FIXME|Copyright|Licen[sc]e|ktlint|noinspection|second-look|region|http|[{};=]|--|\*\/|\/\*|\*\*|\/\/\//;
const ENTRY_POINT = /(?:Activity|Fragment|Application|Service|Receiver|Plugin)$/;

export default detect("file", {
  file(root, report) {
    if (isTestFile(root.tree) || isScript(root.tree)) return;
    for (const owner of root.findAll([
      "class_declaration",
      "object_declaration",
      "function_declaration",
    ])) {
      const name = owner.get("name");
      if (!name || name.text === "main" || !isPublic(owner) || isDictated(owner)) continue;
      const { previous } = owner;
      const start = previous?.is("annotated_expression") ? previous : owner;
      const notes = commentsAbove(start);
      const gap = { start: start.previous?.end ?? 0, end: name.start };
      if ([...notes, ...root.tree.commentsIn(gap)].some(isKdoc)) continue;
      if (isDescription(notes))
        return report(
          name,
          `Turn the comment above ${quote(name)} into KDoc, so that hovers show it.`,
          () => toKdoc(notes, owner),
        );
      if (needsDescription(owner))
        return report(name, `Say what ${quote(name)} is for in a KDoc comment.`);
    }
  },
});

function isDescription(notes: readonly Node[]): boolean {
  return (
    notes.every(({ text }) => text.startsWith("//") && !NOT_A_DESCRIPTION.test(text)) &&
    notes.flatMap(({ text }) => wordsOf(text)).length >= 4
  );
}

function needsDescription(owner: Node): boolean {
  if (
    !owner.is(CLASSES) ||
    classOwning(owner) ||
    lineCountOf(owner) < LONG_CLASS ||
    hasModifier(owner, "data") ||
    annotationsOf(owner).includes("Module")
  )
    return false;
  return !supertypesOf(owner).some((it) => ENTRY_POINT.test(it));
}

function toKdoc(notes: readonly Node[], owner: Node): Fix | undefined {
  const lines = notes.map(({ text }) => text.slice(2).trim());
  const kdoc =
    lines.length === 1
      ? [`/** ${lines[0]} */`]
      : ["/**", ...lines.map((it) => ` * ${it}`.trimEnd()), " */"];
  return unsafeFix(
    "Turn into KDoc",
    "the comment is meant for callers",
    replace(spanOf(notes[0] as Node, notes.at(-1) as Node), linesAt(owner, kdoc)),
  );
}
