import { hasFloatingType, hasUnsignedType } from "#cpp/arithmetic";
import { withoutCasts } from "#cpp/casts";
import { isRead } from "#cpp/changes";
import { isInConstexpr } from "#cpp/constexpr-code";
import { numberTypeText } from "#cpp/conversions";
import { hasSpecifier } from "#cpp/declarations";
import { include } from "#cpp/editing";
import { isTestFile } from "#cpp/files";
import { enclosingFunction } from "#cpp/functions";
import { operationOf, ORDERINGS, type Operation } from "#cpp/operations";
import { macrosOf } from "#cpp/preprocessor";
import { isPure } from "#cpp/purity";
import { variableOf } from "#cpp/scopes";
import { isArithmetic } from "#cpp/spelled-types";
import { hasStandard } from "#cpp/standards";
import {
  bodyOf,
  conditionOf,
  expressionOf,
  headerOf,
  isElseIf,
  isInTemplate,
  numberOf,
  operatorOf,
  statementsOf,
  unparenthesized,
} from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import { spanOf, type Span } from "#syntax/source";

/** `test ? ifTrue : ifFalse`, however it is written. */
interface Choice {
  readonly test: Operation;
  readonly ifTrue?: Node;
  readonly ifFalse?: Node;
  /** The code that a call replaces, and what goes before and after the call. */
  readonly span: Span;
  readonly frame: readonly [string, string];
}

const CHOOSING_MACRO = /^(\w+)[<>]=?(\w+)\?(\w+):(\w+)$/;

export default detect("statement", {
  conditional_expression(node, report) {
    const test = operationOf(conditionOf(node), ...ORDERINGS);
    if (test)
      check(
        node,
        {
          test,
          ifTrue: node.get("consequence"),
          ifFalse: node.get("alternative"),
          span: node,
          frame: ["", ""],
        },
        report,
      );
  },
  file({ tree }, report) {
    for (const { macroName, nameSpan, parameters, body } of macrosOf(tree)) {
      const match = parameters?.length === 2 && CHOOSING_MACRO.exec(body.replace(/[\s()]/g, ""));
      if (!match || [match[1], match[2]].sort().join() !== [match[3], match[4]].sort().join())
        continue;
      report(
        nameSpan,
        `${quote(macroName)} evaluates an argument twice. Use \`std::min\` or \`std::max\`.`,
      );
    }
  },
  if_statement(statement, report) {
    const test = operationOf(conditionOf(statement), ...ORDERINGS);
    if (
      !test ||
      isElseIf(statement) ||
      statement.part("constexpr") ||
      statement.get("condition")?.get("initializer")
    )
      return;
    if (statement.previous && secondLimitOf(statement.previous) === statement) return;
    if (secondLimitOf(statement))
      report(
        headerOf(statement),
        `This keeps a value between two limits. \`std::clamp\` says so in a word.`,
      );
    else check(headerOf(statement), choiceMadeBy(statement, test), report);
  },
});

function outcomeOf(statements: readonly Node[]): { target?: Node; value?: Node } {
  const only = statements.length === 1 ? statements[0] : undefined;
  const assignment = operationOf(expressionOf(only), "=");
  return {
    target: assignment?.left,
    value: only?.is("return_statement") ? unparenthesized(only.children[0]) : assignment?.right,
  };
}

function choiceMadeBy(statement: Node, test: Operation): Choice | undefined {
  const { target, value: ifTrue } = outcomeOf(bodyOf(statement));
  const alternative = statement.get("alternative");
  const frame = [target ? `${target.text} = ` : "return ", ";"] as const;
  if (target && !alternative) return { test, ifTrue, ifFalse: target, span: statement, frame };
  const last = alternative ?? (statement.field === undefined ? statement.next : undefined);
  const other = outcomeOf(statementsOf(last));
  if (!last || (target ? !sameCode(target, other.target) : other.target)) return undefined;
  return { test, ifTrue, ifFalse: other.value, span: spanOf(statement, last), frame };
}

