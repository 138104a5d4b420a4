import {
  commandsNamed,
  isCommand,
  isEnvironment,
  nextVisible,
  previousVisible,
} from "#latex/commands";
import { classOf } from "#latex/declarations";
import { isInDefinition, isInPreamble } from "#latex/modes";
import { syntaxAt } from "#latex/parse-file";
import { matchAt, symbolsAt } from "#latex/source-text";
import { changesCategoryOf } from "#latex/special-characters";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { byPosition, insertAt } from "#syntax/edits";
import { indentationOf, insertLinesBefore } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";
import type { Tree } from "#syntax/tree";

const INTERNAL_NAME =
  /(\{\s*)?(\\(?:@[A-Za-z@]{2,}|[A-Za-z]+@+[A-Za-z][A-Za-z@]*|[zp]@))(?![A-Za-z@]|\.[a-z])/y;

export default detect("statement", {
  file({ tree }, report) {
    if (tree.source.path?.endsWith(".dtx")) return;
    const startsWithoutAt = classOf(tree)?.command ?? commandsNamed(tree, ["makeatletter"])[0];
    if (!startsWithoutAt || changesCategoryOf(tree, "@")) return;
    const said = new Set<number>();
    for (const node of possibleNamesOf(tree)) {
      const found = matchAt(node, INTERNAL_NAME);
      if (!found || syntaxAt(node) !== "document" || isCommand(node.parent, "string", "cs"))
        continue;
      const name = found.match[2] as string;
      const start = found.span.end - name.length;
      const isCode = isInPreamble(node) || isInDefinition(node) || node.is("defined_name");
      if (!isCode || (!classOf(tree) && start < startsWithoutAt.start) || name.startsWith("\\ar@"))
        continue;
      const [first, last] = statementAround(node);
      if (said.has(first.start)) continue;
      said.add(first.start);
      report(
        { start, end: start + name.length },
        `${quote(name)} is not read as one name here. Put this code between \`\\makeatletter\` and \`\\makeatother\`.`,
        () =>
          /\\if|\\fi\b|\\else|\\makeat/.test(tree.textOf(spanOf(first, last))) &&
          !isCommand(first, "newcommand", "renewcommand", "def")
            ? undefined
            : unsafeFix(
                "Add `\\makeatletter` and `\\makeatother`",
                "they enclose all of the code",
                insertLinesBefore(first, ["\\makeatletter"]),
                insertAt(tree.lines.endOf(last.endLine), `\n${indentationOf(first)}\\makeatother`),
              ),
      );
    }
  },
});

/** Where `@` is no letter, the scanner ends a name before it. */
function possibleNamesOf(tree: Tree): Node[] {
  const cutShort = symbolsAt(tree, /@/g).flatMap(({ previous }) =>
    previous?.is("command") ? previous : [],
  );
  return [...commandsNamed(tree, ["@"]), ...cutShort, ...tree.ofKind("defined_name")].sort(
    byPosition,
  );
}

/** The top-level nodes on the same lines, and the groups that follow them as arguments. */
function statementAround(node: Node): [Node, Node] {
  let first = node;
  while (first.parent?.parent && !isEnvironment(first.parent.parent, "document"))
    first = first.parent;
  let last = first;
  const isArgument = (it: Node | undefined): boolean => /^[{[]/.test(it?.text ?? "");
  for (
    let before = previousVisible(first);
    before && !before.is("paragraph_break") && (before.endLine === first.line || isArgument(first));
    before = previousVisible(first)
  )
    first = before;
  for (
    let after = nextVisible(last);
    after && !after.is("paragraph_break") && (after.line === last.endLine || isArgument(after));
    after = nextVisible(last)
  )
    last = after;
  return [first, last];
}
