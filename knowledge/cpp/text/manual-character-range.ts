import { isInConstexpr } from "#cpp/constexpr-code";
import { include } from "#cpp/editing";
import { enclosingFunction } from "#cpp/functions";
import {
  mirrored,
  operationOf,
  operationsWith,
  operationUsing,
  ORDERINGS,
  type Operation,
} from "#cpp/operations";
import { isPure } from "#cpp/purity";
import { isOneOf } from "#cpp/spelled-types";
import { steppingLoopOf } from "#cpp/stepping-loops";
import {
  expressionOf,
  isInTemplate,
  soleStatementOf,
  statementOf,
  withParentheses,
} from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import { spanOf, type Span } from "#syntax/source";

const CLASSIFIERS: Readonly<Record<string, string>> = {
  "'0''9'": "isdigit",
  "'a''z'": "islower",
  "'A''Z'": "isupper",
  "'A''z'": "isalpha",
  "'a''Z'": "isalpha",
};

interface CharacterRange {
  readonly span: Span;
  readonly subject: Node;
  readonly ends: string;
  /** The `&&` that holds the two comparisons and nothing else. */
  readonly whole?: Node;
}

export default detect("statement", {
  file({ tree }, report) {
    const ranges = [
      ...operationsWith(tree, "&&", "||").map(rangeTestedBy),
      ...tree.ofKind("for_statement").map(rangeMarkedBy),
    ];
    for (const range of ranges) {
      const classifier = range && CLASSIFIERS[range.ends];
      if (!range || !classifier || isInTemplate(range.subject) || isInConstexpr(range.subject))
        continue;
      if (enclosingFunction(range.subject)?.name.text === classifier) continue;
      const warning = classifier === "isalpha" ? "The ends of this range differ in case. " : "";
      report(
        range.span,
        `${warning}${quote(`std::${classifier}`)} names this test of ${quote(range.subject)}.`,
        () => classify(range, classifier),
      );
    }
  },
});

function rangeTestedBy({ node, operator, left, right }: Operation): CharacterRange | undefined {
  if (!right.has("char_literal")) return undefined;
  const before = operationOf(left, operator)?.right ?? left;
  const tests = [before, right]
    .flatMap((it) => operationOf(it, ...ORDERINGS) ?? [])
    .map((it) => (it.left.is("char_literal") ? mirrored(it) : it));
  const [low, high] = (operator === "&&" ? [">=", "<="] : ["<", ">"]).map((wanted) =>
    tests.find((it) => it.operator === wanted),
  );
  if (!low || !high || !low.right.is("char_literal") || !sameCode(low.left, high.left))
    return undefined;
  // Next to `c - '0'`, the range is part of a calculation.
  if (
    statementOf(node)
      .findAll("char_literal")
      .some((it) => it.text === low.right.text && operationUsing(it, "+", "-"))
  )
    return undefined;
  const whole = operator === "&&" && before === left ? node : undefined;
  return {
    span: spanOf(withParentheses(before), withParentheses(right)),
    subject: low.left,
    ends: low.right.text + high.right.text,
    whole,
  };
}

/** A loop that fills a table of the characters that are allowed. */
function rangeMarkedBy(loop: Node): CharacterRange | undefined {
  if (!operationOf(expressionOf(soleStatementOf(loop)), "=")?.right.is("true")) return undefined;
  const stepping = steppingLoopOf(loop);
  if (stepping?.operator !== "<=") return undefined;
  return {
    span: loop.get("condition") ?? loop,
    subject: stepping.counter.name,
    ends: stepping.start.text + stepping.limit.text,
  };
}

function classify({ whole, subject }: CharacterRange, classifier: string): Fix | undefined {
  if (!whole || !isPure(subject) || !isOneOf(typeOf(subject), "char")) return undefined;
  const test = `std::${classifier}(static_cast<unsigned char>(${subject.text})) != 0`;
  return unsafeFix(
    `Use ${quote(`std::${classifier}`)}`,
    "the locale may have its say",
    replace(whole, test),
    include(whole.tree, "cctype"),
  );
}
