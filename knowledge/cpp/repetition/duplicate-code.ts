import { isTestFile } from "#cpp/files";
import { enclosingFunction, functionsOf, type FunctionInfo } from "#cpp/functions";
import { JUMPS, LOOPS } from "#cpp/kinds";
import { isConditional } from "#cpp/preprocessor";
import {
  expressionOf,
  functionAround,
  headerOf,
  rootNameOf,
  soleStatementOf,
} from "#cpp/structure";
import { detect, type Report } from "#rules/detector";
import { quote } from "#rules/message";
import { findDuplicates, type Duplicate } from "#syntax/duplicates";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { codeHash, sameCode, sizeOf } from "#syntax/similarity";

const SMALLEST_RUN = 70;
const SMALLEST_BODY = 18;
/** Bodies of this size are copies even if some of their names differ. */
const SMALLEST_VARIED_BODY = 60;
const SMALLEST_GUARDED_STATEMENT = 18;
const FEWEST_GUARDED_REPEATS = 4;
const WORKING_STATEMENTS = new Set([
  ...LOOPS,
  ...JUMPS,
  "expression_statement",
  "declaration",
  "if_statement",
  "switch_statement",
  "try_statement",
]);

export default detect("function", {
  file(root, report) {
    if (isTestFile(root.tree)) return;
    const copies = copiedFunctions(root, report);
    const statements = root
      .findAll(WORKING_STATEMENTS)
      .filter(
        (it) =>
          it.parent?.is(["compound_statement", "case_statement"]) &&
          (copies.size === 0 || !copies.has(functionAround(it))),
      );
    const options = { smallest: SMALLEST_RUN, isVariable: isRenamable, accept: isWorthAFunction };
    for (const { original, copy, differences } of findDuplicates(statements, options)) {
      const [from, to] = [(original[0] as Node).line + 1, (original.at(-1) as Node).endLine + 1];
      const advice = differences > 0 ? ", and pass in what differs" : "";
      report(
        headerOf(copy[0] as Node),
        `The code from here repeats lines ${from} to ${to}. Make it one function${advice}.`,
      );
    }
    reportHandlers(root, report);
    reportGuardedStatements(root, report);
  },
});

function isRenamable(leaf: Node): boolean {
  return leaf.is("identifier") && leaf.field !== "function";
}

function isWorthAFunction({ original, copy }: Duplicate): boolean {
  const functions = [original, copy].map(([first]) => enclosingFunction(first as Node));
  if (functions.every((it) => it?.role === "operator")) return false;
  const all = copy.flatMap((it) => it.findAll(WORKING_STATEMENTS));
  // A run of plain calls and assignments is a table of settings.
  const computes = all.length > copy.length || copy.some((it) => it.has("binary_expression"));
  return all.length >= 3 && computes;
}

function copiedFunctions(root: Node, report: Report): Set<Node | undefined> {
  const copies = new Set<Node | undefined>();
  const candidates = functionsOf(root.tree).filter(
    ({ body, role }) => body && role === "plain" && sizeOf(body) >= SMALLEST_BODY,
  );
  for (const alike of groupBy(candidates, ({ body }) => sizeOf(body as Node)).values()) {
    if (alike.length < 2) continue;
    const [first, ...others] = alike.filter(({ body }) => body?.findAll(WORKING_STATEMENTS)[1]);
    for (const other of others) {
      if (!first || !isCopyOf(first, other)) continue;
      copies.add(other.node);
      report(
        other.name,
        `${quote(other.name)} repeats the body on line ${first.name.line + 1}. Keep one function or template.`,
      );
    }
  }
  return copies;
}

function isCopyOf(first: FunctionInfo, other: FunctionInfo): boolean {
  const [one, two] = [first.body as Node, other.body as Node];
  const isOverload = first.name.text === other.name.text;
  if (first.isConst !== other.isConst || isConditional(two.tree, two)) return false;
  if (sameCode(one, two)) return isOverload || sizeOf(two) >= 2 * SMALLEST_BODY;
  // Overloads and specializations that mirror each other differ in operators too.
  const kindsIn = (body: Node): string =>
    body
      .findAll(WORKING_STATEMENTS)
      .map((it) => it.kind + sizeOf(it))
      .join();
  return (
    isOverload &&
    first.className === other.className &&
    sizeOf(two) >= SMALLEST_VARIED_BODY &&
    kindsIn(one) === kindsIn(two)
  );
}

function reportHandlers(root: Node, report: Report): void {
  const ladders = root
    .findAll("try_statement")
    .map((it) => it.childrenOfKind("catch_clause"))
    .filter((it) => it.length > 1);
  for (const [original, ...copies] of groupBy(ladders, (ladder) =>
    ladder.map(codeHash).join(),
  ).values()) {
    for (const [handler] of copies) {
      const line = (original?.[0]?.line ?? 0) + 1;
      report(
        headerOf(handler as Node),
        `These handlers repeat those on line ${line}. Call one function that rethrows and catches.`,
      );
    }
  }
}

function reportGuardedStatements(root: Node, report: Report): void {
  const guards = root.findAll("if_statement").filter((it) => {
    const target = expressionOf(soleStatementOf(it))?.get("left");
    return (
      target?.is("subscript_expression") &&
      !it.get("alternative") &&
      sizeOf(target.parent as Node) >= SMALLEST_GUARDED_STATEMENT
    );
  });
  const keyOf = (guard: Node): string => {
    const assignment = expressionOf(soleStatementOf(guard));
    return `${guard.parent?.order} ${rootNameOf(assignment?.get("left"))?.text} ${assignment?.get("right")?.text}`;
  };
  for (const repeats of groupBy(guards, keyOf).values()) {
    if (repeats.length < FEWEST_GUARDED_REPEATS) continue;
    report(
      headerOf(repeats[0] as Node),
      `This check and assignment come ${repeats.length} times. Make them one function.`,
    );
  }
}
