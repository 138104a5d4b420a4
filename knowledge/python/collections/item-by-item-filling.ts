import { additionOf, emptyCollectionOf, type Addition } from "#python/accumulation";
import { callsTo, definitionCalledBy, methodCallsNamed } from "#python/calls";
import { mentionsOf } from "#python/changes";
import { hasComments, laidOut } from "#python/editing";
import { guardingTry } from "#python/flow";
import { iterationOf } from "#python/iteration";
import { isConstant } from "#python/literals";
import { outlivesLoop } from "#python/liveness";
import { isItemStore } from "#python/lookups";
import { asElement } from "#python/precedence";
import { isPure } from "#python/purity";
import { soleValueOf, variableOf } from "#python/scopes";
import { seedOf } from "#python/seeds";
import { assignmentOf, soleStatementOf, statementOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import { spanOf } from "#syntax/source";

export default detect("function", {
  dictionary(literal, report) {
    const creation = literal.children.length === 0 ? assignmentOf(literal.parent) : undefined;
    if (creation?.operator !== "=") return;
    const statement = statementOf(literal);
    const run = runFrom(statement.next, creation.target, "dict");
    if (run.length < 2 || !run.every(({ key }) => key && isConstant(key))) return;
    if (new Set(run.map(({ key }) => key?.text)).size < run.length) return;
    report(statement, `Write the entries of ${quote(creation.target)} in the literal.`, () => {
      const last = statementOf((run.at(-1) as Addition).value);
      const pairs = run.map(
        ({ key, value }, at) =>
          `${key?.text}: ${asElement(value)}${at < run.length - 1 ? "," : ""}`,
      );
      const open = `${literal.tree.text.slice(statement.start, literal.start)}{`;
      return merge(statement, last, run, laidOut(statement, open, pairs, "}"));
    });
  },
  file({ tree }, report) {
    for (const call of callsTo(tree, "numpy.zeros", "numpy.empty", "np.zeros", "np.empty"))
      checkArray(call, report);
    for (const { call, receiver, name } of methodCallsNamed(tree, "append", "add")) {
      const statement = call.parent as Node;
      if (!statement.is("expression_statement")) continue;
      const owner = statement.parent?.parent;
      if (owner?.is("for_statement") && soleStatementOf(owner) === statement)
        checkLoop(owner, statement, report);
      else if (name === "append") checkAppends(statement, receiver, report);
    }
  },
});

/** The additions to one collection that follow each other and do not read it. */
function runFrom(first: Node | undefined, collection: Node, type: string): Addition[] {
  const run: Addition[] = [];
  for (let statement = first; statement; statement = statement.next) {
    const addition = additionOf(statement);
    if (addition?.type !== type || !sameCode(addition.collection, collection)) break;
    if (mentionsOf(collection, statement).length > 1 || statement.tree.commentsNear(statement)[0])
      break;
    run.push(addition);
  }
  return run;
}

function merge(first: Node, last: Node, run: Addition[], code: string): Fix | undefined {
  if (!run.every(({ value }) => isPure(value)) || guardingTry(first)) return undefined;
  return unsafeFix(
    "Add them in one step",
    "it is a built-in collection",
    replace(spanOf(first, last), code),
  );
}

/** An array that is made blank, and then written at one fixed position after another. */
function checkArray(call: Node, report: Report): void {
  const name = assignmentOf(call.parent)?.target;
  const block = statementOf(call).parent;
  const stores = (variableOf(name)?.reads ?? []).filter(
    (read) => isItemStore(read) && statementOf(read).parent === block,
  );
  const isFixed = ({ parent }: Node): boolean =>
    parent?.getAll("subscript").every((it) => it.is("integer") || it.text === ":") ?? false;
  if (!name || stores.length < 3 || soleValueOf(name) !== call || !stores.every(isFixed)) return;
  const first = statementOf(stores[0] as Node).index;
  if (!stores.every((store, at) => statementOf(store).index === first + at)) return;
  report(
    call,
    `${quote(name)} is made blank and filled piece by piece. Build it with \`np.array\` or \`np.stack\`.`,
  );
}

function checkAppends(statement: Node, list: Node, report: Report): void {
  const addsToList = (other: Node | undefined): boolean =>
    sameCode(additionOf(other)?.collection, list);
  if (!addsToList(statement.next) || addsToList(statement.previous)) return;
  if ((typeOf(list) ?? "list") !== "list") return;
  // A menu or a layout has `append` too, but no `extend`.
  const origin = soleValueOf(list);
  if (!typeOf(list) && origin?.is("call") && !definitionCalledBy(origin)) return;
  const run = runFrom(statement, list, "list");
  if (run.length < 3 || run.some(({ value }) => value.has("string"))) return;
  report(
    statement,
    `${run.length} items are appended to ${quote(list)} in a row. Use a literal or \`extend\`.`,
    () => {
      const items = run.map(({ value }, at) => value.text + (at < run.length - 1 ? "," : ""));
      const last = statementOf((run.at(-1) as Addition).value);
      return merge(statement, last, run, laidOut(statement, `${list.text}.extend([`, items, "])"));
    },
  );
}

function checkLoop(node: Node, statement: Node, report: Report): void {
  const [loop, addition] = [iterationOf(node), additionOf(statement)];
  if (!loop || !addition || !sameCode(addition.value, loop.target) || node.get("alternative"))
    return;
  const { collection, type } = addition;
  if (typeOf(collection) !== type || emptyCollectionOf(seedOf(collection, node)?.value)) return;
  if (outlivesLoop(node) || mentionsOf(collection, loop.iterable)[0]) return;
  const call = `${collection.text}.${type === "set" ? "update" : "extend"}(${asElement(loop.iterable)})`;
  report(loop.header, `This loop only adds each item. Write ${quote(call)}.`, () =>
    hasComments(node) ? undefined : merge(node, node, [addition], call),
  );
}