/** If the statement starts a clamp, the `if` that tests the other limit. */
function secondLimitOf(statement: Node): Node | undefined {
  const test = statement.is("if_statement")
    ? operationOf(conditionOf(statement), ...ORDERINGS)
    : undefined;
  const second = statement.get("alternative")?.part("if_statement") ?? statement.next;
  if (!test || !second?.is("if_statement") || isTestFile(statement.tree)) return undefined;
  const other = operationOf(conditionOf(second), ...ORDERINGS);
  if (
    !other ||
    !sameCode(test.left, other.left) ||
    test.operator[0] === other.operator[0] ||
    !hasStandard(statement.tree, 17)
  )
    return undefined;
  const [one, two] = [outcomeOf(bodyOf(statement)), outcomeOf(bodyOf(second))];
  const rest = second.get("alternative");
  const otherwise = outcomeOf(statementsOf(rest)).value;
  const keepsValue =
    !rest || (otherwise !== undefined && sameCode(withoutCasts(otherwise), test.left));
  const yieldsLimits = sameCode(one.value, test.right) && sameCode(two.value, other.right);
  return keepsValue && yieldsLimits && one.target?.text === two.target?.text ? second : undefined;
}

function functionFor({ test, ifTrue, ifFalse }: Choice): string | undefined {
  const [yes, no] = [unparenthesized(ifTrue), unparenthesized(ifFalse)];
  const [smaller, larger] = test.operator.startsWith("<") ? [yes, no] : [no, yes];
  if (sameCode(smaller, test.left) && sameCode(larger, test.right)) return "min";
  if (sameCode(smaller, test.right) && sameCode(larger, test.left)) return "max";
  const isNegation =
    smaller?.is("unary_expression") &&
    operatorOf(smaller) === "-" &&
    sameCode(unparenthesized(smaller.children[0]), test.left);
  return isNegation && numberOf(test.right) === 0 && sameCode(larger, test.left)
    ? "abs"
    : undefined;
}

function check(place: Span, choice: Choice | undefined, report: Report): void {
  const name = choice && functionFor(choice);
  if (!choice || !name || !isPure(choice.test.node)) return;
  const { node, left, right } = choice.test;
  if (
    isTestFile(node.tree) ||
    isInConstexpr(node) ||
    node.has("sizeof_expression") ||
    (enclosingFunction(node)?.name.text === name && isInTemplate(node))
  )
    return;
  // What is assigned to comes first, as in `best = std::max(best, score)`.
  const pair = choice.frame[0] === `${right.text} = ` ? [right, left] : [left, right];
  const [type, other] = pair.map(typeOf);
  const isMixed = name !== "abs" && type && other && isArithmetic(type) && type.name !== other.name;
  const call = `std::${name}${isMixed ? `<${numberTypeText(type)}>` : ""}(${name === "abs" ? left.text : pair.map(({ text }) => text).join(", ")})`;
  report(place, `This is ${quote(call)} written out.`, () => useCall(choice, name, call));
}

function useCall(
  { test: { node, left, right }, span, frame }: Choice,
  name: string,
  call: string,
): Fix | undefined {
  const [one, other] = [typeOf(left), typeOf(right)];
  if (
    !isArithmetic(one) ||
    !isArithmetic(other) ||
    (name === "abs" ? hasUnsignedType(left) : one?.name !== other?.name)
  )
    return undefined;
  // The call returns a const reference, and takes the address of a static member.
  const isPlace =
    frame[0] === ""
      ? !isRead(node.closest("conditional_expression") ?? node)
      : frame[0] === "return " && enclosingFunction(node)?.returnType?.reference;
  if (
    isPlace ||
    [left, right].some(
      (it) =>
        variableOf(it)?.kind === "field" && hasSpecifier(variableOf(it)?.owner as Node, "static"),
    )
  )
    return undefined;
  const header = name !== "abs" ? "algorithm" : hasFloatingType(left) ? "cmath" : "cstdlib";
  return unsafeFix(
    `Use ${quote(`std::${name}`)}`,
    hasFloatingType(left) ? "NaN needs no special treatment" : "no macro has that name",
    replace(span, frame.join(call)),
    include(node.tree, header),
  );
}
