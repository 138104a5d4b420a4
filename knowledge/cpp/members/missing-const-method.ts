import { methodCallOf } from "#cpp/calls";
import { accessOf, ancestorsOf, classesOf, methodsNamed } from "#cpp/classes";
import { couldBeConst, isOnlyRead, isOnlyReadThrough, targetCouldBeConst } from "#cpp/constness";
import { isTestFile } from "#cpp/files";
import {
  definedFunctionsOf,
  definitionOf,
  functionsNamed,
  hasUnseenClass,
  isCoroutine,
  operatorDefinedBy,
  type FunctionInfo,
  type Parameter,
} from "#cpp/functions";
import { hasAnonymousMembers } from "#cpp/hierarchies";
import { CONTAINERS } from "#cpp/library";
import { objectUsesIn } from "#cpp/own-members";
import { isPure } from "#cpp/purity";
import { declarationOf, declarationsNamed, isObscured, variableOf } from "#cpp/scopes";
import { allDeclarationsOf, isCalledFromOutside, isNamedAsValue } from "#cpp/signatures";
import { isArithmetic, isOneOf, isPointer, spelledType, type Type } from "#cpp/spelled-types";
import { operatorOf, returnedValueOf, soleStatementOf } from "#cpp/structure";
import { candidatesOf, typeOf } from "#cpp/types";
import { hasHiddenCode, hasTrailingMacro } from "#cpp/unseen-code";
import { mayBeVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const PROTOCOL =
  /^await_|^operator\s*(?:[-+*/%&|^]|<<|>>)?=$|\+\+|--|_suspend$|^(?:get_return_object|return_void|return_value|yield_value|unhandled_exception|begin|end)$/;

const COMPARISONS = words("== != < > <= >= <=>");
const SETTER =
  /^(?:[sS]et|[rR]eset|[cC]lear|[aA]dd|[rR]emove|[sS]tore|[aA]ssign|[rR]eserve|[rR]esize)(?![a-z])/;
const GETTER = /^(?:[gG]et|[iI]s|[hH]as)[A-Z_]|^(?:size|length|empty|count)$/;

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const { name } of definedFunctionsOf(tree).filter(isGetterOfUnseenClass))
      report(name, messageFor(name));
    for (const info of classesOf(tree)) {
      for (const method of info.methods) {
        const { name, isConst, isStatic, role } = method;
        if (isConst || isStatic || role === "constructor" || role === "destructor") continue;
        const definition = definitionOf(method);
        if (methodsNamed(info, name.text).some((it) => it.isConst) || mayBeVirtual(method))
          continue;
        if (!definition && !method.ending && COMPARISONS.has(operatorDefinedBy(method) ?? ""))
          report(name, `Without \`const\`, ${quote(name)} cannot compare a const object.`);
        if (!definition?.body) continue;
        if (
          name.text === "begin" &&
          forwardsToContainer(definition) &&
          accessOf(method.node) === "public"
        ) {
          report(
            name,
            `A const ${quote(info.name)} cannot be looped over. Add const overloads of \`begin\` and \`end\`.`,
          );
        }
        if (PROTOCOL.test(name.text) || handsOutAccess(method) || !leavesObjectAlone(definition))
          continue;
        if (changesSomethingElse(definition)) continue;
        if (hasAnonymousMembers(info) || isCalledFromOutside(definition)) continue;
        // It stands in for the base's function, and keeps that one's signature.
        if (ancestorsOf(info).some((base) => methodsNamed(base, name.text).length > 0)) continue;
        if (
          isNamedAsValue(method) ||
          hasTrailingMacro(method) ||
          method.declarator.part("ref_qualifier")
        )
          continue;
        report(name, messageFor(name), () =>
          unsafeFix(
            "Add `const`",
            "it is not meant to change the object",
            allDeclarationsOf(method)?.map(({ declarator }) =>
              insertAfter(declarator.get("parameters") as Node, " const"),
            ),
          ),
        );
      }
    }
  },
});

function messageFor(name: Node): string {
  return `${quote(name)} does not change its object. Mark it \`const\`.`;
}

