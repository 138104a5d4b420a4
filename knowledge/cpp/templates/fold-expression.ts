import { packsIn } from "#cpp/templates";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";

export default detect("statement", {
  fold_expression(fold, report) {
    const [dots, operator] = [fold.part("..."), fold.get("operator")];
    const [left, right] = [fold.get("left"), fold.get("right")];
    if (!dots || !operator || !left || !right) return;
    const isFromRight = right === dots || (left !== dots && packsIn(left).length > 0);
    const [pattern, start] = isFromRight ? [left, right] : [right, left];
    const stem = pattern.is("identifier") ? pattern.text : "x";
    const elements = ["₁", "₂", "₃"].map((number) => stem + number);
    const extra = start === dots ? [] : [start.text];
    const terms = isFromRight ? [...elements, ...extra] : [...extra, ...elements];
    const expansion = grouped(terms, operator.text, isFromRight).replace(/\s+/g, " ");
    const legend =
      stem === pattern.text ? "" : `, where each \`x\` is ${quote(pattern)} for one of them`;
    report(dots, `With three elements this is \`${expansion}\`${legend}.`);
  },
});

function grouped(terms: readonly string[], operator: string, isFromRight: boolean): string {
  const joint = operator === "," ? ", " : ` ${operator} `;
  const whole = isFromRight
    ? terms.reduceRight((rest, term) => `(${term}${joint}${rest})`)
    : terms.reduce((rest, term) => `(${rest}${joint}${term})`);
  return whole.slice(1, -1);
}
