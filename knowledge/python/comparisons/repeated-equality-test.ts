import { bindingAbove } from "#python/bindings";
import { methodCallOf, qualifiedNameOf } from "#python/calls";
import { operandsOf } from "#python/conditions";
import { isConstant, numberOf } from "#python/literals";
import { isPure, isTrivial } from "#python/purity";
import { variableOf } from "#python/scopes";
import { operatorOf, withParentheses } from "#python/structure";
import { hasBuiltinType, typeOf } from "#python/types";
import { isLiteralOrNamedConstant } from "#python/value-tests";
import { detect, type Report } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import { spanOf } from "#syntax/source";

export default detect("statement", {
  boolean_operator(chain, report) {
    const joiner = operatorOf(chain) as "and" | "or";
    if (operatorOf(chain.parent) === joiner) return;
    const operator = joiner === "or" ? "==" : "!=";
    const terms = operandsOf(chain, joiner);
    for (let from = 0; from < terms.length - 1; from++) {
      const subject = subjectOf(terms[from], operator);
      let to = from + 1;
      while (subject && sameCode(subjectOf(terms[to], operator), subject)) to++;
      if (subject && to - from > 1) checkRun(terms.slice(from, to), subject, report);
      from = to - 1;
    }
  },
});

function subjectOf(term: Node | undefined, operator: string): Node | undefined {
  return operatorOf(term) === operator
    ? term?.children.find((side) => !isLiteralOrNamedConstant(side))
    : undefined;
}

function isSearchResult(subject: Node): boolean {
  const value = bindingAbove(variableOf(subject)?.bindings ?? [], subject)?.value ?? subject;
  return ["find", "rfind"].includes(methodCallOf(value)?.name ?? "");
}

function checkRun(run: readonly Node[], subject: Node, report: Report): void {
  const values = run.map(
    ({ children }) => children.find((side) => !sameCode(side, subject)) ?? subject,
  );
  if (!isPure(subject) || typeOf(subject) === "ndarray") return;
  // Type checkers follow `==` on the platform, but not `in`.
  if (qualifiedNameOf(subject) === "sys.platform") return;
  // "Not found" and a position are two ideas, which one tuple would blur.
  if (values.some((it) => numberOf(it) === -1) && isSearchResult(subject)) return;
  if (
    !values.every(isLiteralOrNamedConstant) &&
    (run.length < 3 || !values.every((it) => isLiteralOrNamedConstant(it) || isTrivial(it)))
  )
    return;
  const [first, last] = [run[0], run.at(-1)] as [Node, Node];
  const place = spanOf(withParentheses(first), withParentheses(last));
  // Each on a line of its own, the values can have a remark each.
  if (first.line !== last.line && first.tree.commentsNear(last).length > 0) return;
  const membership = operatorOf(first) === "==" ? "in" : "not in";
  const code = `${subject.text} ${membership} (${values.map(({ text }) => text).join(", ")})`;
  report(place, `Write this as ${quote(code)}.`, () => {
    const gaps = run
      .slice(1)
      .map((term, at) =>
        first.tree.text.slice(withParentheses(run[at] as Node).end, withParentheses(term).start),
      );
    if (gaps.some((gap) => /[()]/.test(gap))) return undefined;
    const isProved = hasBuiltinType(subject) && values.every(isConstant);
    return fixSafeIf(
      isProved,
      `Use \`${membership}\``,
      `${quote(subject)} compares in the usual way`,
      replace(code.includes("\n") ? place : (groupAround(first, last) ?? place), code),
    );
  });
}

/** The parentheses that only held these terms together inside a longer condition. */
function groupAround(first: Node, last: Node): Node | undefined {
  const group = last.parent?.parent;
  const isWhole = last.parent?.start === first.start && last.parent.end === last.end;
  return isWhole && group?.is("parenthesized_expression") && group.parent?.is("boolean_operator")
    ? group
    : undefined;
}
