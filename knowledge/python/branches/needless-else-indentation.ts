import { isEnvironmentTest } from "#python/conditions";
import { JUMPS } from "#python/kinds";
import { bodyOf, branchesOf, type Branch } from "#python/structure";
import { detect } from "#rules/detector";
import { safeFix, type Fix } from "#rules/fix";
import { replace } from "#syntax/edits";
import { indentationOf, reindented } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

export default detect("statement", {
  else_clause(clause, report) {
    const statement = clause.parent as Node;
    if (!statement.is("if_statement") || isEnvironmentTest(statement.get("condition"))) return;
    const branches = branchesOf(statement);
    const body = bodyOf(clause);
    const [first, last] = [body[0], body.at(-1)];
    if (!first || !last) return;
    const keyword = clause.parts[0] as Node;
    if (branches.slice(0, -1).every(leaves)) {
      if (branches.length > 2 || isSymmetrical(branches)) return;
      report(keyword, "The branch above always leaves, so this `else` only adds indentation.", () =>
        dedent(clause, "", "Remove the `else`"),
      );
    } else if (
      first === last &&
      first.is("if_statement") &&
      clause.tree.commentsIn({ start: clause.start, end: first.start }).length === 0
    ) {
      report(keyword, "This `else` holds only an `if`. Write `elif`.", () =>
        dedent(clause, "el", "Use `elif`"),
      );
    }
  },
  elif_clause(clause, report) {
    const statement = clause.parent as Node;
    if (clause.previous?.is("elif_clause") || !bodyOf(statement).at(-1)?.is(JUMPS)) return;
    // Where the later branches leave too, the chain is one choice among equals.
    if (
      branchesOf(statement).slice(1).some(leaves) ||
      isEnvironmentTest(statement.get("condition"))
    )
      return;
    const keyword = clause.parts[0] as Node;
    report(keyword, "The branch above always leaves, so a plain `if` will do.", () =>
      safeFix("Use `if`", replace(keyword, "if")),
    );
  },
});

function leaves({ body }: Branch): boolean {
  return body.at(-1)?.is(JUMPS) ?? false;
}

function isSymmetrical(branches: readonly Branch[]): boolean {
  return branches.every(({ body }) => body.length <= 2 && body.at(-1)?.is("return_statement"));
}

function dedent(clause: Node, prefix: string, title: string): Fix | undefined {
  const body = bodyOf(clause);
  const [first, last] = [body[0], body.at(-1)] as [Node, Node];
  if (first.line === clause.line && first.line !== last.endLine) return undefined;
  const text = reindented(first, last, indentationOf(clause));
  if (text === undefined) return undefined;
  const comments = clause.tree.commentsIn({ start: clause.start, end: first.start });
  const lines = [...comments.map((comment) => comment.text.trimEnd()), prefix + text];
  return safeFix(title, replace(spanOf(clause, last), lines.join(`\n${indentationOf(clause)}`)));
}
