import { callTaking, isCallTo, methodCalledOn, methodCallsNamed } from "#python/calls";
import { isShortByName, isShortCollection, isUsedAsList } from "#python/collection-evidence";
import { isOnlyTested } from "#python/conditions";
import { isTestFile } from "#python/files";
import { importFor } from "#python/imports";
import { iterableOf } from "#python/iteration";
import { LOOPS } from "#python/kinds";
import { numberOf } from "#python/literals";
import { outlivesPasses, repeatingLoopAround } from "#python/loop-work";
import { soleValueOf, variableOf } from "#python/scopes";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix, type MaybeEdits } from "#rules/fix";
import { quote } from "#rules/message";
import { pattern } from "#rules/pattern";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  file({ tree }, report) {
    const reported = new Set<string>();
    for (const { call, receiver, name, args } of methodCallsNamed(
      tree,
      "pop",
      "insert",
      "remove",
    )) {
      if (
        name === "remove"
          ? args.length !== 1
          : numberOf(args[0]) !== 0 || args.length !== (name === "pop" ? 1 : 2)
      )
        continue;
      const loop = loopShifting(call, receiver);
      if (!loop || (name === "remove" && !isRemovalByValue(args[0], loop))) continue;
      const isList =
        isUsedAsList(receiver) || (name === "pop" && sameCode(loop.get("condition"), receiver));
      const key = `${loop.order} ${receiver.text}`;
      if (!isList || reported.has(key)) continue;
      reported.add(key);
      const advice = {
        pop: "Use a `deque` and `popleft`",
        insert: "Append and reverse once, or use a `deque`",
      }[name];
      report(
        call,
        `This shifts the rest of ${quote(receiver)} on every pass. ${advice ?? "Use a set, or build a new list"}.`,
        () => useDeque(receiver),
      );
    }
  },
  delete_statement(statement, report) {
    const list = FIRST_ITEM(statement.children[0])?.LIST;
    if (!list || !isUsedAsList(list) || !loopShifting(statement, list)) return;
    report(
      statement,
      `This shifts the rest of ${quote(list)} on every pass. Use a \`deque\` and \`popleft\`.`,
    );
  },
});

const FIRST_ITEM = pattern("$LIST[0]");

function loopShifting(shift: Node, list: Node): Node | undefined {
  if (!list.is(["identifier", "attribute"]) || isShortByName(list)) return undefined;
  const loop = repeatingLoopAround(shift);
  if (!loop || isShortCollection(list) || !outlivesPasses(list, loop) || isTestFile(list.tree))
    return undefined;

  // Trimming a few items off the front, or changing the list being looped over, is another matter.
  const isTrimming = loop
    .get("condition")
    ?.findAll("subscript")
    .some((it) => sameCode(it.get("value"), list));
  return isTrimming || sameCode(iterableOf(loop), list) ? undefined : loop;
}

function isRemovalByValue(item: Node | undefined, loop: Node): boolean {
  return !isCallTo(soleValueOf(item) ?? item, "random.choice") && loop.is(LOOPS);
}

function useDeque(list: Node): Fix | undefined {
  const [variable, value] = [variableOf(list), soleValueOf(list)];
  if (!variable || !value || variable.scope.kind !== "function" || variable.bindings[0]?.annotation)
    return undefined;
  if (!value.is(["list", "list_comprehension"]) || value.parent?.parent?.is("assignment"))
    return undefined;
  const edits: MaybeEdits[] = [];
  for (const read of variable.reads) {
    const method = methodCalledOn(read);
    if (method?.name === "pop" && method.args.length === 1 && numberOf(method.args[0]) === 0) {
      edits.push(replace(method.call, `${read.text}.popleft()`));
    } else if (
      method
        ? !["append", "extend"].includes(method.name)
        : !isOnlyTested(read) && !isCallTo(callTaking(read), "len")
    ) {
      return undefined;
    }
  }
  const deque = importFor(list, "collections", "deque", "from");
  if (!deque || edits.length === 0) return undefined;
  const items = value.children.length > 0 ? value.text : "";
  return unsafeFix(
    "Use a deque",
    "nothing else needs it to be a list",
    deque.edits,
    replace(value, `${deque.name}(${items})`),
    edits,
  );
}
