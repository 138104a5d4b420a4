import { flagTestOf } from "#python/conditions";
import { breaksOf } from "#python/flow";
import { STATEMENTS } from "#python/kinds";
import { flagValueOf, stringOf, truthOf } from "#python/literals";
import { mayBeReadAfter } from "#python/liveness";
import { endedBy } from "#python/passes";
import { isPure } from "#python/purity";
import { bindingOf, variableOf, type Variable } from "#python/scopes";
import { reachingSeedOf, seedOf } from "#python/seeds";
import { assignmentOf, bodyOf, isInLoop, returnedBy, statementOf } from "#python/structure";
import { valueTestOf } from "#python/value-tests";
import { detect, type Report } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  while_statement(loop, report) {
    const condition = loop.get("condition") as Node;
    const test = flagTestOf(condition);
    const variable = variableOf(test?.flag);
    if (!test) return checkPrimedAnswer(loop, condition, report);
    if (!variable || !isPrivate(variable)) return;
    const changes = loop.within(variable.writes);
    if (changes.length === 0 || loop.within(variable.reads).length > 1) return;
    const seed = reachingSeedOf(test.flag, loop)?.value;
    if (seed?.has("call") && changes.every((it) => sameCode(bindingOf(it)?.value, seed))) {
      if (mayBeReadAfter(variable, loop)) return;
      return report(
        condition,
        `${quote(test.flag)} only carries a test up to here. Make that test in the \`while\`.`,
      );
    }
    if (flagValueOf(seed) !== test.holdsFor) return;
    const endsPass = (change: Node): boolean =>
      endedBy(statementOf(change)) === loop ||
      (!statementOf(change).next?.is(GOES_ON) && isFollowedOnlyByOutput(change, loop));
    const isReturned = sameCode(returnedBy(loop.next), test.flag);
    if (!changes.every(endsPass) || (!isReturned && mayBeReadAfter(variable, loop))) return;
    report(
      condition,
      `${quote(test.flag)} only tells this loop to stop. Use \`while True\`, and \`break\` where that is decided.`,
    );
  },
  for_statement(loop, report) {
    const check = loop.next;
    const result = returnedBy(check);
    if (result) return checkReturnedFlag(loop, result, report);
    const condition = check?.is("if_statement") ? check.get("condition") : undefined;
    const flag = flagTestOf(condition)?.flag;
    const variable = variableOf(flag);
    if (!check || !condition || !flag || !variable || !isPrivate(variable)) return;
    const changes = loop.within(variable.writes);
    if (!changes[0] || changes.length !== breaksOf(loop).length) return;
    const seed = flagValueOf(seedOf(flag, loop)?.value);
    const isDecision = (change: Node): boolean =>
      flagValueOf(bindingOf(change)?.value) === !seed &&
      breaksOf(loop).some((jump) => jump.parent === statementOf(change).parent);
    if (seed === undefined || !changes.every(isDecision) || loop.containsAny(variable.reads))
      return;
    if (check.within(variable.reads).length > 1 || mayBeReadAfter(variable, check)) return;

    report(
      condition,
      `${quote(flag)} only records whether the loop hit \`break\`. A loop's \`else\` runs when it did not.`,
    );
  },
  return_statement(statement, report) {
    const [flag] = statement.children;
    const choice = statement.previous;
    const variable = variableOf(flag);
    if (!flag || !choice?.is(["if_statement", "try_statement"]) || variable?.reads.length !== 1)
      return;
    if (
      !isPrivate(variable) ||
      !variable.bindings.every(({ value }) => truthOf(value) !== undefined)
    )
      return;
    const changes = choice.within(variable.writes).map(statementOf);
    if (!changes[0] || changes.some((it) => it.next || isInLoop(it) || !isLastIn(it, choice)))
      return;
    report(
      flag,
      `${quote(flag)} only carries the answer down to here. Return it where it is known.`,
    );
  },
});

const GOES_ON = ["if_statement", "for_statement", "while_statement"];

/** `again = "y"`, set only so that `while again == "y"` lets the first pass in. */
function checkPrimedAnswer(loop: Node, condition: Node, report: Report): void {
  const test = valueTestOf(condition);
  const variable = variableOf(test?.subject);
  const last = assignmentOf(bodyOf(loop).at(-1));
  if (!test || test.against || !variable || !isPrivate(variable) || last?.operator !== "=") return;
  if (variableOf(last.target) !== variable || loop.within(variable.writes).length > 1) return;
  const seed = stringOf(seedOf(test.subject, loop)?.value);
  if (
    seed === undefined ||
    bodyOf(loop).length < 2 ||
    loop.get("body")?.containsAny(variable.reads)
  )
    return;
  if (mayBeReadAfter(variable, loop)) return;
  report(
    condition,
    `${quote(test.subject)} is only set beforehand to get into this loop. Use \`while True\`, and \`break\` on the answer.`,
  );
}

/** A flag that the loop flips, in a pass that does nothing else, and that is then returned. */
function checkReturnedFlag(loop: Node, flag: Node, report: Report): void {
  const variable = variableOf(flag);
  if (!variable || !isPrivate(variable) || loop.containsAny(variable.reads)) return;
  const changes = loop.within(variable.writes);
  const seed = changes[0] && truthOf(seedOf(flag, loop)?.value);
  if (seed === undefined) return;
  if (!changes.every((it) => truthOf(bindingOf(it)?.value) === !seed)) return;
  const isFinal = (change: Node): boolean =>
    statementOf(change).next?.is("break_statement") ?? false;
  const doesMore =
    !isPure(loop) || loop.findAll(["assignment", "augmented_assignment"]).length > changes.length;
  if (doesMore && !changes.every(isFinal)) return;
  report(flag, `${quote(flag)} only carries the answer down to here. Return it where it is known.`);
}

function isPrivate({ isCaptured, isRedirected }: Variable): boolean {
  return !isCaptured && !isRedirected;
}

/** The rest of the branch could simply come before a `break`. */
function isFollowedOnlyByOutput(change: Node, loop: Node): boolean {
  const branch = statementOf(change).parent as Node;
  return branch.parent !== loop && endedBy(branch.children.at(-1) as Node) === loop;
}

function isLastIn(statement: Node, choice: Node): boolean {
  return statement
    .ancestors()
    .every((it) => it === choice || !choice.contains(it) || !it.is(STATEMENTS) || !it.next);
}
