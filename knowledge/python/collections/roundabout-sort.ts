import {
  argumentOf,
  argumentsOf,
  callsTo,
  isCallTo,
  methodCallOf,
  methodCallsNamed,
  plainArgumentsOf,
  qualifiedNameOf,
} from "#python/calls";
import { mentionsOf } from "#python/changes";
import { removeStatements } from "#python/editing";
import { iterationOf, unpackedPartsOf } from "#python/iteration";
import { numberOf } from "#python/literals";
import { hasBuiltin, readsOf, variableOf } from "#python/scopes";
import { assignmentOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  file({ tree }, report) {
    for (const { call, receiver, args } of methodCallsNamed(tree, "sort")) {
      const statement = call.parent as Node;
      const above = statement.is("expression_statement") ? statement.previous : undefined;
      const copy = assignmentOf(above);
      if (!above || copy?.operator !== "=" || !sameCode(copy.target, receiver)) continue;
      const source = sourceOf(copy.value);
      if (!source || !args.every((it) => /^(?:key|reverse)$/.test(it.get("name")?.text ?? "")))
        continue;
      if (mentionsOf(receiver, call).length > 1) continue;
      const code = `sorted(${[source, ...args].map(({ text }) => text).join(", ")})`;
      report(above, `${quote(code)} copies and sorts in one step.`, () =>
        hasBuiltin("sorted", call)
          ? unsafeFix(
              "Use `sorted`",
              "a list is wanted",
              replace(copy.value, code),
              removeStatements(statement),
            )
          : undefined,
      );
    }
    for (const call of callsTo(tree, "sorted")) {
      const pair = argumentsOf(call)[0]?.get("body");
      if (!pair?.is("tuple") || pair.children.length !== 2 || argumentOf(call, -1, "key")) continue;
      if (!sameCode(pair.children[1], pair.next?.get("left")) || !dropsKeys(call)) continue;
      report(call, `The pairs only carry a sort key. Pass \`key=\` and sort the items themselves.`);
    }
  },
});

/** What a new list is a plain copy of. */
function sourceOf(copy: Node): Node | undefined {
  if (isCallTo(copy, "list")) return plainArgumentsOf(copy)?.[0];
  if (copy.is("list_comprehension") && copy.children.length === 2) {
    const loop = iterationOf(copy.children[1] as Node);
    return loop?.target.is("identifier") && sameCode(loop.target, copy.get("body"))
      ? loop.iterable
      : undefined;
  }
  const method = methodCallOf(copy);
  const original =
    method?.name === "copy"
      ? method.receiver
      : copy.get("subscript")?.text === ":"
        ? copy.get("value")
        : undefined;
  if (!original || qualifiedNameOf(original)) return undefined;
  const mayBeArray = typeOf(original) !== "list" && copy.tree.text.includes("numpy");
  return mayBeArray ? undefined : original;
}

function dropsKeys(sorted: Node): boolean {
  const name = sorted.parent?.is("assignment") ? sorted.previous : undefined;
  const uses = name
    ? (variableOf(name)?.reads ?? []).filter((it) => it.start > sorted.end)
    : [sorted];
  const loop = uses.length === 1 ? iterationOf(uses[0]?.parent as Node) : undefined;
  if (!loop) return false;
  const [key] = unpackedPartsOf(loop.target);
  if (key) return key.is("identifier") && readsOf(key, loop.area).length === 0;
  return readsOf(loop.target, loop.area).every(
    (read) => read.field === "value" && numberOf(read.next) === 1,
  );
}