/** It only returns a value made of names that this file does not declare, which are then its members. */
function isGetterOfUnseenClass(info: FunctionInfo): boolean {
  const { node, name, isConst, returnType } = info;
  if (isConst || !hasUnseenClass(info) || !asksQuestion(info) || handsOutAccess(info)) return false;
  const value = returnedValueOf(soleStatementOf(node));
  if (!value || !isPure(value) || returnType?.name === "auto") return false;
  const members = value
    .findAll("identifier")
    .filter((it) => it.field !== "function" && variableOf(it)?.kind !== "parameter");
  // A static member would be defined in this file.
  const isMember = (it: Node): boolean =>
    !/^(?:[sg]_|k?[A-Z])/.test(it.text) &&
    it.field !== "name" &&
    declarationsNamed(it.tree, it.text).every(({ kind }) => kind !== "global");
  // `Name::` may also be a namespace, unless the file shows a constructor.
  const isOfClass =
    info.role === "operator" ||
    functionsNamed(node.tree, info.className ?? "").some(({ role }) => role === "constructor");
  return (
    (members.length > 0 || value.has("this")) &&
    members.every(isMember) &&
    isOfClass &&
    !hasTrailingMacro(info) &&
    !functionsNamed(node.tree, name.text).some((it) => it.isConst)
  );
}

function asksQuestion(info: FunctionInfo): boolean {
  const operator = operatorDefinedBy(info);
  if (!operator) return GETTER.test(info.name.text);
  return info.parameters.length < 2 && (COMPARISONS.has(operator) || operator === "*");
}

function handsOutAccess({ returnType: type, role, name }: FunctionInfo): boolean {
  if (!type)
    return (
      role !== "conversion" || /[*&]/.test(name.text) || !isArithmetic(spelledType(name, name))
    );
  const isIndirect = type.reference !== "" || type.pointers > 0 || isOneOf(type, "std::span");
  return (
    (isIndirect && !type.isConst && !type.name.endsWith("ostream")) ||
    type.name === "decltype" ||
    isUnknownTemplate(type) ||
    /iterator|reference|pointer/i.test(type.name)
  );
}

/** Iterators, views and handles are usually templates, and their copies can change the original. */
function isUnknownTemplate({ name, args, definition, isConst }: Type): boolean {
  return args.length > 0 && !definition && !isConst && !/^(?:std::|Q[A-Z])/.test(name);
}

function leavesObjectAlone(method: FunctionInfo): boolean {
  const { node, parameters, returnType } = method;
  const uses = objectUsesIn(node);
  // Sets and maps call their comparator on a const object.
  const isComparator =
    operatorDefinedBy(method) === "()" && parameters.length === 2 && isOneOf(returnType, "bool");
  return (
    (uses.length > 0 || isComparator) &&
    uses.every(isHarmless) &&
    !hasHiddenCode(node) &&
    !isCoroutine(node)
  );
}

function isHarmless(use: Node): boolean {
  if (use.is("this")) return operatorOf(use.parent) === "*" && couldBeConst(use.parent as Node);
  const member = declarationOf(use);
  if (member?.kind === "field") return !isObscured(member) && couldBeConst(use);
  const call = use.closest("call_expression");
  const candidates = call?.get("function")?.contains(use) ? candidatesOf(call) : [];
  if (!call || candidates.length === 0 || !candidates.every(({ isConst }) => isConst)) return false;
  // A const function may still hand out a way to change the object.
  const result = typeOf(call);
  if (!result || result.isConst) return true;
  if (isPointer(result)) return targetCouldBeConst(call, new Set(), true);
  return !result.reference || couldBeConst(call);
}

/** It works on an argument or sets something elsewhere: an action, which `const` would not describe. */
function changesSomethingElse({ node, name, parameters, returnType }: FunctionInfo): boolean {
  const isWorkedOn = ({ type, declaration }: Parameter): boolean => {
    if (!type || !declaration || type.name.endsWith("stream")) return false;
    if (type.pointers > 1) return true;
    if (type.isConst) return false;
    return type.reference
      ? !isOnlyRead(declaration)
      : isPointer(type) && !isOnlyReadThrough(declaration);
  };
  const writesThrough = (assignment: Node): boolean =>
    ["*", "->"].includes(operatorOf(assignment.get("left")) ?? "");
  return (
    parameters.some(isWorkedOn) ||
    (isOneOf(returnType, "void") &&
      (SETTER.test(name.text) || node.findAll("assignment_expression").some(writesThrough)))
  );
}

function forwardsToContainer({ node }: FunctionInfo): boolean {
  const call = methodCallOf(soleStatementOf(node)?.children[0]);
  const container = typeOf(call?.receiver);
  return call?.name === "begin" && isOneOf(container, CONTAINERS) && !container?.reference;
}
