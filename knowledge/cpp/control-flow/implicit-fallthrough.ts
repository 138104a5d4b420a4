import { breaksOutOf, canComplete, canFallThrough, mayNotReturn } from "#cpp/flow";
import { branchesOf, statementsOf } from "#cpp/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { insertLinesAfter } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

const MARK =
  /fall(?:s|ing)?[\s_-]*(?:thr|into|to)|no[\s_-]*break|drops?[\s-]*thr|on purpose|intentional|deliberate/i;

export default detect("function", {
  case_statement(label, report) {
    const { next, tree } = label;
    const last = lastStatementOf(label);
    if (
      !next?.is("case_statement") ||
      !last ||
      !canComplete(label) ||
      mayLeave(last) ||
      doesNothing(next)
    )
      return;
    const colon = next.part(":") as Node;
    const gap = { start: last.start, end: tree.lines.endOf(colon.line) };
    if (
      MARK.test(tree.textOf(gap)) ||
      /^\s*(?:#|[A-Z_]{3,}\b)/m.test(tree.text.slice(last.end, next.start)) ||
      label
        .findAll("case_statement")
        .some(
          (it) =>
            it.closest("switch_statement") === label.closest("switch_statement") && it !== label,
        )
    )
      return;
    report(
      spanOf(next, colon),
      `Control runs on from the case above into this one. Add \`break\`, or \`[[fallthrough]];\` if that is meant.`,
      () =>
        unsafeFix(
          "Add `break`",
          "the fall-through is not meant",
          insertLinesAfter(last, ["break;"]),
        ),
    );
  },
});

function lastStatementOf(holder: Node): Node | undefined {
  const last = statementsOf(holder).at(-1);
  return last?.is("compound_statement") ? lastStatementOf(last) : last;
}

function mayLeave(statement: Node | undefined): boolean {
  if (statement?.is("switch_statement")) return !breaksOutOf(statement);
  if (!statement?.is("if_statement")) return mayNotReturn(statement);
  const branches = branchesOf(statement);
  return (
    !branches.at(-1)?.condition &&
    branches.every(({ body }) => !canFallThrough(body) || mayLeave(body.at(-1)))
  );
}

/** Whether running on into this label is the same as `break`. */
function doesNothing(label: Node | undefined): boolean {
  if (!label) return true;
  const statements = statementsOf(label)
    .flatMap((it) => statementsOf(it))
    .filter(({ text }) => text !== ";");
  return statements[0] ? statements[0].is("break_statement") : doesNothing(label.next);
}
