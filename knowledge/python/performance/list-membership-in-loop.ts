import { bindingAbove } from "#python/bindings";
import { callTaking, isCallTo, methodCallOf } from "#python/calls";
import { isChangedIn, mentionsOf } from "#python/changes";
import { isShortByName, isShortCollection, isUsedAsList } from "#python/collection-evidence";
import { freshName } from "#python/editing";
import { isTestFile } from "#python/files";
import { COMPREHENSIONS, LOOPS } from "#python/kinds";
import { isConstant } from "#python/literals";
import { busyLoopAround, isInvariantIn, outlivesPasses } from "#python/loop-work";
import { isSettledCode } from "#python/program-shape";
import { lookUp, scopeOf, soleValueOf, variableOf } from "#python/scopes";
import {
  expressionOf,
  loopsAround,
  operatorOf,
  soleStatementOf,
  statementOf,
  withParentheses,
} from "#python/structure";
import { typeOf } from "#python/types";
import { detect, minorIf } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { insertLinesBefore } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  comparison_operator(test, report) {
    const operator = operatorOf(test);
    if (operator !== "in" && operator !== "not in") return;
    const [item, items] = test.children as [Node, Node];
    const values = methodCallOf(items);
    const isValues = values?.name === "values" && values.args.length === 0;
    const collection = isValues ? values.receiver : items;
    if (!collection.is(["identifier", "attribute"])) return;
    const loop = busyLoopAround(test);
    if (!loop || !(isValues || isList(items)) || isShortCollection(collection)) return;
    if (isShortByName(collection) || isShortByName(item)) return;
    if (!outlivesPasses(collection, loop) || isTestFile(test.tree)) return;
    if (["list", "dict", "set", "ndarray"].includes(typeOf(item) ?? "") || isConstant(item)) return;
    if (onlyRemovesDuplicates(test, loop) || isReordered(collection, loop)) return;
    const isMinor = isSettledCode(test.tree) && !isPlainlyQuadratic(test, collection, loop);

    const advice = isChangedIn(collection, loopsAround(test).at(-1) ?? loop)
      ? "Use a set, or a dict if their order matters"
      : "Keep the items in a set";
    const say = minorIf(isMinor, report);
    say(test, `Each pass searches ${quote(items)} from the start. ${advice}.`, () =>
      testASet(items, loop),
    );
  },
});

/**
 * Most lists in a library hold a handful of things, which only its author can know. The cost shows
 * where the function gathers the list itself, and does nothing with it but search it.
 */
function isPlainlyQuadratic(test: Node, collection: Node, loop: Node): boolean {
  const variable = variableOf(collection);
  if (
    variable?.scope.kind !== "function" ||
    !isChangedIn(collection, loopsAround(test).at(-1) ?? loop)
  )
    return false;
  const isGathered = variable.bindings.some(
    ({ value }) => value?.is(["list", "list_comprehension"]) || isCallTo(value, "list", "sorted"),
  );
  const isSeldomAsked =
    withParentheses(test).field === "right" || test.closest("elif_clause", LOOPS) !== undefined;
  // A loop that words a message has only as many passes as a person will read.
  const writesText = test.closest(LOOPS)?.has("interpolation") ?? false;
  const isOnlyASet = variable.reads.every(
    (read) => read.parent?.is("comparison_operator") || read.next?.text === "append",
  );
  return isGathered && isOnlyASet && !isSeldomAsked && !writesText;
}

function isList(items: Node): boolean {
  const latest = typeOf(bindingAbove(variableOf(items)?.bindings ?? [], items)?.value);
  if (latest && !["list", "tuple", "None"].includes(latest)) return false;
  return isUsedAsList(items) || isCallTo(soleValueOf(items), "tuple");
}

function onlyRemovesDuplicates(test: Node, loop: Node): boolean {
  const extension = methodCallOf(
    loop.is("generator_expression") && loop.parent?.is("call") ? loop.parent : callTaking(loop),
  );
  if (extension?.name === "extend") return sameCode(extension.receiver, test.children[1]);
  const branch = soleStatementOf(loop);
  const append = methodCallOf(expressionOf(soleStatementOf(branch)));
  if (branch?.get("condition") !== test || branch.get("alternative")) return false;
  return append?.name === "append" && sameCode(append.receiver, test.children[1]);
}

/** A set cannot stand in for a stack, a queue or a list whose positions matter. */
function isReordered(collection: Node, loop: Node): boolean {
  return mentionsOf(collection, loop).some((mention) =>
    ["pop", "insert", "sort", "index"].includes(methodCallOf(mention.parent?.parent)?.name ?? ""),
  );
}

function testASet(items: Node, loop: Node): Fix | undefined {
  if (!items.is("identifier") || !isInvariantIn(items, loop) || lookUp("set", loop))
    return undefined;
  const statement = statementOf(loop);
  const isHoistable =
    loop === statement ||
    (!statement.part("block") &&
      !loop.parent?.closest([
        ...COMPREHENSIONS,
        "lambda",
        "boolean_operator",
        "conditional_expression",
      ]));
  if (!isHoistable || loop.is("generator_expression") || scopeOf(statement).kind === "class")
    return undefined;
  const name = freshName(statement, `${items.text}_set`);
  return unsafeFix(
    `Test against a set of ${quote(items)}`,
    "the items are hashable",
    insertLinesBefore(statement, [`${name} = set(${items.text})`]),
    replace(items, name),
  );
}
