import { singularOf } from "#languages/naming";
import { replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { freshName, removeStatements } from "./editing";
import { unpackedPartsOf, type Iteration } from "./iteration";
import { DEFINITIONS, ITERATIONS } from "./kinds";
import { outlivesLoop } from "./liveness";
import { lookUp, sharesVariable, variableOf } from "./scopes";
import { assignmentOf, bodyOf } from "./structure";

/** A loop target for the looked-up item, and the edits that use it. Keeps one that the body gives it. */
export function nameLookups(
  loop: Iteration,
  lookups: readonly Node[],
  freeName: string,
): { name: string; edits: Edit[] } {
  const naming = bodyOf(loop.node).find((it) => assignmentOf(it)?.value === lookups[0]);
  const others = lookups.slice(1);
  const name = naming && targetGivenBy(naming, others, loop);
  return naming && name
    ? { name, edits: [removeStatements(naming), ...others.map((it) => replace(it, name))] }
    : { name: freeName, edits: lookups.map((lookup) => replace(lookup, freeName)) };
}

/** Several targets as one, with parentheses around those that unpack. */
export function joinTargets(targets: readonly string[]): string {
  return targets.map((target) => (target.includes(",") ? `(${target})` : target)).join(", ");
}

/** The left side of `name = items[i]`, if the loop's header can do that assignment instead. */
function targetGivenBy(
  naming: Node,
  otherLookups: readonly Node[],
  { node, area }: Iteration,
): string | undefined {
  const { target, operator, annotation } = assignmentOf(naming) ?? {};
  if (!target || operator !== "=" || annotation || node.tree.commentsNear(naming)[0])
    return undefined;
  if (!naming.next || (naming.previous && naming.previous.endLine === naming.line))
    return undefined;
  const earlier = area.children.slice(0, naming.index);
  if (earlier.some((statement) => sharesVariable(target, statement))) return undefined;
  // Further down, a `continue` may skip the assignment for some items.
  const isAtTop = earlier.every((it) => assignmentOf(it)?.value.is("subscript"));
  if (!target.is("identifier")) {
    const parts = unpackedPartsOf(target);
    const isPlain = parts.length > 1 && parts.every((part) => part.is("identifier"));
    return isPlain && isAtTop && otherLookups.length === 0
      ? parts.map(({ text }) => text).join(", ")
      : undefined;
  }
  const variable = variableOf(target);
  if (!variable || (!isAtTop && outlivesLoop(node, target))) return undefined;
  const isSteady = !variable.isRedirected && area.within(variable.writes).length === 1;
  const servesOthers = otherLookups.every((it) => isSteady && lookUp(target.text, it) === variable);
  return servesOthers ? target.text : undefined;
}

/** `row` for `self.rows`, and `x` for `xs`. */
export function singularNameOf(items: Node): string | undefined {
  const { text } = items.get("attribute") ?? items;
  const singular = /^[a-z]s$/.test(text) ? text[0] : singularOf(text);
  return singular !== undefined && /^[a-z]\w*$/i.test(singular) ? singular : undefined;
}

/** A free name for one element of a collection. */
export function elementNameFor(items: Node, place: Node, fallback = "item"): string {
  // The fix of an outer loop over keys or positions may be about to take the same name.
  const isContested = place
    .ancestors()
    .some((it) => it.is(ITERATIONS) && it.get("left")?.is("identifier"));
  const around = isContested ? `inner_${fallback}` : fallback;
  return freshName(place, singularNameOf(items) ?? around, around);
}

/** Whether a name in place of the node would change the meaning: it runs later, or is printed. */
export function resistsRenaming(node: Node, area: Node): boolean {
  const definition = node.closest(DEFINITIONS);
  if (definition && area.contains(definition)) return true;
  return node.closest("interpolation")?.part("=") !== undefined;
}

/** Whether a loop's name for an item could be written in place of a lookup of that item. */
export function canStandFor(item: Node, lookup: Node, area: Node): boolean {
  if (resistsRenaming(lookup, area) || standsBeside(lookup, item)) return false;
  return lookUp(item.text, lookup) === variableOf(item);
}

/** As in `assert_equal(items[i], item)`: the code checks that two ways to an item agree. */
function standsBeside(lookup: Node, item: Node): boolean {
  const { parent } = lookup;
  if (!parent?.is(["argument_list", "comparison_operator"])) return false;
  return parent.children.some((it) => it.is("identifier") && it.text === item.text);
}
