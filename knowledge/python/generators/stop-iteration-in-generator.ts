import { bindingAbove } from "#python/bindings";
import { argumentsOf, callsTo, callTaking, isCallTo, plainArgumentsOf } from "#python/calls";
import { isOnlyTested } from "#python/conditions";
import { isGenerator, nameOf } from "#python/functions";
import { isParameter, unresolvedNamesOf, variableOf } from "#python/scopes";
import { functionAround } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    for (const name of unresolvedNamesOf(tree).get("StopIteration") ?? []) {
      const raised = name.field === "function" ? (name.parent as Node) : name;
      const statement = raised.parent as Node;
      if (!statement.is("raise_statement") || raised.index !== 0 || !escapesGenerator(statement))
        continue;
      report(
        statement,
        "In a generator this becomes a `RuntimeError`. Use `return` to finish.",
        () => {
          const [value, extra] = plainArgumentsOf(raised) ?? [];
          if (extra || argumentsOf(raised).length > (value ? 1 : 0)) return undefined;
          if (value && functionAround(statement)?.part("async")) return undefined;
          const edit = value
            ? rewrite(statement, "return $VALUE", { VALUE: value })
            : replace(statement, "return");
          return unsafeFix("Use `return`", "the generator should simply end here", edit);
        },
      );
    }
    for (const call of callsTo(tree, "next")) {
      const [iterator, fallback] = argumentsOf(call);
      if (!iterator || fallback || !escapesGenerator(call) || !mayBeEmpty(iterator, call)) continue;
      report(
        call,
        `If ${quote(iterator)} has run out, this generator raises \`RuntimeError\`. Give \`next\` a default, or catch \`StopIteration\`.`,
      );
    }
  },
});

function escapesGenerator(node: Node): boolean {
  const definition = functionAround(node);
  if (!definition || !isGenerator(definition)) return false;
  return !node.ancestors().some((outer) => {
    if (!definition.contains(outer)) return false;
    if (outer.is("with_statement"))
      return /StopIteration/.test(outer.part("with_clause")?.text ?? "");
    const isGuarded = outer.is("try_statement") && outer.get("body")?.contains(node);
    return (
      isGuarded &&
      outer
        .childrenOfKind("except_clause")
        .some((it) => CATCHES.test(it.get("value")?.text ?? "Exception"))
    );
  });
}

const CATCHES = /\b(?:StopIteration|Exception|BaseException)\b/;

/** Only an iterator over the caller's data is known to be able to run out. */
function mayBeEmpty(iterator: Node, call: Node): boolean {
  // The callers of a private helper are at hand, and may never pass an empty one.
  if (/^_[^_]/.test(nameOf(functionAround(call) as Node))) return false;
  const source = bindingAbove(variableOf(iterator)?.bindings ?? [], call)?.value ?? iterator;
  if (source.is("identifier")) return isParameter(iterator);
  if (!isCallTo(source, "iter") || argumentsOf(source).length > 1) return false;
  const items = argumentsOf(source)[0];
  const isChecked = variableOf(items)?.reads.some(
    (it) => it.start < call.start && (isOnlyTested(it) || isCallTo(callTaking(it), "len")),
  );
  return isParameter(items) && !isChecked;
}
