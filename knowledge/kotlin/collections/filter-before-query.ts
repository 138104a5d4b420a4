import { callOn, callsIn, callsNamed, memberOn } from "#kotlin/calls";
import { operatorOf, withParentheses } from "#kotlin/expressions";
import { importsPackage, isRedefined } from "#kotlin/imports";
import { MAPS, MUTATING_METHODS } from "#kotlin/library";
import { isIterable } from "#kotlin/loops";
import { isPure } from "#kotlin/purity";
import { typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { quote } from "#rules/message";
import { remove, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const QUESTIONS = new Map([
  ["isEmpty", "none"],
  ["isNotEmpty", "any"],
  ["size", "count"],
  ...[...words("any none count first firstOrNull last lastOrNull single singleOrNull")].map(
    (name): [string, string] => [name, name],
  ),
]);

/** Stopping early would also skip an exception. */
const MAY_THROW = /!!|[[/%]| as |\.(?:to[A-Z]|first|last|single|substring|getValue)/;

export default detect("statement", {
  file({ tree }, report) {
    for (const { node, nameNode, receiver, lambda, args, isSafe } of callsNamed(tree, "filter")) {
      const predicate = lambda ?? args[0];
      const filtered = withParentheses(node);
      const [member, query] = [memberOn(filtered) ?? "", callOn(filtered)];
      const question = QUESTIONS.get(member);
      if (
        !question ||
        !receiver ||
        !predicate ||
        (query ? query.lambda || query.args.length > 0 : member !== "size")
      )
        continue;
      if (
        isRedefined(tree, "filter") ||
        !isCollectionLike(receiver, question) ||
        hasEffects(predicate)
      )
        continue;
      const end = (query?.node ?? filtered.parent ?? node).end;
      report(
        nameNode,
        `Use \`${question} { }\` on ${quote(receiver)}, without building a filtered list.`,
        () =>
          predicate.text.includes("@filter") || isSafe !== (operatorOf(filtered.parent) === "?.")
            ? undefined
            : fixSafeIf(
                isIterable(receiver) &&
                  lambda !== undefined &&
                  isPure(lambda) &&
                  ["any", "none", "count"].includes(question) &&
                  !MAY_THROW.test(lambda.text),
                `Use ${quote(question)}`,
                question === "count"
                  ? "the receiver is an ordinary collection"
                  : "the predicate need not run for every element",
                replace(nameNode, question),
                remove({ start: filtered.end, end }),
              ),
      );
    }
  },
});

function isCollectionLike(receiver: Node, question: string): boolean {
  const type = typeOf(receiver);
  if (type && MAPS.has(type.name)) return ["any", "none", "count"].includes(question);
  // The `filter` of a sequence builds nothing.
  if (type) return type.name !== "Sequence" && isIterable(receiver);
  // Streams, optionals, flows and Gradle's file collections have a `filter` of their own.
  return (
    !/stream|\.(?:chars|codePoints|ints|longs|doubles)\(|optional|flow|query|table|Files\.|classpath|\bfiles\b/i.test(
      receiver.text,
    ) &&
    !["java.util.stream", "kotlinx.coroutines.flow", "io.reactivex", "reactor", "org.gradle"].some(
      (it) => importsPackage(receiver.tree, it),
    )
  );
}

function hasEffects(lambda: Node): boolean {
  return (
    lambda.has("assignment") ||
    lambda.text.includes("++") ||
    callsIn(lambda).some(({ name }) => MUTATING_METHODS.has(name) || /^(?:print|delete)/.test(name))
  );
}
