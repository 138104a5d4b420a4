import { methodCallsNamed, plainArgumentsOf } from "#python/calls";
import { mentionsOf } from "#python/changes";
import { isEnvironmentTest, isOnlyTested } from "#python/conditions";
import { STATEMENTS } from "#python/kinds";
import { numberOf, stringOf } from "#python/literals";
import { isPure, isTrivial } from "#python/purity";
import { variableOf } from "#python/scopes";
import { isSelfInside } from "#python/self-calls";
import { operatorOf, statementOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";
import type { Node } from "#syntax/node";

const FOUND: Readonly<Record<string, Readonly<Record<string, boolean>>>> = {
  find: { "!= -1": true, "> -1": true, ">= 0": true, "== -1": false, "< 0": false },
  count: { "!= 0": true, "> 0": true, ">= 1": true, "== 0": false, "< 1": false },
};
const SEQUENCES = ["str", "list", "tuple"];

export default detect("statement", {
  file({ tree }, report) {
    for (const { call, receiver, name, args } of methodCallsNamed(tree, "find", "count")) {
      const [ITEM] = plainArgumentsOf(call) ?? [];
      const type = typeOf(receiver);
      if (
        !ITEM ||
        args.length > 1 ||
        isSelfInside(receiver, "__contains__") ||
        variableOf(receiver)?.bindings[0]?.kind === "import" ||
        (type && !SEQUENCES.includes(type))
      )
        continue;
      const isBare = name === "count" && type !== undefined && isOnlyTested(call);
      const test = isBare ? call : (call.parent as Node);
      const isFound = isBare || FOUND[name]?.[`${operatorOf(test)} ${numberOf(call.next)}`];
      if (isFound === undefined || (!isBare && !test.is("comparison_operator"))) continue;
      const operator = isFound ? "in" : "not in";
      report(test, `Write ${quote(`${ITEM.text} ${operator} ${receiver.text}`)}.`, () =>
        isPure(ITEM) || isTrivial(receiver)
          ? fixSafeIf(
              type !== undefined,
              `Use \`${operator}\``,
              `${quote(receiver)} is a string or a list`,
              rewrite(test, `$ITEM ${operator} $ITEMS`, { ITEM, ITEMS: receiver }),
            )
          : undefined,
      );
    }
  },
  slice(slice, report) {
    const part = slice.parent as Node;
    const [test, TEXT, AFFIX] = [part.parent as Node, part.get("value"), part.next];
    const operator = operatorOf(test);
    if ((operator !== "==" && operator !== "!=") || !TEXT || !AFFIX || part.children.length > 2)
      return;
    const length = [...(stringOf(AFFIX) ?? "")].length;
    const bounds = slice.text.replace(/\s/g, "").replace(/^0:/, ":");
    const method = { [`:${length}`]: "startswith", [`-${length}:`]: "endswith" }[bounds];
    // A slice of one character is the accepted way to peek at a string that may be empty.
    if (length < 2 || !method || (typeOf(TEXT) ?? "str") !== "str") return;
    // Digits are a field of fixed width, such as a status code or a year.
    if (/^\d+$/.test(stringOf(AFFIX) ?? "")) return;
    if (isEnvironmentTest(test) || isCutOff(TEXT, test) || isSelfInside(TEXT, method)) return;
    const template = `${operator === "!=" ? "not " : ""}$TEXT.${method}($AFFIX)`;
    report(
      test,
      `Use \`${method}\`, which needs no length to be kept in step with ${quote(AFFIX)}.`,
      () =>
        fixSafeIf(
          typeOf(TEXT) === "str",
          `Use \`${method}\``,
          `${quote(TEXT)} is a string`,
          rewrite(test, template, { TEXT, AFFIX }),
        ),
    );
  },
});

/** Where the same statement slices the text again, the lengths are there to be read together. */
function isCutOff(text: Node, test: Node): boolean {
  const statement = statementOf(test);
  return mentionsOf(text, test.closest("elif_clause", STATEMENTS) ?? statement).some(
    (mention) => mention !== text && mention.parent?.get("subscript")?.is("slice"),
  );
}
