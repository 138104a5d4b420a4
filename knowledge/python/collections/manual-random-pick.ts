import { offsetOf } from "#python/accumulation";
import { storeInto } from "#python/bindings";
import { argumentsOf, callsTo, isCallTo, methodCallOf, plainArgumentsOf } from "#python/calls";
import { mentionsOf } from "#python/changes";
import { mayBeKeyed } from "#python/collection-evidence";
import { importFor } from "#python/imports";
import { mayResize, measuredBy } from "#python/item-changes";
import { numberOf } from "#python/literals";
import { lookupAround } from "#python/lookups";
import { isPure } from "#python/purity";
import { soleValueOf, variableOf } from "#python/scopes";
import { assignmentOf, loopsAround, statementOf } from "#python/structure";
import { typeOf } from "#python/types";
import { targetAssigned } from "#python/value-uses";
import { detect, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  file({ tree }, report) {
    for (const call of callsTo(tree, "random.randint", "random.randrange"))
      checkIndex(call, report);
    for (const call of callsTo(tree, "random.choice")) checkDrawing(call, report);
    for (const call of callsTo(tree, "random.sample")) {
      const [items, size] = argumentsOf(call);
      if (!items || !sameCode(measuredBy(size), items) || typeOf(items) !== "list") continue;
      if (
        !sameCode(assignmentOf(call.parent)?.target, items) ||
        variableOf(items)?.bindings[0]?.kind !== "assignment"
      )
        continue;
      report(call, `${quote(`random.shuffle(${items.text})`)} reorders the list in place.`);
    }
  },
});

function checkIndex(call: Node, report: Report): void {
  const args = plainArgumentsOf(call) ?? [];
  const [start, last] = args.length === 1 ? [undefined, args[0]] : args;
  if (!last || args.length > 2) return;
  const isInclusive = isCallTo(call, "random.randint");
  const { base, offset } = offsetOf(last);
  if (offset !== (isInclusive ? -1 : 0)) return;
  const items = !start || numberOf(start) === 0 ? measuredBy(base) : undefined;
  const lookup = lookupAround(soleReadOf(call) ?? call);
  if (
    items &&
    lookup &&
    sameCode(lookup.get("value"), items) &&
    !storeInto(lookup) &&
    !mayBeKeyed(items)
  ) {
    const isDirect = lookup.contains(call);
    return report(
      isDirect ? lookup : call,
      `${quote(`random.choice(${items.text})`)} picks an item directly.`,
      () => (isDirect && isPure(items) ? useFunction("choice", lookup, items.text) : undefined),
    );
  }
  if (!isInclusive || !start?.is(["integer", "identifier"])) return;
  const bounds = numberOf(start) === 0 ? base.text : `${start.text}, ${base.text}`;
  report(call, `${quote(`randrange(${bounds})`)} leaves out the upper bound for you.`, () =>
    useFunction("randrange", call, bounds),
  );
}

function soleReadOf(value: Node): Node | undefined {
  const name = targetAssigned(value);
  const reads = soleValueOf(name) === value ? variableOf(name)?.reads : undefined;
  return reads?.length === 1 ? reads[0] : undefined;
}

function useFunction(name: string, place: Node, args: string): Fix | undefined {
  const imported = importFor(place, "random", name);
  return (
    imported &&
    unsafeFix(
      `Use \`${name}\``,
      "nothing depends on the exact error or seeded values",
      imported.edits,
      replace(place, `${imported.name}(${args})`),
    )
  );
}

function checkDrawing(call: Node, report: Report): void {
  const [[items], [loop]] = [argumentsOf(call), loopsAround(call)];
  const drawn = assignmentOf(call.parent)?.target;
  if (!items || !loop || !drawn) return;
  const changes = mentionsOf(items, loop).filter(mayResize);
  const removals = changes.map((mention) => methodCallOf(mention.parent?.parent));
  if (!removals.every((it) => it?.name === "remove")) return;
  if (
    !removals.some(
      (it) =>
        it &&
        sameCode(it.args[0], drawn) &&
        statementOf(it.call).parent === statementOf(call).parent,
    )
  )
    return;
  report(
    call,
    `Each pick is searched for and removed from ${quote(items)}. Use \`random.sample\`, or \`shuffle\` once.`,
  );
}
