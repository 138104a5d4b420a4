import { attributesOf } from "#python/attributes";
import { storeInto, type Binding } from "#python/bindings";
import { isOnlyTested } from "#python/conditions";
import { mayOverride } from "#python/inheritance";
import { SCALAR_LITERALS } from "#python/kinds";
import { stringOf } from "#python/literals";
import { accessesByName } from "#python/outside-uses";
import { plainVariablesOf } from "#python/scopes";
import { operatorOf, statementOf } from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const STATES = words("0 1 None");
const WORD_PAIR = /^(?:no yes|n y|false true|off on)$/;

export default detect("function", {
  file({ tree }, report) {
    for (const { name, bindings, reads, scope } of plainVariablesOf(tree)) {
      const [first] = bindings;
      if (!first || reads.length === 0) continue;
      if (
        bindings.length > 1 &&
        isTwoStates(bindings.map(({ value }) => value)) &&
        reads.every(isTest)
      ) {
        report(first.name, `${quote(name)} has only two states. Use \`True\` and \`False\`.`);
      } else if (
        first.kind === "parameter" &&
        bindings.length === 1 &&
        isWordSwitch(first, reads) &&
        !mayOverride(scope.node)
      ) {
        report(
          first.name,
          `${quote(name)} is only compared with one word, so a typo picks the other case. Take a boolean or an enum.`,
        );
      }
    }
  },
  class_definition(definition, report) {
    for (const [name, [first]] of attributesOf(definition)) {
      const uses = accessesByName(definition.tree).get(name) ?? [];
      if (uses.length < 3 || !first?.parent?.get("right")?.is(SCALAR_LITERALS)) continue;
      const stores = uses.filter((use) => storeInto(use));
      const values = stores.map(({ parent }) =>
        parent?.is("assignment") ? parent.get("right") : undefined,
      );
      if (stores[0] !== first || stores.length === uses.length || !isTwoStates(values)) continue;
      if (!uses.every((use) => storeInto(use) || isTest(use))) continue;
      report(first, `${quote(name)} has only two states. Use \`True\` and \`False\`.`);
    }
  },
});

function isTwoStates(values: readonly (Node | undefined)[]): boolean {
  if (!values.every((value) => value?.is(["integer", "none", "string"]))) return false;
  const states = [
    ...new Set(values.map((value) => stringOf(value)?.toLowerCase() ?? value?.text ?? "")),
  ].sort();
  return (
    states.length === 2 &&
    ((states.includes("1") && states.every((state) => STATES.has(state))) ||
      WORD_PAIR.test(states.join(" ")))
  );
}

function comparedWith(read: Node): Node | undefined {
  const other = read.next ?? read.previous;
  return /^(?:==|!=|is|is not)$/.test(operatorOf(read.parent) ?? "") && other?.is(SCALAR_LITERALS)
    ? other
    : undefined;
}

function isTest(read: Node): boolean {
  return isOnlyTested(read) || comparedWith(read) !== undefined;
}

function isWordSwitch({ owner, annotation }: Binding, reads: readonly Node[]): boolean {
  if (!owner.get("value")?.is("string") || (annotation && annotation.text !== "str")) return false;
  if (reads.some((read) => statementOf(read).is("assert_statement"))) return false;
  const compared = new Set(reads.map((read) => stringOf(comparedWith(read))));
  return compared.size === 1 && /^[a-z]{2,}$/i.test([...compared][0] ?? "");
}
