import { offsetOf } from "#python/accumulation";
import { assignmentsToAttribute, classOfSelf } from "#python/attributes";
import { storeInto } from "#python/bindings";
import { argumentsOf, methodCalledOn, methodCallOf, qualifiedNameOf } from "#python/calls";
import { mentionsOf, rebindsVariableOf } from "#python/changes";
import { isUsedAsList } from "#python/collection-evidence";
import { isPython2 } from "#python/files";
import { canLeaveEarly, jumpsOf } from "#python/flow";
import {
  enumerationOf,
  iterationOf,
  loopBinding,
  rangeOf,
  type Iteration,
} from "#python/iteration";
import { DEFINITIONS } from "#python/kinds";
import { isItemStore } from "#python/lookups";
import { canRepeatAfter } from "#python/passes";
import { isSettledCode } from "#python/program-shape";
import { sharesVariable, soleValueOf } from "#python/scopes";
import { rootNameOf, statementOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { sameCode } from "#syntax/similarity";

const SHRINKING = words("remove pop popleft popitem discard clear");
const GROWING = words("insert add appendleft append extend");

export default detect("function", {
  for_statement(node, report) {
    const loop = iterationOf(node);
    const items = loop && collectionOf(loop);
    if (
      !loop ||
      !items ||
      !rootNameOf(items) ||
      classOfSelf(items) ||
      qualifiedNameOf(items) === "os.environ"
    )
      return;
    const mentions = mentionsOf(items, loop.area).filter(
      (it) => it.closest(DEFINITIONS) === node.closest(DEFINITIONS),
    );
    if (mentions.length === 0 || rebindsVariableOf(items, node) || mentions.some(storeInto)) return;
    const shrinking = mentions
      .flatMap((mention) => shrinkingAt(mention) ?? [])
      .filter((removal) => !isAhead(removal, loop));
    const growing = mentions.flatMap((mention) => growingAt(mention, loop) ?? []);
    const isReplacement = (removal: Node): boolean =>
      mentions.some(
        (it) =>
          statementOf(it).parent === statementOf(removal).parent &&
          (it.next?.text === "insert" || isSameSlot(it, removal)),
      );
    if (shrinking.some(isReplacement)) return;
    const change = [...shrinking, ...growing].find((it) => canRepeatAfter(statementOf(it), node));
    if (!change) return;
    report(
      change,
      `This changes the size of ${quote(items)} while the loop is going through it. Loop over a copy, or build a new collection.`,
    );
  },
});

function collectionOf(loop: Iteration): Node | undefined {
  const items = enumerationOf(loop)?.items ?? loop.iterable;
  const view = methodCallOf(items);
  if (!view) return mayIterateOverCopy(items) ? undefined : items;
  const isView = ["keys", "values", "items"].includes(view.name) && !isPython2(items.tree);
  return isView && mayBeDict(view.receiver) ? view.receiver : undefined;
}

/** What unknown code hands back may be a widget or a node, which iterates over a list of its own. */
function mayIterateOverCopy(items: Node): boolean {
  if (!soleValueOf(items)?.is("call") || typeOf(items)) return false;
  return isSettledCode(items.tree) && !isUsedAsList(items);
}

/** Deleting an item that the loop has yet to reach makes it skip nothing else. */
function isAhead(removal: Node, loop: Iteration): boolean {
  const position = removal.get("subscript") ?? argumentsOf(removal)[0];
  const counted = loopBinding(position)?.get("right");
  const start = counted && rangeOf(counted)?.start;
  if (!start) return false;
  const { base, offset } = offsetOf(start);
  return offset > 0 && sameCode(base, enumerationOf(loop)?.index);
}

function isSameSlot(mention: Node, removal: Node): boolean {
  if (!isItemStore(mention) || mention.parent === removal || mention.start < removal.start)
    return false;
  return sameCode(mention.next, argumentsOf(removal)[0] ?? removal.get("subscript"));
}

function shrinkingAt(mention: Node): Node | undefined {
  const method = methodCalledOn(mention);
  if (method)
    return method.receiver === mention && SHRINKING.has(method.name) ? method.call : undefined;
  const isDeleted =
    isItemStore(mention) && storeInto(mention.parent as Node)?.is("delete_statement");
  return isDeleted ? mention.parent : undefined;
}

function growingAt(mention: Node, { node, area, target }: Iteration): Node | undefined {
  const method = methodCalledOn(mention);
  if (!method) {
    const isNewKey =
      isItemStore(mention) && mention.next?.is(["call", "binary_operator", "string"]);
    const isAssigned = isNewKey && storeInto(mention.parent as Node)?.is("assignment");
    return isAssigned && typeOf(mention) === "dict" && sharesVariable(target, mention.next as Node)
      ? mention.parent
      : undefined;
  }
  if (method.receiver !== mention || !GROWING.has(method.name)) return undefined;
  if (method.name === "add") return sameCode(method.args[0], target) ? undefined : method.call;
  if (method.name !== "append" && method.name !== "extend") return method.call;
  // A list that grows at its end is a work queue, unless it grows on every pass.
  const isEveryPass = statementOf(mention).parent === area && jumpsOf(node).length === 0;
  return method.name === "append" && isEveryPass && !canLeaveEarly(node) ? method.call : undefined;
}

/** The `keys()` of another class, such as an email message, is often a list made for the call. */
function mayBeDict(mapping: Node): boolean {
  if (typeOf(mapping)) return true;
  // A real dict would have raised the first time that this code ran.
  if (isSettledCode(mapping.tree)) return false;
  const origins = mapping.is("attribute")
    ? assignmentsToAttribute(mapping).map((it) => it.get("right"))
    : [soleValueOf(mapping)];
  const isConstructed = origins.some((it) =>
    /^[A-Z]/.test(it?.get("function")?.text.split(".").at(-1) ?? ""),
  );
  return !isConstructed && !qualifiedNameOf(mapping);
}
