import { storeInto } from "#python/bindings";
import { isMethodName, methodCallOf } from "#python/calls";
import { isEnvironmentTest, operandsOf } from "#python/conditions";
import { isTestFile } from "#python/files";
import { codeOf } from "#python/functions";
import { isConstant } from "#python/literals";
import { isLibraryModule } from "#python/program-shape";
import { isPure } from "#python/purity";
import { soleValueOf } from "#python/scopes";
import {
  assignmentOf,
  branchesOf,
  headerOf,
  operatorOf,
  unparenthesized,
  type Branch,
} from "#python/structure";
import { choicesFrom, constantValueOf, haveSameSubject, valueTestOf } from "#python/value-tests";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote, quoteAll } from "#rules/message";
import { differingParts } from "#syntax/duplicates";
import { replace } from "#syntax/edits";
import { linesAt } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

/** Whoever writes a library knows about dicts, and chose a chain for so few cases. */
const FEWEST_IN_LIBRARY = 5;

export default detect("statement", {
  if_statement(statement, report) {
    if (!statement.part("elif_clause") && !statement.next?.is("if_statement")) return;
    const branches = choicesFrom(statement) ?? [];
    const cases = branches.filter(({ condition }) => condition);
    const [first] = cases;
    if (!first?.condition || cases.length < 3 || isEnvironmentTest(first.condition)) return;
    // An odd case or two at the end, such as "quit", leaves the rest a table.
    const alike = cases.filter(({ body }) => differsInDataOnly(first.body, body));
    if (alike.length < 3 || alike.length < 0.75 * cases.length) return;
    if (alike.length < FEWEST_IN_LIBRARY && isLibraryModule(statement.tree)) return;
    if (isTestFile(statement.tree)) return;
    const conditions = alike.map(({ condition }) =>
      unparenthesized(soleValueOf(condition) ?? (condition as Node)),
    );
    const pair = commonPair(conditions);
    const subject = pair?.[0] ?? commonSubject(conditions);
    if (!subject || !isPure(subject) || /assert_never/.test(branches.at(-1)?.body[0]?.text ?? ""))
      return;
    if (feedsLaterTest(alike, subject)) return;

    const isLadder = conditions.some((condition) => valueTestOf(condition)?.isOrdered);
    const changes = alike.flatMap(({ body }) => changesOf(first.body, body));
    const isDispatch = changes.some(([part]) => isCallee(part) || !part.named);
    const size = isLadder ? branches.length : alike.length;
    if (changes.length === 0 || ((isLadder || isDispatch || pair) && size < 4)) return;
    if (!isDispatch && conditions.some((condition) => condition.is("call"))) return;
    if (isLadder && (isDispatch || isWholeOfShortFunction(statement, branches.length))) return;
    const table = isLadder
      ? "a sorted table of thresholds"
      : `a dict${isDispatch ? " of functions" : ""}`;
    report(
      headerOf(statement),
      `These ${alike.length} branches only map ${quoteAll(pair ?? [subject])} to a result. Look it up in ${table}.`,
      () => (alike.length === cases.length ? lookUpInDict(statement, subject) : undefined),
    );
  },
});

/** Separate `if`s that replace their subject with what another tests for take several steps. */
function feedsLaterTest(cases: readonly Branch[], subject: Node): boolean {
  if (!cases.every(({ clause }) => clause.is("if_statement"))) return false;
  const tested = new Set(cases.map(({ condition }) => condition?.children[1]?.text));
  return cases.some(({ body }) => {
    const step = assignmentOf(body[0]);
    return step !== undefined && sameCode(step.target, subject) && tested.has(step.value.text);
  });
}

function isCallee(leaf: Node): boolean {
  return leaf.field === "function" || isMethodName(leaf);
}

function changesOf(model: readonly Node[], body: readonly Node[]): [Node, Node][] {
  return model.flatMap((statement, at) => differingParts(statement, body[at] as Node));
}

