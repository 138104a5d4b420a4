import { storeInto } from "#python/bindings";
import { mayChangeIn } from "#python/changes";
import { isEnvironmentTest } from "#python/conditions";
import { isTestFile } from "#python/files";
import { JUMPS } from "#python/kinds";
import { isConstant } from "#python/literals";
import { isLibraryModule } from "#python/program-shape";
import { isPure } from "#python/purity";
import { sharesVariable } from "#python/scopes";
import {
  assignmentOf,
  bodyOf,
  branchesOf,
  expressionOf,
  headerOf,
  type Branch,
} from "#python/structure";
import { haveSameSubject, samplesFor, valueTestOf } from "#python/value-tests";
import { detect } from "#rules/detector";
import { safeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { changesBetween } from "#syntax/duplicates";
import { removeLines, replace } from "#syntax/edits";
import { indentationOf, reindented } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { sameCode, sameSequence, sizeOf } from "#syntax/similarity";
import { spanOf } from "#syntax/source";

const SMALLEST_TEMPLATE = 24;
const SMALLEST_IN_LIBRARY = 18;
const LONGEST_ENDING = 6;
const SHORT_ARM = 3;

export default detect("statement", {
  if_statement(statement, report) {
    if (!statement.get("alternative") || isTestFile(statement.tree)) return;
    const branches = branchesOf(statement).filter((branch) => !isIdleElse(branch));
    const [first, ...others] = branches;
    if (!first || others.length === 0 || isEnvironmentTest(first.condition)) return;
    if (others.every(({ body }) => sameSequence(body, first.body))) return;
    if (isComplete(branches)) {
      const shared = first.body.find((candidate) => isShared(candidate, first, branches));
      if (shared && isSlight(shared, branches)) return;
      if (shared) {
        report(
          headerOf(shared),
          `Every branch has ${quote(shared)}. Write it once, outside the \`if\`.`,
          () => moveEndingOut(statement, branches),
        );
        return;
      }
    }
    const inner = repeatedFallbackOf(branches);
    if (inner) {
      report(
        headerOf(inner),
        "This `else` does the same as the outer one. Join the two tests with `and`.",
      );
    } else if (!areSeparateCases(branches) && differInValuesOnly(branches)) {
      report(
        headerOf(statement),
        "These branches differ only in a value. Choose the value here, and write the rest once.",
      );
    }
  },
});

/** In a library, one short statement is repeated so that each branch can be read by itself. */
function isSlight(shared: Node, branches: readonly Branch[]): boolean {
  const isAlone = !shared.next || !shared.previous;
  return (
    isAlone &&
    branches.length === 2 &&
    sizeOf(shared) < SMALLEST_IN_LIBRARY &&
    isLibraryModule(shared.tree)
  );
}

/** The `else` of a lone inner `if`, if it repeats the `else` of the outer one. */
function repeatedFallbackOf([first, otherwise]: readonly Branch[]): Node | undefined {
  const [nested, extra] = first?.body ?? [];
  if (!nested?.is("if_statement") || extra || !otherwise || otherwise.condition) return undefined;
  const inner = nested.get("alternative");
  const isSame = inner?.is("else_clause") && sameSequence(bodyOf(inner), otherwise.body);
  return isSame && !nested.tree.commentsIn(spanOf(inner as Node, otherwise.clause))[0]
    ? inner
    : undefined;
}

function isIdleElse({ condition, body }: Branch): boolean {
  return !condition && body.length === 1 && body[0]?.is("pass_statement") === true;
}

/** Whether some branch always runs, or `a < b` and `a > b` leave only equality out. */
function isComplete(branches: readonly Branch[]): boolean {
  if (!branches.at(-1)?.condition) return true;
  const [one, other] = branches.map(({ condition }) => valueTestOf(condition as Node));
  if (branches.length > 2 || !one || !other || !haveSameSubject(one, other)) return false;
  const missed = samplesFor([one, other]).filter(
    (value) => !one.holds(value) && !other.holds(value),
  );
  const loopTest = branches[0]?.clause.parent?.parent?.get("condition");
  const outer = loopTest && valueTestOf(loopTest);
  return missed.every((value) => outer && haveSameSubject(one, outer) && !outer.holds(value));
}

function isShared(candidate: Node, first: Branch, branches: readonly Branch[]): boolean {
  const rival = branches[1]?.body ?? [];
  const places = [rival[0], rival.at(-1), rival.at(candidate.index - first.body.length)];
  if (!places.some((other) => sameCode(other, candidate))) return false;
  if (candidate.is(JUMPS) || candidate.is("pass_statement") || candidate.has("yield")) return false;

  const fromEnd = first.body.length - candidate.index;
  if (candidate.previous && fromEnd > LONGEST_ENDING) return false;
  const ending = first.body.slice(candidate.index);
  if (branches.every(({ body }) => sameSequence(body.slice(-fromEnd), ending))) return true;
  const opensAll = branches.every(({ body }) => body.length > 1 && sameCode(body[0], candidate));
  if (opensAll && expressionOf(candidate)?.is("call")) {
    return branches.every(
      ({ condition }) =>
        !condition || (!condition.has(["call", "attribute"]) && !mayChangeIn(condition, candidate)),
    );
  }
  // A plain update may also stand first, or at either end, if nothing else there looks at it.
  const assignment = assignmentOf(candidate);
  if (!assignment || !isPure(assignment.value) || (candidate.next && candidate.previous))
    return false;
  return branches.every(({ condition, body }) => {
    if (condition && (!isPure(condition) || mayChangeIn(condition, candidate))) return false;
    if (sameCode(body[0], candidate)) return true;
    const before = body.slice(0, -1);
    return (
      sameCode(body.at(-1), candidate) &&
      !before.some((it) => it.has(JUMPS) || sharesVariable(candidate, it))
    );
  });
}

/** Two unlike tests and no `else`: sharing their code would take a third branch to skip it. */
function areSeparateCases([first, second, third]: readonly Branch[]): boolean {
  if (!first?.condition || !second?.condition || third) return false;
  return first.condition.kind !== second.condition.kind;
}

function differInValuesOnly(branches: readonly Branch[]): boolean {
  const [first, ...others] = branches.filter(({ condition }, at) => condition || at < 2) as [
    Branch,
    ...Branch[],
  ];
  const size = first.body.reduce((sum, statement) => sum + sizeOf(statement), 0);
  if (size < SMALLEST_TEMPLATE || (first.body.length < 2 && size < 1.5 * SMALLEST_TEMPLATE))
    return false;
  if (first.body.length + others.length < 4 && isLibraryModule(first.clause.tree)) return false;
  // Branches that only set variables to constants are already choosing values.
  if (first.body.every((statement) => isConstant(assignmentOf(statement)?.value ?? statement)))
    return false;
  const alike = others.filter(({ body }) => {
    const changes = changesBetween(first.body, body);
    if (
      !changes ||
      changes.some(
        ([leaf]) => leaf.field === "attribute" || leaf.field === "name" || storeInto(leaf),
      )
    )
      return false;
    // Messages that are written out whole can be searched for.
    const isWording = changes.every(
      ([leaf]) => leaf.is("string_content") && /\w \w/.test(leaf.text),
    );
    if (isWording && others.length === 1 && isLibraryModule(first.clause.tree)) return false;
    const distinct = new Set(changes.map(([one, other]) => `${one.text} ${other.text}`));
    return distinct.size > 0 && distinct.size <= (others.length > 1 ? 2 : 1);
  });
  // Joining two short arms of a longer chain takes a second test, which costs what it saves.
  if (alike.length === 1 && branches.length > 2 && first.body.length <= SHORT_ARM) return false;
  return alike.length >= Math.max(1, others.length - (others.length > 2 ? 1 : 0));
}

function moveEndingOut(statement: Node, branches: readonly Branch[]): Fix | undefined {
  const { body } = branches[0] as Branch;
  let count = 0;
  while (
    branches.every(
      (it) => count < it.body.length - 1 && sameCode(it.body.at(-count - 1), body.at(-count - 1)),
    )
  )
    count++;
  const last = branches.at(-1) as Branch;
  const endings = branches.map((it) => it.body.slice(-count));
  const { lines } = statement.tree;
  if (count === 0 || last.condition || !endings.every(([it]) => it && lines.startsLine(it.start)))
    return undefined;
  const kept = endings.pop() as Node[];
  const [from, to] = [kept[0] as Node, kept.at(-1) as Node];
  const margin = indentationOf(statement);
  const text = reindented(from, to, margin);
  if (text === undefined) return undefined;
  return safeFix(
    "Move the shared ending below the `if`",
    endings.map((ending) => removeLines(ending[0] as Node, ending.at(-1))),
    replace({ start: lines.startOf(from.line), end: to.end }, margin + text),
  );
}
