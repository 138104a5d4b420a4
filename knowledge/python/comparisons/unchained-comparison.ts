import { operandsOf } from "#python/conditions";
import { isPure, isTrivial } from "#python/purity";
import { operatorOf, withParentheses } from "#python/structure";
import { typeOf } from "#python/types";
import { isLiteralOrNamedConstant } from "#python/value-tests";
import { detect, type Report } from "#rules/detector";
import { fixSafeIf, unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import { spanOf } from "#syntax/source";

export default detect("statement", {
  boolean_operator(chain, report) {
    if (operatorOf(chain) !== "and" || operatorOf(chain.parent) === "and") return;
    const terms = operandsOf(chain, "and");
    if (checkEqualities(chain, terms, report)) return;
    for (let index = 1; index < terms.length; index++) {
      if (checkBounds(terms[index - 1] as Node, terms[index] as Node, report)) index++;
    }
  },
});

interface Ordering {
  readonly low: Node;
  readonly operator: string;
  readonly high: Node;
}

function orderingOf(comparison: Node): Ordering | undefined {
  const operator = operatorOf(comparison) ?? "";
  const [left, right] = comparison.children as [Node, Node];
  if (operator === "<" || operator === "<=") return { low: left, operator, high: right };
  if (operator === ">" || operator === ">=")
    return { low: right, operator: operator.replace(">", "<"), high: left };
  return undefined;
}

function checkBounds(first: Node, second: Node, report: Report): boolean {
  const [one, other] = [orderingOf(first), orderingOf(second)];
  if (!one || !other) return false;
  const isInOrder = sameCode(one.high, other.low);
  const [lower, upper] = isInOrder ? [one, other] : [other, one];
  const middle = lower.high;
  if (!sameCode(middle, upper.low) || isLiteralOrNamedConstant(middle)) return false;
  if (!isPure(first) || !isPure(second) || typeOf(middle) === "ndarray") return false;
  // `i < n and size > n` compares two things with one limit, and bounds nothing.
  if (first.children[1] && sameCode(first.children[1], second.children[1])) return false;
  // In `limit >= 0 and size > limit`, the first test only asks whether there is a limit.
  if (first.children[0] === middle && second.children[0] === upper.high) return false;
  const code = `${lower.low.text} ${lower.operator} ${middle.text} ${upper.operator} ${upper.high.text}`;
  const place = spanOf(withParentheses(first), withParentheses(second));
  const arePlain = [lower.low, upper.high].every(isTrivial) && middle.is("identifier");
  report(place, `Write this as ${quote(code)}.`, () => {
    // The first test may be what makes the second one's bound safe to work out.
    const isGuarded = !isInOrder && !isTrivial(lower.low);
    if (isGuarded || code.includes("\n") || !areSiblings(first, second)) return undefined;
    return fixSafeIf(
      arePlain,
      "Chain the comparisons",
      "evaluating the operands has no effects",
      replace(place, code),
    );
  });
  return true;
}

/** Whether nothing but `and` stands between two terms. */
function areSiblings(first: Node, second: Node): boolean {
  const gap = { start: withParentheses(first).end, end: withParentheses(second).start };
  return !/[()]/.test(first.tree.textOf(gap));
}

function checkEqualities(chain: Node, terms: readonly Node[], report: Report): boolean {
  if (terms.length < 3 || !terms.every((term) => operatorOf(term) === "==")) return false;
  const shared = terms[0]?.children.find((side) =>
    terms.every((term) => term.children.some((it) => sameCode(it, side))),
  );
  if (!shared || !isPure(chain)) return false;
  const others = terms.map(
    ({ children }) => children.find((it) => !sameCode(it, shared)) ?? shared,
  );
  const code = [...others, shared].map(({ text }) => text).join(" == ");
  report(chain, `Write this as ${quote(code)}.`, () =>
    others.every((it) => it.is("identifier"))
      ? unsafeFix(
          "Chain the comparisons",
          "equality is transitive for these values",
          replace(chain, code),
        )
      : undefined,
  );
  return true;
}
