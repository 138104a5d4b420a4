import { calleeOf, methodCallOf } from "#cpp/calls";
import { hasAttribute, hasSpecifier, type Declaration } from "#cpp/declarations";
import { isTestFile } from "#cpp/files";
import { CONTAINERS, MUTATORS } from "#cpp/library";
import { EFFECTS, isPure, isPureCall } from "#cpp/purity";
import { declarationOf, declarationsOf, declaredBy, isObscured } from "#cpp/scopes";
import { isOneOf, isScalar, type Type } from "#cpp/spelled-types";
import { functionAround, lastPartOf, operatorOf, withParentheses } from "#cpp/structure";
import { declaredTypeOf, typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { remove, removeLines } from "#syntax/edits";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy, words } from "#syntax/search";

const UNUSED_ON_PURPOSE = /unused|dummy|ignore|discard|^_+$/i;
const QUERY = /^(?:(?:is|has)[A-Z_]|(?:indexOf|lastIndexOf|(?:starts|ends)With|width|height)$)/;
const ACTION = /^(?:read|write|next|take|pop|send|recv|consume|fetch_|f?get(?:c|char)?$)/i;
const ARITHMETIC = words("+ - * / %");

export default detect("function", {
  file({ tree }, report) {
    for (const variable of declarationsOf(tree)) {
      const { kind, owner, name, references } = variable;
      if (kind !== "local" || !references.every(isOverwritten) || !owner.is("declaration"))
        continue;
      if (!owner.parent?.is(["compound_statement", "case_statement"]) || !functionAround(owner))
        continue;
      const type = declaredTypeOf(variable);
      if (
        !isPlainData(type) ||
        (references.length > 0 && type?.reference) ||
        isKeptOnPurpose(variable)
      )
        continue;
      if (isObscured(variable) || hasUnresolvedMention(variable)) continue;
      const state = references.length > 0 ? "is set but never read" : "is never used";
      report(name, `${quote(name)} ${state}. ${adviceFor(variable)}`, () => removal(variable));
    }
  },
});

function adviceFor({ initializer, references }: Declaration): string {
  const values = [initializer, ...references.map(({ parent }) => parent?.get("right"))];
  const effects = values.filter((value) => value && seemsToAct(value));
  if (effects.length === 0) return "Remove it, or use it where you meant to.";
  const kept = effects.some((it) => it?.has("call_expression")) ? "call" : "expression";
  return `Use it where you meant to, or remove it but keep the ${kept} that gives its value, which may have effects.`;
}

function seemsToAct(value: Node): boolean {
  if (isPure(value)) return false;
  return (
    value.has(EFFECTS) ||
    value.findAll("binary_expression").some((it) => ["<<", ">>"].includes(operatorOf(it) ?? "")) ||
    !value.findAll("call_expression").every(seemsToBeQuery)
  );
}

/** A call made for its result alone, going by its name, its object or the sum that it stands in. */
function seemsToBeQuery(call: Node): boolean {
  const method = methodCallOf(call);
  const name = method?.name ?? lastPartOf(calleeOf(call) ?? "");
  if (isPureCall(call) || QUERY.test(name)) return true;
  if (ACTION.test(name) || MUTATORS.has(name)) return false;
  const isOnConstObject =
    method && operatorOf(call.get("function")) === "." && typeOf(method.receiver)?.isConst;
  return isOnConstObject === true || ARITHMETIC.has(operatorOf(withParentheses(call).parent) ?? "");
}

function isOverwritten(mention: Node): boolean {
  return (
    mention.field === "left" &&
    operatorOf(mention.parent) === "=" &&
    mention.parent?.parent?.is("expression_statement") === true
  );
}

/** No destructor does anything that the program could be counting on. */
function isPlainData(type: Type | undefined): boolean {
  if (!type) return false;
  const element = { ...type, dimensions: [] };
  return (
    isScalar(element) ||
    (isOneOf(element, CONTAINERS) &&
      type.args.every((it) => /^\d/.test(it.name) || isPlainData(it)))
  );
}

function isKeptOnPurpose({ owner, name, initializer }: Declaration): boolean {
  if (
    UNUSED_ON_PURPOSE.test(name.text) ||
    /unused|__attribute/i.test(name.tree.lines.textOf(name.line))
  )
    return true;
  // In a test, making the object can be the whole point.
  if (initializer?.is("argument_list") && initializer.has("identifier") && isTestFile(name.tree))
    return true;
  // Such an array is a static assertion from before `static_assert`.
  if (!initializer && owner.has("sizeof_expression")) return true;
  // These exist for the sake of their initializers: to run one once, or to expand a pack.
  if (
    initializer?.has("parameter_pack_expansion") ||
    (hasSpecifier(owner, "static") && initializer && !isPure(initializer))
  )
    return true;
  return (
    hasSpecifier(owner, "volatile") ||
    hasSpecifier(owner, "extern") ||
    hasAttribute(owner, "unused")
  );
}

const namesIn = perNode((scope) =>
  groupBy(scope.findAll(["identifier", "type_identifier"]), ({ text }) => text),
);

/** Code that the grammar misread may use the name without counting as a reference. */
function hasUnresolvedMention({ name, scope }: Declaration): boolean {
  return (
    namesIn(scope)
      .get(name.text)
      ?.some((it) => it.start > name.start && declarationOf(it)?.kind !== "local") ?? false
  );
}

function removal({ owner, name, initializer, references }: Declaration): Fix | undefined {
  if (references.length > 0 || declaredBy(owner).length > 1 || owner.get("type")?.get("body"))
    return undefined;
  const [title, check] = [`Remove ${quote(name)}`, "you did not mean to use it"];
  if (!initializer || isPure(initializer)) return unsafeFix(title, check, removeLines(owner));
  // A bare query is no use as a statement, and nothing proves that it can go.
  if (!seemsToAct(initializer)) return undefined;
  const isStatement = initializer.is(["call_expression", "new_expression"]);
  return isStatement
    ? unsafeFix(title, check, remove({ start: owner.start, end: initializer.start }))
    : undefined;
}
