import { isUpperCaseName } from "#languages/naming";
import { additionOf } from "#python/accumulation";
import {
  argumentsOf,
  calleeOf,
  callsTo,
  callTaking,
  isCallTo,
  methodCallOf,
  plainArgumentsOf,
} from "#python/calls";
import { isChangedIn, mayChangeIn, usageOf } from "#python/changes";
import { isTestFile } from "#python/files";
import { guardingTry } from "#python/flow";
import { mayReplaceItemsOf } from "#python/item-changes";
import { isAsyncComprehension, isCompiled, iterationOf, type Iteration } from "#python/iteration";
import { DISPLAYS } from "#python/kinds";
import { mayBeReadAfter } from "#python/liveness";
import { isLibraryModule } from "#python/program-shape";
import { callsNext, dependsOnItsScope, isPure, isPureCall, isTrivial } from "#python/purity";
import {
  hasBuiltin,
  scopeOf,
  sharesVariable,
  soleValueOf,
  variableOf,
  variablesIn,
} from "#python/scopes";
import { assignmentOf, functionAround, loopsAround, statementOf } from "#python/structure";
import { typeOf } from "#python/types";
import { targetAssigned } from "#python/value-uses";
import { detect, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";
import { editedText, replace } from "#syntax/edits";
import { indentationOf, reindented } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { sameCode } from "#syntax/similarity";

const CONSUMERS = words("sum min max any all set frozenset sorted list");

export default detect("function", {
  list_comprehension(list, report) {
    if (list.has("await") || isAsyncComprehension(list) || isCompiled(list)) return;
    if (costsNothing(list)) return;
    const consumer = consumerOf(list);
    if (consumer === "len") return checkCounting(list, report);
    if (consumer && CONSUMERS.has(consumer)) {
      if ((consumer === "any" || consumer === "all") && !isPure(list)) return;
      // `sorted` builds a list of all the items anyway, which leaves only a point of style.
      if (consumer === "sorted" && isLibraryModule(list.tree)) return;
      const advice =
        consumer === "set"
          ? "Use a set comprehension"
          : consumer === "list"
            ? "Drop the call"
            : "Pass a generator expression";
      return report(
        list,
        `This list is only built for \`${consumer}\` to read once. ${advice}.`,
        () => dropBrackets(list, consumer),
      );
    }
    // In a library, a list with a name is there to give a step a name.
    const use = (isLibraryModule(list.tree) ? undefined : soleUseOf(list)) ?? list;
    const loop = loopOver(use);
    const reader =
      use !== list && /^(?:sum|any|all|min|max)$/.test(consumerOf(use) ?? "")
        ? use.parent
        : undefined;
    const area = loop?.area ?? reader;
    if (!area || !isPure(list) || mayBeSnapshot(list, area)) return;
    report(
      list,
      "This list is only built to be read once. Use a generator expression, or do its work in the loop that reads it.",
    );
  },
  list(seed, report) {
    if (seed.children.length === 0) checkFilledList(seed, report);
  },
  file({ tree }, report) {
    for (const call of callsTo(tree, "list", "tuple")) {
      const [source, extra] = plainArgumentsOf(call) ?? [];
      if (!source || extra || source.is("list_comprehension") || costsNothing(call)) continue;
      const consumer = consumerOf(call) ?? "";
      const loop =
        loopOver(call) ??
        (isCallTo(source, "range") ? loopOver(soleUseOf(call) ?? call) : undefined);
      const isRead = loop
        ? isSafeToStream(source, loop.area)
        : /^(?:sum|min|max|set|frozenset|sorted|list|tuple)$/.test(consumer);
      if (!isRead) continue;
      report(call, `This copy is only read once. Use ${quote(source)} directly.`, () =>
        unsafeFix(
          "Drop the copy",
          "it is not a snapshot",
          rewrite(call, "$SOURCE", { SOURCE: source }),
        ),
      );
    }
  },
});

/** In a test, or made once while a module sets up its constants. */
function costsNothing(list: Node): boolean {
  if (isTestFile(list.tree)) return true;
  if (functionAround(list)) return false;
  const name = assignmentOf(statementOf(list))?.target.text ?? "";
  return (name.length > 1 && isUpperCaseName(name)) || isLibraryModule(list.tree);
}

/** The built-in that takes a node as its only iterable. */
function consumerOf(node: Node): string | undefined {
  const call = callTaking(node);
  const [first, second] = argumentsOf(call);
  return first === node && (!second || second.is("keyword_argument")) ? calleeOf(call) : undefined;
}

function loopOver(node: Node): Iteration | undefined {
  return node.field === "right" ? iterationOf(node.parent as Node) : undefined;
}

/** The only read of the name that a list is given, if nothing much happens before it. */
function soleUseOf(list: Node): Node | undefined {
  const name = targetAssigned(list);
  const variable = variableOf(name);
  let { next } = statementOf(list);
  for (let step = 0; step < MOST_IN_BETWEEN && next && isAside(next, list); step++)
    next = next.next;
  const [read, another] = next?.within(variable?.reads ?? []) ?? [];
  if (!read || another || statementOf(read) !== next || scopeOf(read) !== variable?.scope)
    return undefined;
  if (!name || isUpperCaseName(name.text)) return undefined;
  const isReplaced = sameCode(assignmentOf(next)?.target, name);
  return isReplaced || !mayBeReadAfter(variable, statementOf(read)) ? read : undefined;
}

const MOST_IN_BETWEEN = 3;

/** A statement that only prints or computes, and has nothing to do with the list or its source. */
function isAside(statement: Node, list: Node): boolean {
  return (
    statement.is("expression_statement") &&
    !sharesVariable(statementOf(list), statement) &&
    onlyLooks(statement)
  );
}

function onlyLooks(code: Node): boolean {
  return code.findAll("call").every((call) => isPureCall(call) || isCallTo(call, "print"));
}

/** A list that one loop fills, and that is then only added up, measured or printed item by item. */
function checkFilledList(seed: Node, report: Report): void {
  const name = targetAssigned(seed);
  const variable = variableOf(name);
  if (!name || variable?.reads.length !== 2 || variable.writes.length > 1 || variable.isCaptured)
    return;
  const [filled, read] = variable.reads as [Node, Node];
  const filling = loopsAround(filled).findLast((loop) => !loop.contains(seed));
  if (additionOf(statementOf(filled))?.collection !== filled || filling?.next !== statementOf(read))
    return;
  const consumer = consumerOf(read) ?? "";
  const reader = loopOver(read)?.area;
  const isFolded = /^(?:sum|len)$/.test(consumer);
  const isPassedOn =
    reader &&
    onlyLooks(filling) &&
    onlyLooks(reader) &&
    !reader.has(["delete_statement", "subscript", "yield"]);
  if (!isFolded && !isPassedOn) return;
  report(
    filled,
    `${quote(name)} is only filled to be read once. ${isFolded ? "Keep a running total" : "Do the next loop's work here"}, or use a generator.`,
  );
}

function mayBeSnapshot(list: Node, area: Node): boolean {
  if (area.has(["yield", "await"])) return true;
  const inputs = variablesIn(list).filter(({ scope }) => !list.contains(scope.node));
  const mayChange = (name: Node): boolean =>
    mayReplaceItemsOf(name, area) || isChangedIn(name, area);
  if (inputs.some(({ references: [name] }) => name && mayChange(name))) return true;
  const source = list.part("for_in_clause")?.get("right") as Node;
  const isShared = source.has("attribute") || variableOf(source)?.isCaptured;
  return Boolean(isShared) && !isPure(area);
}

function isSafeToStream(source: Node, area: Node): boolean {
  if (["range", "str", "tuple"].includes(typeOf(source) ?? "") || source.is(DISPLAYS)) return true;
  if (isOwnView(source))
    return (
      onlyLooks(area) &&
      !area.has(["delete_statement", "yield", "await"]) &&
      !mayChangeIn(source, area)
    );
  const variable = variableOf(source);
  if (!variable || variable.isCaptured || !soleValueOf(source)?.is(DISPLAYS)) return false;
  return !mayChangeIn(source, area) && variable.reads.every((read) => usageOf(read) !== "escapes");
}

/** The keys, values or items of a dict that no other function, and so no other thread, can see. */
function isOwnView(source: Node): boolean {
  const view = methodCallOf(source);
  const mapping = /^(?:keys|values|items)$/.test(view?.name ?? "") ? view?.receiver : undefined;
  return variableOf(mapping)?.isCaptured === false && typeOf(mapping) === "dict";
}

function dropBrackets(list: Node, consumer: string): Fix | undefined {
  const call = callTaking(list) as Node;
  if (call.tree.commentsIn(call).length > list.tree.commentsIn(list).length) return undefined;
  if (dependsOnItsScope(list) || callsNext(list)) return undefined;
  if (consumer === "set" && call.closest("interpolation")) return undefined;
  // `any` and `all` would stop before the item that raises.
  if (/^a(?:ny|ll)$/.test(consumer) && guardingTry(call)) return undefined;
  const isAlone = argumentsOf(call).length === 1;
  if (!isAlone && !isPure(list)) return undefined;
  // Brackets on lines of their own give way to the call's, one level further out.
  const text = (isAlone ? reindented(list, list, indentationOf(call)) : undefined) ?? list.text;
  const content = text.slice(1, -1);
  const edit =
    consumer === "set" || consumer === "list"
      ? replace(call, consumer === "set" ? `{${content}}` : text)
      : replace(isAlone ? (list.parent as Node) : list, `(${content})`);
  return unsafeFix("Do without the list", "the items need not all exist first", edit);
}

function checkCounting(list: Node, report: Report): void {
  const element = list.get("body") as Node;
  if (!list.part("if_clause") || !isTrivial(element)) return;
  if (isLibraryModule(list.tree)) return;
  report(list, "This list is only built to be measured. Count with `sum(1 for …)`.", () => {
    if (!hasBuiltin("sum", list) || !isPure(list)) return undefined;
    const content = editedText(list, [replace(element, "1")]).slice(1, -1);
    return unsafeFix(
      "Count with `sum`",
      "only the number matters",
      replace(callTaking(list) as Node, `sum(${content})`),
    );
  });
}
