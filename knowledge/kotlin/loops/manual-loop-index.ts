import { incrementedBy, isFreshAt } from "#kotlin/assignments";
import { lookupOf } from "#kotlin/collections";
import { freshName } from "#kotlin/editing";
import { lastNameOf } from "#kotlin/expressions";
import { elementReadsOf } from "#kotlin/index-loops";
import { isDeferredIn } from "#kotlin/lambdas";
import { ARRAYS, LISTS, MAPS } from "#kotlin/library";
import { isIterable } from "#kotlin/loops";
import { hasModifier } from "#kotlin/modifiers";
import { asReceiver } from "#kotlin/precedence";
import { declarationOf, declaredBy, writesOf, type Declaration } from "#kotlin/scopes";
import { bodyOf, functionAround, headerOf } from "#kotlin/structure";
import { hasType } from "#kotlin/types";
import { singularOf } from "#languages/naming";
import { detect } from "#rules/detector";
import { safeFix, unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { removeLines, replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  for_statement(loop, report) {
    const reads = elementReadsOf(loop);
    const items = lookupOf(reads[0])?.container;
    const owner = functionAround(loop);
    if (
      owner &&
      (hasModifier(owner, "inline") || /draw|measure|layout/i.test(owner.get("name")?.text ?? ""))
    )
      return;
    if (items) {
      const needsIndex = reads.length < (declaredBy(loop)?.references.length ?? 0);
      if (isIndexedOnPurpose(loop, items, reads, needsIndex)) return;
      report(
        headerOf(loop),
        `Loop over ${quote(needsIndex ? `${items.text}.withIndex()` : items)} instead of fetching each element by its index.`,
        () => overElements(loop, items, reads, needsIndex),
      );
      return;
    }
    const [step, iterable, variable] = [
      bodyOf(loop).at(-1),
      loop.get("iterable"),
      loop.get("variable"),
    ];
    const counter = step && incrementedBy(step);
    if (
      !step ||
      !iterable ||
      !variable?.is("variable_declaration") ||
      !isFreshAt(counter, loop) ||
      counter.value?.text !== "0" ||
      counter.annotatedType
    )
      return;
    if (
      writesOf(counter).length > 1 ||
      counter.references.length < 2 ||
      loop.has("continue_expression")
    )
      return;
    if (
      !counter.references.every(
        (it) => loop.contains(it) && !iterable.contains(it) && !isDeferredIn(it, loop),
      ) ||
      hasType(iterable, MAPS)
    )
      return;
    report(headerOf(loop), `Let \`withIndex()\` keep ${quote(counter.name)} for you.`, () =>
      isIterable(iterable)
        ? safeFix(
            "Use `withIndex()`",
            removeLines(counter.owner),
            replace(variable, `(${counter.name.text}, ${variable.text})`),
            replace(iterable, `${asReceiver(iterable)}.withIndex()`),
            removeLines(step),
          )
        : undefined,
    );
  },
});

function isIndexedOnPurpose(
  loop: Node,
  items: Node,
  reads: readonly Node[],
  needsIndex: boolean,
): boolean {
  const isGrid = reads.some((it) => lookupOf(it.parent)?.container === it);
  // A lambda that runs later fetches whatever is at that place by then.
  if (isGrid || reads.some((it) => isDeferredIn(it, loop))) return true;
  if (needsIndex) return loop.get("iterable")?.get("member")?.text === "indices";
  if (hasType(items, ARRAYS) || hasType(items, "String")) return false;
  // An object's list is walked by index to spare an iterator, which a callback's change would break.
  if (isKeptByObject(items) && /\.(?:indices|lastIndex)$/.test(loop.get("iterable")?.text ?? ""))
    return true;
  // Naming the element is the usual way to walk a list without allocating an iterator.
  return hasType(items, LISTS) && (aliasOf(loop, reads) ?? laterAliasOf(loop, reads)) !== undefined;
}

/** A property, or a local that stands for one. */
function isKeptByObject(items: Node): boolean {
  const variable = declarationOf(items);
  const source = (variable?.kind === "local" && variable.value) || items;
  return source.is("navigation_expression") || declarationOf(source)?.kind === "property";
}

/** The `val item = items[i]` that opens the loop, where nothing else fetches the element. */
function aliasOf(loop: Node, reads: readonly Node[]): Declaration | undefined {
  const [first] = bodyOf(loop);
  return reads.length === 1 && first?.get("value") === reads[0] && first?.part("val")
    ? declaredBy(first)
    : undefined;
}

/** A `val` for the element anywhere in the loop, whose name the loop variable can take over. */
function laterAliasOf(loop: Node, reads: readonly Node[]): Declaration | undefined {
  const [read, again] = reads;
  const alias = read?.field === "value" && read.parent?.part("val") && declaredBy(read.parent);
  if (!alias || again) return undefined;
  const namesakes = loop.findAll("identifier").filter(({ text }) => text === alias.name.text);
  const isCaptured = namesakes.some((it) => it !== alias.name && !alias.references.includes(it));
  return isCaptured ? undefined : alias;
}

function dropAlias({ owner, name }: Declaration): Edit | undefined {
  return owner.is("when_subject") ? replace(owner, `(${name.text})`) : removeLines(owner);
}

function overElements(
  loop: Node,
  items: Node,
  reads: readonly Node[],
  needsIndex: boolean,
): Fix | undefined {
  const [index, range] = [loop.get("variable"), loop.get("iterable")];
  if (!index || !range) return undefined;
  const alias = aliasOf(loop, reads) ?? laterAliasOf(loop, reads);
  const name =
    alias?.owner.get("variable")?.text ??
    freshName(
      loop,
      hasType(items, "String") ? "char" : (singularOf(lastNameOf(items).text) ?? "item"),
      "element",
    );
  return unsafeFix(
    "Loop over the elements",
    `nothing changes ${quote(items)} during the loop`,
    replace(index, needsIndex ? `(${index.text}, ${name})` : name),
    replace(range, needsIndex ? `${items.text}.withIndex()` : items.text),
    alias ? dropAlias(alias) : reads.map((read) => replace(read, name)),
  );
}
