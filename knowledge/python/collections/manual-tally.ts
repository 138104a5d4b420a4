import { emptyCollectionOf, stepOf, updateOf } from "#python/accumulation";
import { argumentsOf, isCallTo } from "#python/calls";
import { mentionsOf } from "#python/changes";
import { isTestFile } from "#python/files";
import { importFor } from "#python/imports";
import { iterationOf } from "#python/iteration";
import { isConstant, numberOf } from "#python/literals";
import { fitsComprehension, pipelineOf, replaceSeededLoop, type Pipeline } from "#python/pipelines";
import { asElement } from "#python/precedence";
import { isSettledCode } from "#python/program-shape";
import { isPure } from "#python/purity";
import { soleValueOf } from "#python/scopes";
import { seedOf } from "#python/seeds";
import {
  assignmentOf,
  bodyOf,
  branchesOf,
  expressionOf,
  headerOf,
  operatorOf,
  soleStatementOf,
  unparenthesized,
} from "#python/structure";
import { isSequence } from "#python/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote, quoteAll } from "#rules/message";
import { pattern } from "#rules/pattern";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

const WITH_DEFAULT = [
  pattern("$COUNTS[$KEY] = $COUNTS.get($KEY, 0) + 1"),
  pattern("$COUNTS[$KEY] = 1 + $COUNTS.get($KEY, 0)"),
  pattern("$COUNTS[$KEY] = $COUNTS.setdefault($KEY, 0) + 1"),
];

export default detect("function", {
  for_statement(loop, report) {
    if (!iterationOf(loop)) return;
    const counters = separateCounters(loop);
    if (counters.length >= 3 && !isTestFile(loop.tree)) {
      const message = `${quoteAll(counters.slice(0, 3))} each count one outcome. Keep them in one \`collections.Counter\`.`;
      return report(headerOf(loop), message);
    }
    const pipeline = pipelineOf(loop);
    for (const statement of pipeline?.work ?? bodyOf(loop)) {
      const slot = stepOf(statement) === 1 ? updateOf(statement)?.target.get("value") : undefined;
      if (slot && holdsZeros(seedOf(slot, loop)?.value)) {
        return report(
          headerOf(loop),
          `${quote(slot)} is filled with zeros just to be counted into. Use \`collections.Counter\`.`,
        );
      }
      const [counts, key] = countedBy(statement)?.children ?? [];
      if (!counts || !key || !isPlainDict(counts, loop)) continue;
      // Beside other work the loop has to stay, and one line with `get` is as short as it gets.
      const isOneOfSeveral = (pipeline?.work ?? bodyOf(loop)).length > 1;
      if (isOneOfSeveral && expressionOf(statement) && isSettledCode(loop.tree)) continue;
      const message = `This loop counts into ${quote(counts)} by hand. Use \`collections.Counter\`.`;
      return report(headerOf(loop), message, () => pipeline && useCounter(pipeline, counts, key));
    }
  },
});

/** The `counts[key]` that a statement raises by one while taking care of a missing key. */
function countedBy(statement: Node): Node | undefined {
  const expression = expressionOf(statement);
  if (expression?.is("assignment") && expression.get("left")?.is("subscript")) {
    return WITH_DEFAULT.some((form) => form(expression)) ? expression.get("left") : undefined;
  }
  if (!statement.is(["if_statement", "try_statement"])) return undefined;
  const other = statement.get("alternative") ?? statement.part("except_clause");
  const arms = [soleStatementOf(statement), other ? soleStatementOf(other) : statement.next];
  const raised = updateOf(arms.find((arm) => stepOf(arm) === 1))?.target;
  const first = arms
    .map(assignmentOf)
    .find((it) => numberOf(it?.value) === (other ? 1 : 0) && it?.operator === "=");
  if (!raised?.is("subscript") || !sameCode(first?.target, raised)) return undefined;
  if (statement.is("try_statement")) return raised;
  const test = unparenthesized(statement.get("condition"));
  const membership = test?.is("not_operator") ? unparenthesized(test.children[0]) : test;
  const isLookup = operatorOf(membership)?.endsWith("in") && !other?.is("elif_clause");
  return isLookup && sameCode(membership?.children[0], raised.children[1]) ? raised : undefined;
}

function isPlainDict(counts: Node, loop: Node): boolean {
  return emptyCollectionOf(seedOf(counts, loop)?.value ?? soleValueOf(counts)) === "dict";
}

function useCounter(pipeline: Pipeline, counts: Node, key: Node): Fix | undefined {
  const [loop] = pipeline.loops as [Node];
  const seed = seedOf(counts, loop);
  const counter = importFor(loop, "collections", "Counter", "from");
  if (!seed || !counter || pipeline.work.length > 1 || !isPure(key)) return undefined;
  if ([key, ...pipeline.inputs].some((code) => mentionsOf(counts, code).length > 0))
    return undefined;
  if (!fitsComprehension(pipeline)) return undefined;
  const items = loop.get("right") as Node;
  // Given a mapping, `Counter` would copy its values and not count its keys.
  const isPlain =
    pipeline.clauses.length === 1 && sameCode(key, loop.get("left")) && isSequence(items);
  const pieces = isPlain ? [asElement(items)] : [asElement(key), ...pipeline.clauses];
  return unsafeFix(
    "Use `Counter`",
    "the keys are hashable and nothing reads the counts meanwhile",
    counter.edits,
    replaceSeededLoop(seed, loop, [`dict(${counter.name}(`, "))"], pieces),
  );
}

/** The names that start at 0 and gain 1, each in a branch that tests the same value. */
function separateCounters(loop: Node): Node[] {
  const branches = bodyOf(loop)
    .filter((it) => it.is("if_statement"))
    .flatMap(branchesOf);
  if (branches.length < 3) return [];
  const subjectOf = (test: Node | undefined): Node | undefined =>
    test?.findAll("comparison_operator")[0]?.children.find((side) => !isConstant(side));
  const subject = subjectOf(branches[0]?.condition);
  return branches.flatMap(({ condition, body: [step, extra] }) => {
    const counter = !extra && stepOf(step) === 1 ? updateOf(step)?.target : undefined;
    if (!subject || !counter?.is("identifier")) return [];
    if (condition && !sameCode(subjectOf(condition), subject)) return [];
    return numberOf(seedOf(counter, loop)?.value) === 0 ? counter : [];
  });
}

function holdsZeros(value: Node | undefined): boolean {
  if (isCallTo(value, "dict.fromkeys")) return numberOf(argumentsOf(value)[1]) === 0;
  const pairs = value?.is(["dictionary", "dictionary_comprehension"])
    ? value.childrenOfKind("pair")
    : [];
  return pairs.length > 0 && pairs.every((pair) => numberOf(pair.get("value")) === 0);
}
