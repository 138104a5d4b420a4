import { argumentsOf, calleeOf, callsTo, isCallTo, methodCallOf } from "#python/calls";
import { hasComments } from "#python/editing";
import {
  isAsyncComprehension,
  iterationOf,
  unpackedPartsOf,
  type Iteration,
} from "#python/iteration";
import { asElement } from "#python/precedence";
import { isLibraryModule } from "#python/program-shape";
import { callsNext } from "#python/purity";
import { hasBuiltin } from "#python/scopes";
import { isSelfInside } from "#python/self-calls";
import { unparenthesized } from "#python/structure";
import { isSequence, typeOf } from "#python/types";
import { detect, type Report } from "#rules/detector";
import { safeFix, unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { editedText, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("statement", {
  list_comprehension: (node, report) => checkCopy(node, "list", report),
  set_comprehension: (node, report) => checkCopy(node, "set", report),
  dictionary_comprehension: (node, report) => checkCopy(node, "dict", report),
  file({ tree }, report) {
    for (const call of callsTo(tree, "list", "set", "dict")) checkWrapper(call, report);
  },
});

function checkCopy(comprehension: Node, type: string, report: Report): void {
  const [element, clause, extra] = comprehension.children;
  const loop = clause && !extra ? iterationOf(clause) : undefined;
  if (!element || !loop || !hasBuiltin(type, comprehension)) return;
  const { target, iterable } = loop;
  if (type === "dict" ? !copiesPairs(element, loop) : !isSameName(element, target)) return;
  const items = type === "dict" ? sourceOfPairs(iterable) : iterable;
  // `list` asks for the length first.
  if (type === "list" && isSelfInside(iterable, "__len__")) return;
  const copy = `${type}(${items.text})`;
  report(comprehension, `This comprehension changes nothing. Write ${quote(copy)}.`, () =>
    unsafeFix(`Use \`${type}(…)\``, "a plain copy is meant", replace(comprehension, copy)),
  );
}

function isSameName(element: Node | undefined, target: Node | undefined): boolean {
  return target?.is("identifier") === true && sameCode(element, target);
}

/** Looping over a mapping gives its keys, but `dict()` would copy it: the pairs must be certain. */
function copiesPairs(pair: Node, { target, iterable }: Iteration): boolean {
  const [key, value, extra] = unpackedPartsOf(target);
  if (extra || !isSameName(pair.get("key"), key) || !isSameName(pair.get("value"), value)) {
    return false;
  }
  return (
    methodCallOf(iterable)?.name === "items" ||
    isSequence(iterable) ||
    isCallTo(iterable, "zip", "enumerate")
  );
}

function sourceOfPairs(iterable: Node): Node {
  const owner = methodCallOf(iterable)?.receiver;
  return owner && typeOf(owner) === "dict" ? owner : iterable;
}

function checkWrapper(call: Node, report: Report): void {
  const type = calleeOf(call);
  const [inner, extra] = argumentsOf(call);
  const isWrapped =
    inner?.is("generator_expression") || (type === "dict" && inner?.is("list_comprehension"));
  const element = unparenthesized(inner?.get("body"));
  if (!inner || !isWrapped || extra || !element) return;
  if (isAsyncComprehension(inner) || inner.has("await")) return;
  const isPair =
    element.is("tuple") && element.children.length === 2 && !element.part("list_splat");
  if (type === "dict" && !isPair) return;
  // Only the brackets would change, which is not worth an edit to settled code.
  if (type === "set" && isLibraryModule(call.tree)) return;
  report(call, `Write this as a ${type} comprehension, without the call to \`${type}\`.`, () => {
    // Next to the brace of an f-string's field, another brace would be an escape.
    if (type !== "list" && call.closest("interpolation")) return undefined;
    if (hasComments(call)) return undefined;
    // Inside a generator, `StopIteration` would have become `RuntimeError`.
    if (callsNext(inner)) return undefined;
    const pair = element.children.map(asElement).join(": ");
    const edits = type === "dict" ? [replace(inner.get("body") as Node, pair)] : [];
    const content = editedText(inner, edits).slice(1, -1);
    const code = type === "list" ? `[${content}]` : `{${content}}`;
    return safeFix(`Use a ${type} comprehension`, replace(call, code));
  });
}
