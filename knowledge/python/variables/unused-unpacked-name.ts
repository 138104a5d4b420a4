import type { Binding } from "#python/bindings";
import { isCallTo, plainArgumentsOf } from "#python/calls";
import { rename } from "#python/editing";
import { isConstant } from "#python/literals";
import { isDynamic, plainVariablesOf } from "#python/scopes";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";
import { removeListItem } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    for (const variable of plainVariablesOf(tree)) {
      const { name, reads, bindings, scope } = variable;
      const [first] = bindings;
      if (reads.length > 0 || !first || /^_|dummy|unused|ignore|junk/.test(name)) continue;
      if (
        !bindings.every(
          ({ kind, isUnpacked }) => kind === "for" || (isUnpacked && scope.kind === "function"),
        )
      )
        continue;
      if (isDynamic(scope)) continue;
      const counted = bindings.length === 1 ? countedBy(first) : undefined;
      const advice = counted
        ? "Drop `enumerate` and loop over the items."
        : "Start its name with `_` to say so.";
      report(first.name, `${quote(name)} is never read. ${advice}`, () =>
        counted
          ? unsafeFix(
              "Drop `enumerate`",
              "the index was not meant to be used",
              removeListItem(first.name),
              rewrite(first.owner.get("right") as Node, "$ITEMS", { ITEMS: counted }),
            )
          : unsafeFix(
              `Rename to ${quote(`_${name}`)}`,
              "it was not meant to be used",
              rename(variable, `_${name}`),
            ),
      );
    }
  },
});

/** The `items` of `for name, item in enumerate(items)`. */
function countedBy({ name, owner }: Binding): Node | undefined {
  const call = owner.is("for_statement") ? owner.get("right") : undefined;
  const isIndex =
    name.index === 0 && name.parent?.is("pattern_list") && name.parent.parts.length === 3;
  if (!isIndex || !isCallTo(call, "enumerate") || name.next?.is("list_splat_pattern"))
    return undefined;
  const [items, start] = plainArgumentsOf(call) ?? [];
  return !start || isConstant(start) ? items : undefined;
}
