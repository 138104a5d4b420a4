import { emptyCollectionOf } from "#python/accumulation";
import { argumentOf, callsTo, isCallTo, plainArgumentsOf, qualifiedNameOf } from "#python/calls";
import { isShortCollection } from "#python/collection-evidence";
import { freshName } from "#python/editing";
import { isTestFile } from "#python/files";
import { dependsOnItsScope } from "#python/purity";
import { elementTypeOf } from "#python/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { pattern } from "#rules/pattern";
import { rewrite } from "#rules/rewrite";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const ADDING = pattern("lambda $A, $B: $A + $B");

export default detect("statement", {
  file({ tree }, report) {
    for (const call of callsTo(tree, "sum", "functools.reduce", "reduce")) {
      const lists = listsAddedBy(call);
      if (!lists || isShortCollection(lists) || isTestFile(tree)) continue;
      report(
        call,
        `Adding up ${quote(lists)} copies the result at every step. Flatten it in one pass.`,
        () => {
          if (dependsOnItsScope(lists)) return undefined;
          const [item, part] = [
            freshName(call, "item", "element"),
            freshName(call, "part", "group"),
          ];
          const [PART, ...clauses] = lists.children;
          const isInline =
            lists.is(["generator_expression", "list_comprehension"]) &&
            PART?.is(["identifier", "attribute", "subscript", "call"]);
          const loops = clauses.map(({ text }) => text).join(" ");
          const edit = isInline
            ? replace(call, `[${item} ${loops} for ${item} in ${PART?.text}]`)
            : rewrite(call, `[${item} for ${part} in $LISTS for ${item} in ${part}]`, {
                LISTS: lists,
              });
          return unsafeFix("Flatten with a comprehension", "every part is a list", edit);
        },
      );
    }
  },
});

function listsAddedBy(call: Node): Node | undefined {
  if (isCallTo(call, "sum"))
    return emptyCollectionOf(argumentOf(call, 1, "start")) === "list"
      ? argumentOf(call, 0)
      : undefined;
  const [add, lists, start] = plainArgumentsOf(call) ?? [];
  if (start && emptyCollectionOf(start) !== "list") return undefined;
  const name = qualifiedNameOf(add);
  if (name === "list.__add__") return lists;
  const isAddition = name === "operator.add" || name === "operator.concat" || ADDING(add);
  return isAddition && (start || elementTypeOf(lists) === "list") ? lists : undefined;
}
