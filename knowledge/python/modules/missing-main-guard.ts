import { DEFINITIONS, IMPORT_STATEMENTS } from "#python/kinds";
import {
  hasDefinitions,
  hasMainGuard,
  isPackageInit,
  isRunByTool,
  topLevelWorkOf,
} from "#python/program-shape";
import { headerOf } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { replace } from "#syntax/edits";
import { indentUnitOf, reindented } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";
import type { Tree } from "#syntax/tree";

/** Folders whose files are read or run, and not imported. */
const ONLY_RUN = /(?:^|\/)(?:examples?|demos?|docs?|scripts)\/[^/]*$/;

export default detect("file", {
  file({ tree }, report) {
    const [first] = topLevelWorkOf(tree);
    if (!first || isRunByTool(tree) || isPackageInit(tree) || isCommand(tree)) return;
    if (ONLY_RUN.test(tree.source.path ?? "")) return;
    // With nothing in it to import, the file is only ever run.
    if (!hasDefinitions(tree)) return;
    report(
      headerOf(first),
      'This runs whenever the file is imported. Move the program\'s work under `if __name__ == "__main__":`.',
      () => addGuard(first),
    );
  },
});

/** An executable file whose name no `import` statement can spell. */
function isCommand({ text, source }: Tree): boolean {
  return text.startsWith("#!") && /[a-z]-[a-z][^/]*$/i.test(source.path ?? "");
}

function addGuard(first: Node): Fix | undefined {
  const rest = first.tree.root.children.slice(first.index);
  const last = rest.at(-1) as Node;
  if (
    !first.tree.lines.startsLine(first.start) ||
    rest.some((statement) => statement.has(DEFINITIONS) && !statement.is("expression_statement"))
  )
    return undefined;
  if (hasMainGuard(first.tree) || rest.some((statement) => statement.has(IMPORT_STATEMENTS)))
    return undefined;
  const unit = indentUnitOf(first.tree);
  const body = reindented(first, last, unit);
  if (body === undefined) return undefined;
  return unsafeFix(
    "Add a main guard",
    "no importer needs what this code sets",
    replace(spanOf(first, last), `if __name__ == "__main__":\n${unit}${body}`),
  );
}
