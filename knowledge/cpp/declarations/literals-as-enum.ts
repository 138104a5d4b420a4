import { accessesNamed } from "#cpp/calls";
import { isVariable } from "#cpp/declarations";
import { STRINGS } from "#cpp/library";
import { declarationsOf } from "#cpp/scopes";
import { isInteger, isOneOf } from "#cpp/spelled-types";
import { bodyOf, operatorOf } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

const FEWEST_CASES = 3;
const CODES = ["number_literal", "string_literal"];

export default detect("function", {
  file({ tree }, report) {
    for (const variable of declarationsOf(tree)) {
      const { kind, name, initializer } = variable;
      if (!isVariable(variable) || kind === "parameter" || (initializer && !initializer.is(CODES)))
        continue;
      if (kind !== "field" && variable.references.length < FEWEST_CASES) continue;
      const named = kind === "field" ? accessesNamed(tree, name.text) : [];
      if (!named.every(codesAt)) continue;
      const accesses = named.filter((it) => !it.get("argument")?.is("this"));
      const uses = [...variable.references, ...accesses].map((it) =>
        it.field === "field" ? (it.parent as Node) : it,
      );
      if (uses.length < FEWEST_CASES || !uses.every(codesAt)) continue;
      const codes = uses.map(codesAt);
      const distinct = new Set(
        [initializer ?? [], ...codes].flatMap((it) => it ?? []).map(({ text }) => text),
      );
      const isSet = uses.some((it) => operatorOf(it.parent) === "=");
      const isTested = uses.some((it) => operatorOf(it.parent) !== "=");
      const type = declaredTypeOf(variable);
      if (
        distinct.size < FEWEST_CASES ||
        !isSet ||
        !isTested ||
        !(isInteger(type) || isOneOf(type, STRINGS))
      )
        continue;
      report(
        name,
        `${quote(name)} only picks among ${distinct.size} cases. Name them with an \`enum class\`.`,
      );
    }
  },
});

/** The literals that a use sets or tests for; undefined for any other use. */
function codesAt(use: Node): Node[] | undefined {
  const user = use.parent as Node;
  if (user.parent?.is("switch_statement")) {
    const labels = bodyOf(user.parent).flatMap((it) => it.get("value") ?? []);
    return labels.every((it) => it.is(CODES)) ? labels : undefined;
  }
  const other = use.next ?? use.previous;
  return ["=", "==", "!="].includes(operatorOf(user) ?? "") && other?.is(CODES)
    ? [other]
    : undefined;
}
