import { environmentsNamed } from "#latex/commands";
import { replaceWithCommand } from "#latex/editing";
import { endsInOwnSpace, isRelation } from "#latex/formulas";
import { rowsOf } from "#latex/rows";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { spanOf, type Span } from "#syntax/source";

const ALIGNED = ["align", "align*", "aligned", "split", "flalign", "flalign*"];
const SIGN_BEFORE_TAB = /(?:[=<>]|\\[A-Za-z]+)\s*[&%]/;
/** What follows the `&` where the author has seen to the spacing, or where the cell is empty. */
const DELIBERATE = /^(?:\\[ ,;:]?|\\q?quad|~|\{\}|&)$/;

export default detect("statement", {
  file({ tree }, report) {
    for (const alignment of environmentsNamed(tree, ALIGNED)) {
      if (!SIGN_BEFORE_TAB.test(alignment.text)) continue;
      const rows = rowsOf(alignment);
      const misplaced = rows.flatMap((row) => misplacedIn(row) ?? []);
      const [first] = misplaced;
      if (!first) continue;
      // Where a row starts with a term in the column, the signs are meant to hang before it.
      const hangs = rows.some(([tab, term]) => tab?.text === "&" && !isRelation(term));
      const mended = (relation: string): string => (hangs ? `${relation}{}&` : `&${relation}`);
      report(
        first.span,
        `${quote(tree.textOf(first.span))} spoils the space after the sign. Write ${quote(mended(first.relation))}.`,
        () =>
          unsafeFix(
            hangs ? "Put `{}` after the relation" : "Put `&` before the relation",
            "continued rows still line up",
            misplaced.map(({ span, relation }) =>
              relation.startsWith("\\") && !hangs
                ? replaceWithCommand(tree, span, mended(relation))
                : replace(span, mended(relation)),
            ),
          ),
      );
    }
  },
});

function misplacedIn(row: readonly Node[]): { span: Span; relation: string } | undefined {
  const tab = row.findIndex(({ text }) => text === "&");
  if (tab < 0) return undefined;
  const isBetweenTabs = isRelation(row[tab + 1]) && row[tab + 2]?.text === "&";
  const at = isBetweenTabs ? tab + 1 : tab - 1;
  const [sign, closing, operand] = [row[at], row[at + 1], row[at + 2]];
  if (
    !sign ||
    !closing ||
    !operand ||
    !isRelation(sign) ||
    (!isBetweenTabs && endsInOwnSpace(sign.text)) ||
    isRelation(operand) ||
    DELIBERATE.test(operand.text)
  )
    return undefined;
  const before = row[at - 1];
  const first =
    before && (isRelation(before) || [":", "\\not"].includes(before.text)) ? before : sign;
  return {
    span: spanOf(isBetweenTabs ? (row[tab] as Node) : first, closing),
    relation: sign.tree.textOf(spanOf(first, sign)),
  };
}
