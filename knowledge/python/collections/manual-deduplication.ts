import { additionOf, emptyCollectionOf } from "#python/accumulation";
import { storeInto } from "#python/bindings";
import { argumentsOf, callsTo, isCallTo, withCallTo } from "#python/calls";
import { mentionsOf } from "#python/changes";
import { isShortByName } from "#python/collection-evidence";
import { operandsOf } from "#python/conditions";
import { iterationOf, type Iteration } from "#python/iteration";
import { truthOf } from "#python/literals";
import { outlivesLoop } from "#python/liveness";
import { pipelineOf, replaceSeededLoop, type Pipeline } from "#python/pipelines";
import { asElement } from "#python/precedence";
import { isLibraryModule } from "#python/program-shape";
import { hasBuiltin, soleValueOf } from "#python/scopes";
import { seedOf } from "#python/seeds";
import {
  assignmentOf,
  loopsAround,
  operatorOf,
  returnedBy,
  statementOf,
  unparenthesized,
} from "#python/structure";
import { elementTypeOf } from "#python/types";
import { detect, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  for_statement(node, report) {
    const loop = iterationOf(node);
    const pipeline = loop && pipelineOf(node);
    const test = unparenthesized(pipeline?.inputs.at(-1));
    if (!loop || !pipeline || !test || test.parent?.is("for_statement")) return;
    if (pipeline.clauses.length === 2) checkFiltering(loop, pipeline, report);
    else if (pipeline.loops.length === 2 && comparesPairs(pipeline, test)) {
      report(
        loop.header,
        "These loops compare every pair to find a repeat. Put the items in a set and compare the lengths.",
      );
    }
  },
  file({ tree }, report) {
    for (const call of callsTo(tree, "set")) {
      const [items] = argumentsOf(call);
      const whole = withCallTo(call, "list");
      const statement = statementOf(call);
      const assignment = assignmentOf(statement);
      if (!items || assignment?.value !== whole || !sameCode(assignment.target, items)) continue;
      const isRestored = whole !== call || isCallTo(assignmentOf(statement.next)?.value, "list");
      const [loop] = loopsAround(call);
      if (!loop || !isRestored) continue;
      const stores = mentionsOf(items, loop).filter(storeInto);
      if (stores.some((it) => it.start < statement.start)) continue;
      report(
        whole,
        `${quote(items)} is turned into a set and back on every pass. Keep it as a set.`,
      );
    }
  },
});

function checkFiltering(loop: Iteration, pipeline: Pipeline, report: Report): void {
  const { node, target, iterable } = loop;
  const addition = pipeline.work.length === 1 ? additionOf(pipeline.work[0]) : undefined;
  if (addition?.type !== "list" || !sameCode(addition.value, target)) return;
  const { collection } = addition;
  const forms = [
    `if ${target.text} not in ${collection.text}`,
    `if not ${target.text} in ${collection.text}`,
  ];
  if (!forms.includes(pipeline.clauses[1] as string)) return;
  const seed = seedOf(collection, node);
  const elementType = elementTypeOf(soleValueOf(iterable) ?? iterable);
  if (["list", "dict", "set"].includes(elementType ?? "") || isShortByName(collection)) return;
  if (emptyCollectionOf(seed?.value ?? soleValueOf(collection)) !== "list") return;
  if (!seed && isLibraryModule(node.tree)) return;
  const code = `list(dict.fromkeys(${asElement(iterable)}))`;
  const advice = seed
    ? "`list(dict.fromkeys(…))` drops repeats in one pass"
    : "Collect them as the keys of a dict instead";
  report(loop.header, `Every item is searched for in ${quote(collection)}. ${advice}.`, () =>
    seed &&
    elementType &&
    !outlivesLoop(node) &&
    hasBuiltin("list", node) &&
    hasBuiltin("dict", node)
      ? unsafeFix(
          "Use `dict.fromkeys`",
          "the items are hashable",
          replaceSeededLoop(seed, node, ["", ""], [code]),
        )
      : undefined,
  );
}

function comparesPairs({ loops, work }: Pipeline, condition: Node): boolean {
  const test = operandsOf(condition, "and").at(-1) as Node;
  const isEquality = operatorOf(test) === "==" || isCallTo(test, "numpy.array_equal");
  const [left, right] = test.is("call") ? argumentsOf(test) : test.children;
  if (!isEquality || !sameCode(left?.get("value"), right?.get("value"))) return false;
  const indexes = [left, right].map((side) => side?.get("subscript"));
  if (!loops.every((loop) => indexes.some((index) => sameCode(index, loop.get("left")))))
    return false;
  const result = assignmentOf(work[0])?.value ?? returnedBy(work[0]);
  return truthOf(result) !== undefined;
}