/** A name, a constant, or an arithmetic operator, for which `operator` has a function. */
function isDatum(part: Node): boolean {
  if (!part.named) return part.parent?.is("binary_operator") ?? false;
  return part.parts.length === 0 || isConstant(part);
}

/** The two things that every condition compares with constants, as in `a == 1 and b == 2`. */
function commonPair(conditions: readonly Node[]): Node[] | undefined {
  const halves = conditions.map((condition) =>
    operandsOf(condition, "and").map((it) => unparenthesized(it)),
  );
  if (!halves.every((terms) => terms.length === 2 && terms.every((it) => operatorOf(it) === "==")))
    return undefined;
  const [one, other] = [0, 1].map((at) => commonSubject(halves.map((terms) => terms[at] as Node)));
  return one && other && [one, other];
}

function differsInDataOnly(model: readonly Node[], body: readonly Node[]): boolean {
  if (body.length > 3 || body.length !== model.length || body.some((it) => it.part("block")))
    return false;
  const changes = changesOf(model, body);
  if (changes.length > 2 || !changes.every((pair) => pair.every(isDatum))) return false;
  return !changes.some(([leaf]) =>
    storeInto(leaf.field === "attribute" ? (leaf.parent as Node) : leaf),
  );
}

function commonSubject(conditions: readonly Node[]): Node | undefined {
  const tests = conditions.map(valueTestOf);
  const [first] = tests;
  if (first && !first.against && tests.every((test) => test && haveSameSubject(first, test)))
    return first.subject;
  const prefixes = conditions.map(methodCallOf);
  const receiver = prefixes[0]?.receiver;
  const isByPrefix = prefixes.every(
    (it) =>
      it &&
      /^(starts|ends)with$/.test(it.name) &&
      it.args[0]?.is("string") &&
      sameCode(it.receiver, receiver),
  );
  return isByPrefix ? receiver : undefined;
}

function isWholeOfShortFunction(statement: Node, cases: number): boolean {
  const owner = statement.parent?.parent;
  return (
    cases < 5 &&
    owner?.is("function_definition") === true &&
    codeOf(owner)[0] === statement &&
    statement.has("return_statement")
  );
}

function lookUpInDict(statement: Node, subject: Node): Fix | undefined {
  const branches = branchesOf(statement);
  const results = branches.map(({ body }) =>
    body.length === 1 ? resultOf(body[0] as Node) : undefined,
  );
  const lead = results[0]?.lead;
  if (
    branches.at(-1)?.condition ||
    !results.every((it) => it && it.lead === lead && isConstant(it.value))
  )
    return undefined;
  const keys = branches
    .slice(0, -1)
    .map(({ condition }) => (operatorOf(condition) === "==" ? condition?.children[1] : undefined));
  const values = new Set(
    keys.map((key) => (key && isConstant(key) ? constantValueOf(key) : undefined)),
  );
  if (keys.length < 3 || values.has(undefined) || values.size < keys.length) return undefined;
  const pairs = keys.map((key, at) => `${key?.text}: ${results[at]?.value.text}`);
  const call = `.get(${subject.text}, ${results.at(-1)?.value.text})`;
  const oneLine = `${lead}{${pairs.join(", ")}}${call}`;
  const code =
    oneLine.length <= 72
      ? oneLine
      : linesAt(statement, [`${lead}{`, ...pairs.map((pair) => `\t${pair},`), `}${call}`]);
  return unsafeFix(
    "Look it up in a dict",
    `${quote(subject)} is hashable`,
    replace(statement, code),
  );
}

function resultOf(statement: Node): { lead: string; value: Node } | undefined {
  const value = statement.is("return_statement")
    ? statement.children[0]
    : assignmentOf(statement)?.value;
  if (!value || value.is("expression_list")) return undefined;
  return { lead: statement.tree.text.slice(statement.start, value.start), value };
}
