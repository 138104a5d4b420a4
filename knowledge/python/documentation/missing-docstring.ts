import { isTestFile } from "#python/files";
import { decoratorsOf, docstringOf, nameOf, withDecorators } from "#python/functions";
import { mayOverride } from "#python/inheritance";
import { isNotebook, isPackageInit } from "#python/program-shape";
import { bodyOf, functionAround } from "#python/structure";
import { detect, forKinds } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { removeLines } from "#syntax/edits";
import { insertLinesBefore } from "#syntax/indentation";
import type { Node } from "#syntax/node";

const SHORT_DEFINITION = 3;
const SHORT_MODULE = 15;

export default detect("statement", {
  file(root, report) {
    const { tree } = root;
    const [first] = root.children;
    if (!first || docstringOf(root) || tree.lines.writtenCount <= SHORT_MODULE) return;
    if (isNotebook(tree) || isPackageInit(tree) || isTestFile(tree)) return;
    report(
      { start: first.start, end: tree.lines.endOf(first.line) },
      "This module has no docstring. Open it with a line on what it is for.",
    );
  },
  ...forKinds(["function_definition", "class_definition"], (definition, report) => {
    const name = nameOf(definition);
    if (name.startsWith("_") || name === "main" || docstringOf(definition)) return;
    if (definition.endLine - definition.line < SHORT_DEFINITION || functionAround(definition))
      return;
    if (isTestFile(definition.tree) || mayOverride(definition)) return;
    if (decoratorsOf(definition).some((it) => /overload|override|setter|deleter/.test(it))) return;
    report(
      definition.get("name") as Node,
      `${quote(name)} has no docstring. Say what it does and how to use it.`,
      () => fromComment(definition),
    );
  }),
});

function fromComment(definition: Node): Fix | undefined {
  const { tree, line, start } = withDecorators(definition);
  const [first] = bodyOf(definition);
  const comments = tree.commentsIn({
    start: tree.lines.startOf(Math.max(0, line - 2)),
    end: start,
  });
  const [comment] = comments;
  if (
    !first ||
    comments.length > 1 ||
    comment?.line !== line - 1 ||
    !tree.lines.startsLine(comment.start)
  )
    return undefined;
  const prose = /^#\s*(\p{L}+ [^"\\:=]+)$/u.exec(comment.text.trim())?.[1];
  if (!prose) return undefined;
  return unsafeFix(
    "Make the comment a docstring",
    "it describes this definition",
    removeLines(comment),
    insertLinesBefore(first, [`"""${prose}"""`]),
  );
}
