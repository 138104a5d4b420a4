import { accessesNamed, callTaking, methodCallOf } from "#cpp/calls";
import { isRead, usageOf } from "#cpp/changes";
import { accessOf, classesOf, hasHiddenMembers, type ClassInfo } from "#cpp/classes";
import { hasCommentNear } from "#cpp/comments";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { isTestFile } from "#cpp/files";
import { definitionOf, enclosingFunction, functionsNamed, type FunctionInfo } from "#cpp/functions";
import { classOfType, hasUnion } from "#cpp/hierarchies";
import { memberReadFrom, sharesObject } from "#cpp/own-members";
import { hasAlternativeBranches } from "#cpp/preprocessor";
import { declarationsOf, isObscured } from "#cpp/scopes";
import { delegates, initializerArgumentsOf, specialMemberOf } from "#cpp/special-members";
import { isScalar, spelledType } from "#cpp/spelled-types";
import { hasStandard } from "#cpp/standards";
import { functionAround } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { hasHiddenCode } from "#cpp/unseen-code";
import { detect, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote, quoteAll } from "#rules/message";
import { insertAfter } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";

const STARTER = /^(?:start|init|reset|open|begin|set_?up|prepare)/i;
const DELIBERATE = /init|unset|\bset\b|only|valid|lazy|later|filled/i;
const ASKS_FOR_NO_VALUE = /(?:un|no_?|skip_?|default_?)init|for_?overwrite/i;

export default detect("statement", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const info of classesOf(tree)) {
      if (info.fields.length === 0 || maySetOutOfSight(info)) continue;
      const bare = info.fields.filter(needsValue);
      if (
        bare.length === 0 ||
        hasUnion(info) ||
        hasHiddenMembers(info) ||
        hasAlternativeBranches(info.node)
      )
        continue;
      const constructors = info.methods.filter(({ role }) => role === "constructor");
      for (const constructor of constructors.filter(({ node }) => accessOf(node) === "public"))
        checkConstructor(definitionOf(constructor), bare, report);
      if (constructors.length > 0) continue;
      for (const field of bare.filter((it) => isNeverSet(it, info) || isCopiedUnset(it, info))) {
        report(
          field.name,
          `${quote(field.name)} is used while nothing has set it. Give it an initializer.`,
          () => initialize([field]),
        );
      }
    }
  },
});

function maySetOutOfSight({ methods }: ClassInfo): boolean {
  return methods.some(
    (it) =>
      it.role === "plain" && !it.isConst && !it.ending && (definitionOf(it)?.node.isBroken ?? true),
  );
}

function needsValue(field: Declaration): boolean {
  const { initializer, name, owner } = field;
  if (
    initializer ||
    !isScalar(declaredTypeOf(field)) ||
    /pad|reserved|unused|dummy/i.test(name.text)
  )
    return false;
  return !isObscured(field) && !hasCommentNear(owner, DELIBERATE);
}

function checkConstructor(
  constructor: FunctionInfo | undefined,
  bare: Declaration[],
  report: Report,
): void {
  if (
    !constructor?.body ||
    constructor.node.isBroken ||
    /copy|move/.test(specialMemberOf(constructor) ?? "")
  )
    return;
  const { node, name, body } = constructor;
  if (delegates(constructor)) return;
  const unset = bare.filter(
    (field) => !node.containsAny(field.references) && isReadUnguarded(field),
  );
  if (unset.length === 0 || sharesObject(node) || hasHiddenCode(node)) return;
  if (isFirstStepOfOthers(constructor)) return;
  if (constructor.parameters.some((it) => ASKS_FOR_NO_VALUE.test(it.node.text))) return;
  if (hasCommentNear(body, DELIBERATE)) return;
  const names = quoteAll(unset.slice(0, 4).map((it) => it.name));
  report(name, `This constructor leaves ${names} holding garbage. Add an initializer.`, () =>
    initialize(unset),
  );
}

