// Who else depends on a function's signature.
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { addTo } from "#syntax/search";
import { callTaking, isAlgorithmCall, isCallTo, methodCallsNamed } from "./calls";
import { implementsHeader, isHeader } from "./files";
import { counterpartOf, functionsNamed, type FunctionInfo } from "./functions";
import { isInExternC, isInUnnamedNamespace } from "./namespace-scope";
import { includesOf } from "./preprocessor";
import { declarationOf, declarationsOf, isObscured } from "./scopes";
import { unqualified } from "./structure";
import { isSpecialization } from "./templates";
import { mayBeVirtual } from "./virtual-functions";

/** Where the names of functions are handed on instead of called. */
const valueUsesOf = perTree((tree) => {
  const uses = new Map<string, Node[]>();
  const seen = new Set<string>();
  for (const { kind, name, references } of declarationsOf(tree)) {
    if (kind !== "function" || references.length === 0 || seen.has(`${references[0]?.order}`))
      continue;
    seen.add(`${references[0]?.order}`);
    for (let use of references) {
      while ((use.field === "name" || use.field === "field") && use.parent) use = use.parent;
      if (use.field !== "function" && use.field !== "declarator") addTo(uses, name.text, use);
    }
  }
  for (const address of tree.ofKind("pointer_expression")) {
    const name = address.get("argument");
    if (name?.is("qualified_identifier")) addTo(uses, unqualified(name).text, name);
  }
  return uses;
});

export function isNamedAsValue({ name }: FunctionInfo): boolean {
  return valueUsesOf(name.tree).has(name.text);
}

/** Whether the function is handed to something that may insist on its exact type, or run it later. */
export function isCallback({ name }: FunctionInfo): boolean {
  const acceptsAnyCallable = (use: Node): boolean => {
    const call = callTaking(use.parent?.is("pointer_expression") ? use.parent : use);
    return isCallTo(call, "std::bind") || isAlgorithmCall(call);
  };
  return !(valueUsesOf(name.tree).get(name.text) ?? []).every(acceptsAnyCallable);
}

/** Whether something other than the function's own needs may dictate its parameters. */
export function hasFixedSignature(info: FunctionInfo): boolean {
  return isCalledFromOutside(info) || isCallback(info) || mayBeVirtual(info);
}

/** `main`, `extern "C"` functions and specializations. */
export function isCalledFromOutside(info: FunctionInfo): boolean {
  const hasCLinkage = (it: FunctionInfo | undefined): boolean =>
    it !== undefined && isInExternC(it.node);
  return (
    /^(?:w|_t|w?Win|Dll)?[mM]ain$/.test(info.name.text) ||
    isSpecialization(info.node) ||
    (info.node.tree.ofKind("linkage_specification").length > 0 &&
      (hasCLinkage(info) || hasCLinkage(counterpartOf(info))))
  );
}

/** Every declaration of a function, if they are all in this file. */
export function allDeclarationsOf(info: FunctionInfo): FunctionInfo[] | undefined {
  const { node, className, isStatic, isTemplate } = info;
  const other = counterpartOf(info);
  if (other) return [info, other];
  if (!node.is("function_definition")) return undefined;
  if (node.closest("field_declaration_list")) return [info];
  // A declaration that spells its types another way would be left behind.
  if (className !== undefined || functionsNamed(node.tree, info.name.text).some((it) => !it.body))
    return undefined;
  const isHidden = isInUnnamedNamespace(node);
  if (implementsHeader(node.tree) && !isStatic && !isHidden) return undefined;
  const hasOwnHeaders = includesOf(node.tree).some(
    ({ isSystem, header }) => !isSystem || header.includes("/"),
  );
  return isStatic || isTemplate || isHidden || isHeader(node.tree) || !hasOwnHeaders
    ? [info]
    : undefined;
}

/** Every call of a function that no other file can call. Calls of its namesakes may be among them. */
export function allCallsOf(info: FunctionInfo): Node[] | undefined {
  const { node, name, role, className } = info;
  const declared = counterpartOf(info) ?? info;
  const isStatic = className === undefined && (info.isStatic || declared.isStatic);
  if (role !== "plain" || isHeader(node.tree) || isNamedAsValue(info)) return undefined;
  if (!isStatic && !isInUnnamedNamespace(declared.node)) return undefined;
  const declaration = declarationOf(declared.name);
  if (!declaration || isObscured(declaration)) return undefined;
  const onObjects = className === undefined ? [] : methodCallsNamed(node.tree, name.text);
  return [
    ...declaration.references.flatMap((use) => use.closest("call_expression") ?? []),
    ...onObjects.map(({ call }) => call),
  ];
}
