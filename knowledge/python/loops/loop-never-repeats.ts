import { additionOf, updateOf } from "#python/accumulation";
import { flagTestOf } from "#python/conditions";
import { breaksOf, canFallThrough, continuesOf, isEndless } from "#python/flow";
import { JUMPS, LOOPS } from "#python/kinds";
import { flagValueOf, numberOf, stringOf } from "#python/literals";
import { endedBy } from "#python/passes";
import { bindingOf, sharesVariable, variableOf } from "#python/scopes";
import { seedOf } from "#python/seeds";
import {
  assignmentOf,
  bodyOf,
  branchesOf,
  headerOf,
  operatorOf,
  statementOf,
  unparenthesized,
} from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("function", {
  for_statement(loop, report) {
    if (alwaysLeaves(loop) && looksLikeMorePasses(loop)) report(headerOf(loop), LEAVES);
  },
  while_statement(loop, report) {
    if (alwaysLeaves(loop)) {
      if (!isBlockToBreakOutOf(loop)) report(headerOf(loop), LEAVES);
      return;
    }
    const name = falsifiedName(loop);
    if (!name) return;
    report(
      headerOf(loop),
      `The first pass always sets ${quote(name)} so that this test fails. Use \`if\`, or change when it is set.`,
    );
  },
});

const LEAVES =
  "Every path leaves this loop on its first pass. Check the indentation of its exit, or drop the loop.";

function alwaysLeaves(loop: Node): boolean {
  const body = bodyOf(loop);
  return (
    !body.at(-1)?.is(LOOPS) &&
    !canFallThrough(body) &&
    continuesOf(loop).length === 0 &&
    !swallowsExceptions(loop)
  );
}

function swallowsExceptions(loop: Node): boolean {
  return bodyOf(loop).some((it) => it.is("with_statement") && it.has(JUMPS));
}

/** A `for` may just take the first item; one that chooses its exit or accumulates meant more. */
function looksLikeMorePasses(loop: Node): boolean {
  const target = loop.get("left") as Node;
  return bodyOf(loop).some((statement) => {
    if (statement.is("if_statement")) {
      return (
        statement.has(["return_statement", "break_statement"]) &&
        sharesVariable(target, statement.get("condition") as Node) &&
        !takesItemEitherWay(statement, target)
      );
    }
    const gathered = updateOf(statement)?.target ?? additionOf(statement)?.collection;
    return (
      gathered !== undefined && seedOf(gathered, loop) !== undefined && breaksOf(loop).length === 0
    );
  });
}

/** Each branch works out its result from the item, so none of them is a "not found". */
function takesItemEitherWay(choice: Node, item: Node): boolean {
  const branches = branchesOf(choice);
  const isResult = (statement: Node): boolean => {
    const value = statement.is("return_statement") ? statement : assignmentOf(statement)?.value;
    return value !== undefined && !updateOf(statement) && sharesVariable(item, value);
  };
  return !branches.at(-1)?.condition && branches.every(({ body }) => body.some(isResult));
}

function isBlockToBreakOutOf(loop: Node): boolean {
  return isEndless(loop) && breaksOf(loop).some((jump) => endedBy(jump) !== loop);
}

/** The name whose only assignment in the loop, made on every pass, fails the test. */
function falsifiedName(loop: Node): Node | undefined {
  const test = unparenthesized(loop.get("condition")) as Node;
  const flag = flagTestOf(test);
  const [left, right] = operatorOf(test) === "==" ? test.children : [];
  const name = flag?.flag ?? left;
  const variable = variableOf(name);
  const [write, another] = loop.within(variable?.writes ?? []);
  const value = bindingOf(write)?.value;
  if (!variable || variable.isRedirected || !write || !value || another) return undefined;
  if (statementOf(write).parent?.parent !== loop || continuesOf(loop).length > 0) return undefined;
  if (flag && flagValueOf(value) === !flag.holdsFor) return name;
  const [set, wanted] = [value, right].map((it) => numberOf(it) ?? stringOf(it));
  return set !== undefined && wanted !== undefined && set !== wanted ? name : undefined;
}