/** Other constructors delegate to it, and go on to set the rest. */
function isFirstStepOfOthers(constructor: FunctionInfo): boolean {
  const { name, parameters } = constructor;
  return functionsNamed(name.tree, name.text).some(
    (other) =>
      other !== constructor &&
      other.body?.has("assignment_expression") &&
      delegates(other) &&
      other.initializers.every((it) => initializerArgumentsOf(it).length === parameters.length),
  );
}

/** Whether some function reads the member without setting it first, or testing whether it was set. */
function isReadUnguarded({ references, name }: Declaration): boolean {
  const firstUses = [...groupBy(references, functionAround).values()].map(
    ([first]) => first as Node,
  );
  const isGuarded = (use: Node): boolean =>
    functionAround(use)
      ?.findAll(["if_statement", "conditional_expression", "switch_statement"])
      .some((test) => (test.get("condition")?.end ?? Infinity) <= use.start) ?? false;
  const isSetElsewhere = [...references, ...accessesNamed(name.tree, name.text)].some(
    (use) =>
      !use.parent?.is("field_initializer") &&
      ["assigned", "escapes"].includes(usageOf(use)) &&
      enclosingFunction(use)?.role !== "constructor",
  );
  const isSetByStarter = references.some(
    (use) => usageOf(use) === "assigned" && STARTER.test(enclosingFunction(use)?.name.text ?? ""),
  );
  return (
    !isSetByStarter &&
    firstUses.some(
      (use) =>
        ["read", "mutated"].includes(usageOf(use)) &&
        !(isSetElsewhere && (isGuarded(use) || /assert/i.test(functionAround(use)?.text ?? ""))),
    )
  );
}

function isNeverSet({ references, owner, name }: Declaration, { node }: ClassInfo): boolean {
  const isSet = (use: Node): boolean => ["assigned", "escapes"].includes(usageOf(use));
  return (
    references.length > 0 &&
    accessOf(owner) === "private" &&
    !node.has("friend_declaration") &&
    ![...references, ...accessesNamed(name.tree, name.text)].some(isSet) &&
    !sharesThis(node) &&
    !instancesOf(node.tree)
      .get(node)
      ?.some((it) => it.initializer || it.kind === "global" || hasSpecifier(it.owner, "static"))
  );
}

function sharesThis(definition: Node): boolean {
  return definition.findAll("this").some(({ parent }) => parent?.is("argument_list"));
}

const instancesOf = perTree((tree) =>
  groupBy(
    declarationsOf(tree).filter(({ kind }) => kind === "local" || kind === "global"),
    (variable) => {
      const type = spelledType(variable.owner, variable.declarator);
      return type?.reference ? undefined : classOfType(type)?.node;
    },
  ),
);

/** A local is filled member by member, this one left out, and then stored or returned. */
function isCopiedUnset({ name }: Declaration, { node }: ClassInfo): boolean {
  const instances = instancesOf(node.tree).get(node);
  // The stored copy may be completed later.
  if (!instances || !accessesNamed(name.tree, name.text).every(isRead)) return false;
  return instances.some((local) => {
    if (
      local.kind !== "local" ||
      local.initializer ||
      !local.owner.is("declaration") ||
      hasSpecifier(local.owner, "static")
    )
      return false;
    const at = local.references.findIndex((use) => memberReadFrom(use) === undefined);
    const copy = local.references[at];
    if (!copy || at < 1 || local.references.some((use) => memberReadFrom(use) === name.text))
      return false;
    return (
      copy.parent?.is("return_statement") || methodCallOf(callTaking(copy))?.name === "push_back"
    );
  });
}

function initialize(fields: Declaration[]): Fix | undefined {
  const canTakeOne = ({ owner }: Declaration): boolean =>
    hasStandard(owner.tree, 14) && !owner.has("bitfield_clause") && !hasHiddenCode(owner);
  return unsafeFix(
    "Initialise to zero",
    "zero is the right first value",
    fields.map((field) =>
      canTakeOne(field) ? insertAfter(field.declarator ?? field.name, "{}") : undefined,
    ),
  );
}
