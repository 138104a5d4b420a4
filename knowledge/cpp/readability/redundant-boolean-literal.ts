import { calleeOf, methodCallOf } from "#cpp/calls";
import { LITERALS } from "#cpp/kinds";
import { OPPOSITES } from "#cpp/operations";
import { negationOf } from "#cpp/precedence";
import { macroCallAround } from "#cpp/preprocessor";
import { isPure } from "#cpp/purity";
import { isInteger, isOneOf, isScalar } from "#cpp/spelled-types";
import {
  conditionOf,
  expressionOf,
  headerOf,
  isElseIf,
  operatorOf,
  soleStatementOf,
  statementOf,
  statementsOf,
  unparenthesized,
} from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect, forKinds, type Report } from "#rules/detector";
import { fixSafeIf, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replaceExpression } from "#rules/rewrite";
import { replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import { spanOf } from "#syntax/source";

const PREDICATE = /^(?:m?_)?(?:is|has|can|should|Is|Has)[A-Z_]|^(?:empty|contains)$/;

const BRANCH_HINT = /LIKELY$|PREDICT_|^__builtin_expect/i;

export default detect(
  "statement",
  forKinds(["true", "false"], (literal, report) => {
    // The grammar also takes the integer macros `TRUE` and `FALSE` for literals.
    if (literal.text !== literal.kind) return;
    const user = literal.parent as Node;
    if (user.is("binary_expression")) checkComparison(user, literal, report);
    else if (literal.field === "consequence") checkConditional(user, literal, report);
    else if (user.is(["return_statement", "assignment_expression"]))
      checkBranches(statementOf(user), literal, report);
  }),
);

function isOpposite(literal: Node, other: Node | undefined): boolean {
  return other?.kind === (literal.is("true") ? "false" : "true");
}

function isKnownBool(value: Node): boolean {
  return isOneOf(typeOf(value), "bool");
}

function seemsBool(value: Node): boolean {
  const name = methodCallOf(value)?.name ?? calleeOf(value) ?? (value.get("field") ?? value).text;
  return typeOf(value) ? isKnownBool(value) : PREDICATE.test(name);
}

/** Code of type `bool` that is true where the condition's truth is `wanted`. */
function truthOf(condition: Node, wanted: boolean): string {
  const inner = unparenthesized(condition);
  const operator = operatorOf(inner);
  if (operator === "!" && !wanted) return truthOf(inner.children[0] as Node, true);
  const isBits = inner.is("binary_expression") && (operator === "&" || operator === "|");
  if (isInteger(typeOf(inner)) || (isBits && !typeOf(inner))) {
    const isLoose = inner.is([
      "binary_expression",
      "assignment_expression",
      "conditional_expression",
    ]);
    return `${isLoose ? `(${inner.text})` : inner.text} ${wanted ? "!=" : "=="} 0`;
  }
  if (wanted) return seemsBool(inner) ? inner.text : `static_cast<bool>(${inner.text})`;
  const [left, right] = inner.children;
  const opposite = OPPOSITES.get(operator ?? "");
  // Not for floating point, where a NaN fails both a comparison and its opposite.
  if (opposite && inner.children.every((it) => isInteger(typeOf(it))))
    return `${left?.text} ${opposite} ${right?.text}`;
  // A class with `==` need not have `!=`.
  const mayBeOverloaded = operator === "==" && !inner.children.some((it) => isScalar(typeOf(it)));
  return mayBeOverloaded ? `!(${inner.text})` : negationOf(inner);
}

function simplification(condition: Node, edit: Edit | undefined): Fix | undefined {
  return fixSafeIf(
    typeOf(condition) !== undefined,
    "Use the condition itself",
    `${quote(condition)} is a plain \`bool\` or number`,
    edit,
  );
}

function checkComparison(comparison: Node, literal: Node, report: Report): void {
  const [operator, other] = [operatorOf(comparison), literal.previous ?? literal.next];
  if ((operator !== "==" && operator !== "!=") || !other || other.is(LITERALS)) return;
  if (!seemsBool(other) || macroCallAround(comparison)) return;
  // The comparison shows that the `=` is no slip.
  if (unparenthesized(other).is("assignment_expression")) return;
  const code = truthOf(other, literal.is("true") === (operator === "=="));
  report(comparison, `${quote(other)} is already true or false. Write ${quote(code)}.`, () =>
    simplification(other, replaceExpression(comparison, code)),
  );
}

function checkConditional(choice: Node, literal: Node, report: Report): void {
  const condition = conditionOf(choice);
  if (!condition || !isOpposite(literal, choice.get("alternative")) || macroCallAround(choice))
    return;
  // The last step of a chain reads best in the same form as the others.
  if (!seemsBool(condition) || choice.field === "alternative") return;
  const code = truthOf(condition, literal.is("true"));
  report(choice, `This only restates the condition. Write ${quote(code)}.`, () =>
    simplification(condition, replaceExpression(choice, code)),
  );
}

function checkBranches(first: Node, literal: Node, report: Report): void {
  const branch = first.parent?.is("compound_statement") ? first.parent.parent : first.parent;
  if (
    !branch?.is("if_statement") ||
    soleStatementOf(branch) !== first ||
    isElseIf(branch) ||
    branch.part("constexpr")
  )
    return;
  const isReturn = first.is("return_statement");
  const alternative = branch.get("alternative");
  const follower = isReturn && branch.field === undefined ? branch.next : undefined;
  const [second, extra] = alternative ? statementsOf(alternative) : [follower];
  const condition = conditionOf(branch);
  if (
    !second ||
    extra ||
    second.kind !== first.kind ||
    !condition ||
    condition.is(["declaration", "comma_expression"])
  )
    return;
  const [assignment, other] = [expressionOf(first), expressionOf(second)];
  const target = assignment?.get("left");
  if (!isOpposite(literal, isReturn ? second.children[0] : other?.get("right"))) return;
  if (
    isReturn
      ? endsGuards(branch)
      : !sameCode(target, other?.get("left")) ||
        [assignment, other].some((it) => operatorOf(it) !== "=")
  )
    return;
  // Negating `a && b` as a whole is harder to read than the branches.
  if (literal.is("false") && ["&&", "||"].includes(operatorOf(condition) ?? "")) return;
  if (
    BRANCH_HINT.test(calleeOf(condition) ?? "") ||
    (!alternative && isFailureCheck(condition, literal))
  )
    return;
  const span = spanOf(branch, alternative ?? second);
  const { tree } = branch;
  if (
    branch.get("condition")?.get("initializer") ||
    tree.commentsIn(span).length > 0 ||
    /^\s*#/m.test(tree.textOf(span))
  )
    return;
  const code = `${target ? `${target.text} =` : "return"} ${truthOf(condition, literal.is("true"))};`;
  report(headerOf(branch), `These branches only restate the condition. Write ${quote(code)}`, () =>
    target && !isPure(target) ? undefined : simplification(condition, replace(span, code)),
  );
}

/** The last of several early returns reads best in the same form as the others. */
function endsGuards(branch: Node): boolean {
  const earlier = branch.parent?.children.slice(0, branch.index) ?? [];
  return !branch.get("alternative") && earlier.some((it) => it.has("return_statement"));
}

/** `if (!step()) return false;`, where a result of unknown type could be returned only with a cast. */
function isFailureCheck(condition: Node, literal: Node): boolean {
  const step = operatorOf(condition) === "!" ? condition.children[0] : undefined;
  return literal.is("false") && step?.is("call_expression") === true && !seemsBool(step);
}
