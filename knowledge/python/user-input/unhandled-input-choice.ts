import { callTaking, isCallTo } from "#python/calls";
import { canFallThrough } from "#python/flow";
import { isConstant, stringOf } from "#python/literals";
import { bodyOf, isInLoop, operatorOf } from "#python/structure";
import { typedTextsOf } from "#python/typed-text";
import { usesOfValue } from "#python/value-uses";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";

const YES_OR_NO = /^(?:y|n|yes|no)$/i;

export default detect("function", {
  file({ tree }, report) {
    const answers = groupBy(typedTextsOf(tree), ({ source }) => source);
    for (const [prompt, texts] of answers) {
      const nodes = texts.map(({ node }) => node);
      const numbers = nodes
        .map(callTaking)
        .filter((call) => isCallTo(call, "int"))
        .flatMap((call) => usesOfValue(call as Node));
      const comparisons = [...nodes, ...numbers].flatMap(({ parent }) =>
        parent?.is("comparison_operator") ? parent : [],
      );
      const [first] = comparisons;
      if (!first) continue;
      if (isOpenEnded(comparisons, prompt)) {
        report(
          first,
          `Any other answer than those tested here is ignored without a word. Add an \`else\` that says what ${quote(first.children[0] ?? first)} may be.`,
        );
      } else if (hasOnlyMaximum(comparisons, numbers)) {
        report(
          first,
          `${quote(first)} lets zero and negative numbers through. Check the lower end too.`,
        );
      }
    }
  },
});

function isOpenEnded(comparisons: readonly Node[], prompt: Node): boolean {
  const choices = comparisons.map((it) => it.children[1]);
  if (
    !comparisons.every(
      (it) =>
        operatorOf(it) === "==" && it.field === "condition" && !it.parent?.is("while_statement"),
    )
  )
    return false;
  if (
    !choices.every((it) => it && isConstant(it)) ||
    new Set(choices.map((it) => it?.text.toLowerCase())).size < 2
  )
    return false;
  if (choices.every((it) => YES_OR_NO.test(stringOf(it) ?? ""))) return false;
  const chains = comparisons.flatMap((it) => it.closest("if_statement") ?? []);
  const last = chains.at(-1);
  if (!last || chains.some((it) => it.part("else_clause"))) return false;
  // What follows branches that all leave is their `else`, and the end of a loop asks again.
  const leavesAlways = comparisons.every((it) => !canFallThrough(bodyOf(it.parent)));
  return last.next ? !leavesAlways : !isInLoop(prompt);
}

function hasOnlyMaximum(comparisons: readonly Node[], numbers: readonly Node[]): boolean {
  const [test, ...others] = comparisons;
  const [number, limit] = test?.children ?? [];
  if (
    !number ||
    !numbers.includes(number) ||
    !/^>=?$/.test(operatorOf(test) ?? "") ||
    test?.field !== "condition"
  )
    return false;
  if (others.some((it) => operatorOf(it) !== "==")) return false;
  const isIndex = numbers.some(
    (it) => it.field === "subscript" || it.parent?.field === "subscript",
  );
  const rejection = test.parent?.get("consequence")?.text ?? "";
  return (isIndex && isCallTo(limit, "len")) || /option|choice|invalid|range/i.test(rejection);
}
