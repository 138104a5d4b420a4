import { isEnvironmentTest } from "#python/conditions";
import { caughtBy } from "#python/exception-handlers";
import { canFallThrough } from "#python/flow";
import { isPlaceholder } from "#python/functions";
import { JUMPS } from "#python/kinds";
import { isConstant } from "#python/literals";
import { isSettledCode } from "#python/program-shape";
import { variableOf } from "#python/scopes";
import {
  bodyOf,
  branchesOf,
  headerOf,
  operatorOf,
  unparenthesized,
  type Branch,
} from "#python/structure";
import { typeOf } from "#python/types";
import { areExclusive, haveSameSubject, mayChangeAnswer, valueTestOf } from "#python/value-tests";
import { detect, type Report } from "#rules/detector";
import { fixSafeIf, safeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";
import { remove, replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { differingLeaves, sameCode } from "#syntax/similarity";
import { spanOf } from "#syntax/source";

const LONGEST_CONDITION = 72;
const FEWEST_TABLE_ROWS = 5;

export default detect("statement", {
  if_statement(statement, report) {
    const { next } = statement;
    if (statement.get("alternative")) {
      const branches = branchesOf(statement);
      if (checkScattered(branches, report)) return;
      for (const [index, later] of branches.slice(1).entries()) {
        // A last `elif` may name a case that the `else` happens to share.
        if (later.condition || index === 0) checkPair(branches[index] as Branch, later, report);
      }
    } else if (next?.is("if_statement") && sameCode(statement.part("block"), next.part("block"))) {
      const [earlier, later] = [statement, next].map((it) => branchesOf(it)[0]) as [Branch, Branch];
      if (neverBothRun(earlier, later)) checkPair(earlier, later, report);
    }
  },
  except_clause(later, report) {
    const earlier = later.previous;
    if (!earlier?.is("except_clause") || !haveSameBody(earlier, later)) return;
    if (earlier.previous?.is("except_clause") && haveSameBody(earlier.previous, earlier)) return;
    const [one, other] = [earlier.get("value"), later.get("value")];
    if (!one || !other || [earlier, later].some((it) => it.getAll("value").length > 1)) return;
    if (one.get("alias")?.text !== other.get("alias")?.text || later.part("*")) return;
    const [caught, alsoCaught] = [earlier, later].map(caughtBy) as [Node, Node];
    // A variable often holds a tuple of classes, and tuples cannot be nested here.
    if ([caught, alsoCaught].some(mayBeTuple)) return;
    report(
      headerOf(later),
      `This handler is the same as the one for ${quote(caught)}. Catch both in one.`,
      () => {
        const classes = [caught, alsoCaught].flatMap((it) => (it.is("tuple") ? it.children : it));
        const edits = [
          replace(caught, `(${classes.map(({ text }) => text).join(", ")})`),
          dropSecond(earlier, later),
        ];
        const areClasses = classes.every(({ text }) =>
          /(Error|Exception|Interrupt|Exit)$/.test(text),
        );
        return fixSafeIf(areClasses, "Merge the handlers", "none of the names is a tuple", edits);
      },
    );
  },
  conditional_expression(choice, report) {
    const [one, , other] = choice.children;
    if (one && sameCode(one, other))
      report(choice, `Both outcomes are ${quote(one)}. Was one meant to differ?`);
  },
});

function mayBeTuple(caught: Node): boolean {
  if (caught.is("tuple")) return false;
  const name = (caught.get("attribute") ?? caught).text;
  const isVariable = variableOf(caught)?.bindings.some(({ kind }) => kind === "parameter");
  return (
    isVariable || typeOf(caught) === "tuple" || !/^_*[A-Z]\w*[a-z]|^error$|^timeout$/.test(name)
  );
}

function haveSameBody(earlier: Node, later: Node): boolean {
  if (!sameCode(earlier.part("block"), later.part("block")) || isPlaceholder(later)) return false;
  const { tree } = earlier;
  const [one, other] = [earlier, later].map((clause) =>
    tree
      .commentsNear(spanOf(clause, clause.part("block") as Node))
      .filter(({ text }) => !isCodeComment(text)),
  );
  return one?.length === 0 && other?.length === 0;
}

function isCodeComment(text: string): boolean {
  return /^#\s*print\b/.test(text);
}

function neverBothRun(earlier: Branch, later: Branch): boolean {
  const [one, other] = [earlier, later].map(({ condition }) =>
    unparenthesized(condition as Node),
  ) as [Node, Node];
  // Guards that ask about different things read best one by one.
  if (!canFallThrough(earlier.body)) {
    const isLookup = /in$/.test(operatorOf(one) ?? "") && !isConstant(one.children[0] as Node);
    return one.is("comparison_operator") && !isLookup && differingLeaves(one, other)?.length === 1;
  }
  const [first, second] = [valueTestOf(one), valueTestOf(other)];
  if (!first || !second || later.clause.get("alternative") || !haveSameSubject(first, second))
    return false;
  return areExclusive([first, second]) && !mayChangeAnswer(first, earlier.clause);
}

function checkPair(earlier: Branch, later: Branch, report: Report): void {
  const [FIRST, SECOND] = [earlier.condition, later.condition];
  if (!FIRST || !haveSameBody(earlier.clause, later.clause) || isEnvironmentTest(FIRST)) return;
  const place = headerOf(later.clause);
  if (!SECOND) {
    report(
      place,
      `The same code runs whether or not ${quote(FIRST)} holds. Was one branch meant to differ?`,
    );
    return;
  }
  const joined = FIRST.text + SECOND.text;
  if (isRowOfTable(earlier) || areSeparateReasons(earlier, FIRST, SECOND)) return;
  if (joined.length > LONGEST_CONDITION || /isinstance|\n|:=/.test(joined)) return;
  if ([FIRST, SECOND].some((condition) => operatorOf(condition) === "and")) return;
  report(
    place,
    `This branch does the same as the one for ${quote(FIRST)}. Join the tests with \`or\`.`,
    () =>
      safeFix(
        "Merge the branches",
        rewrite(FIRST, "$FIRST or $SECOND", { FIRST, SECOND }),
        dropSecond(earlier.clause, later.clause),
      ),
  );
}

/** In a long run of short cases, an entry for each case is the plainest form. */
function isRowOfTable({ clause, body }: Branch): boolean {
  const whole = clause.is("if_statement") ? clause : (clause.parent as Node);
  const first = body[0] as Node;
  const lines = (body.at(-1) as Node).endLine - first.line + 1;
  const isShort = isSettledCode(clause.tree) ? lines <= 2 : lines === 1 && body.length === 1;
  const rows = whole.get("alternative") ? whole.children.length - 1 : ifsAround(whole);
  return isShort && rows >= FEWEST_TABLE_ROWS;
}

/** The length of the run of `if` statements that this one is in, counted as far as it matters. */
function ifsAround(statement: Node): number {
  let count = 1;
  for (const direction of ["previous", "next"] as const) {
    let other = statement[direction];
    for (; other?.is("if_statement") && count < FEWEST_TABLE_ROWS; other = other[direction])
      count++;
  }
  return count;
}

/** Two different questions may each be a reason for the same short answer. */
function areSeparateReasons({ body }: Branch, first: Node, second: Node): boolean {
  if (body.length > 1 || !body[0]?.is(JUMPS)) return false;
  return differingLeaves(first, second)?.length !== 1;
}

function dropSecond(earlier: Node, later: Node): Edit {
  return remove({
    start: (bodyOf(earlier).at(-1) as Node).end,
    end: (bodyOf(later).at(-1) as Node).end,
  });
}

/** Three or more arms with one outcome, where joining neighbours would not do. */
function checkScattered(branches: readonly Branch[], report: Report): boolean {
  if (branches.length < 4) return false;
  const cases = branches.filter(({ condition }) => condition && !condition.has("call"));
  const groups = groupBy(cases, ({ clause }) => clause.part("block")?.text);
  const same = [...groups.values()].find(
    ([first, ...others]) =>
      first &&
      others.length > 1 &&
      others.every(({ clause }) => haveSameBody(first.clause, clause)),
  );
  const [first, second] = same ?? [];
  if (!same || !first || !second) return false;
  const isSimpleRun =
    branches.indexOf(second) === branches.indexOf(first) + 1 &&
    operatorOf(first.condition) !== "and";
  if (isSimpleRun) return false;
  report(
    headerOf(second.clause),
    `${same.length} branches do the same as line ${first.clause.line + 1}. Gather their cases in one test or table.`,
  );
  return true;
}
