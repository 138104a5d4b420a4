import { perNode, perTree } from "#syntax/memo";
import { NO_NODES, type Node } from "#syntax/node";
import { addTo, collect } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { scopeOpenedBy, soleDefinitionOf, variableOf } from "./scopes";
import { unparenthesized } from "./structure";

const SPECIAL_ARGUMENTS = ["keyword_argument", "list_splat", "dictionary_splat"];

/**
 * What a name stands for, through imports and aliases: `numpy.zeros` for `np.zeros`, and `len`
 * for the builtin. Undefined for what the file defines itself, so a shadowed builtin never matches.
 */
export function qualifiedNameOf(node: Node | undefined): string | undefined {
  if (node?.kind === "attribute") {
    const owner = qualifiedNameOf(node.get("object"));
    return owner && `${owner}.${node.get("attribute")?.text}`;
  }
  if (node?.kind !== "identifier") return undefined;
  const bindings = variableOf(node)?.bindings;
  if (!bindings) return node.field === "attribute" ? undefined : node.text;
  const imported = bindings[0]?.imported;
  const isAgreed = imported && bindings.every((binding) => binding.imported === imported);
  return isAgreed ? imported.replace(/^builtins\./, "") : undefined;
}

/** The qualified name of what is called, if the node is a call. */
export function calleeOf(node: Node | undefined): string | undefined {
  const call = unparenthesized(node);
  return call?.kind === "call" ? callsOf(call.tree).callees.get(call.order) : undefined;
}

export function isCallTo(node: Node | undefined, ...callees: string[]): boolean {
  return callees.includes(calleeOf(node) ?? "");
}

/** Every call of these functions in the file. Far quicker than visiting every call. */
export function callsTo(tree: Tree, ...callees: string[]): Node[] {
  return collect(callsOf(tree).byCallee, callees);
}

export interface MethodCall {
  readonly call: Node;
  readonly receiver: Node;
  readonly name: string;
  readonly args: readonly Node[];
}

/** Reads `receiver.name(args)`. The receiver may be a module. */
export function methodCallOf(node: Node | undefined): MethodCall | undefined {
  const call = unparenthesized(node);
  return call?.kind === "call" ? callsOf(call.tree).methodCalls.get(call.order) : undefined;
}

/** The `receiver.name(args)` around a receiver. */
export function methodCalledOn(receiver: Node): MethodCall | undefined {
  return receiver.field === "object" ? methodCallOf(receiver.parent?.parent) : undefined;
}

/** Whether a node is the `name` of `receiver.name(args)`. */
export function isMethodName(leaf: Node): boolean {
  return leaf.field === "attribute" && leaf.parent?.field === "function";
}

/** Every call of methods with these names in the file. */
export function methodCallsNamed(tree: Tree, ...names: string[]): MethodCall[] {
  return collect(callsOf(tree).byMethod, names);
}

/** All arguments, keywords and starred ones included. */
export function argumentsOf(call: Node | undefined): readonly Node[] {
  const list = unparenthesized(call)?.get("arguments");
  return list?.is("generator_expression") ? [list] : (list?.children ?? NO_NODES);
}

/** The arguments, if none of them is a keyword or starred. */
export function plainArgumentsOf(call: Node | undefined): readonly Node[] | undefined {
  const args = argumentsOf(call);
  return args.some((argument) => argument.is(SPECIAL_ARGUMENTS)) ? undefined : args;
}

/** The value given for a parameter, by position or by keyword. Use -1 for a keyword-only one. */
export function argumentOf(
  call: Node | undefined,
  position: number,
  keyword?: string,
): Node | undefined {
  const args = argumentsOf(call);
  const named = args.find((it) => it.is("keyword_argument") && it.get("name")?.text === keyword);
  if (named) return named.get("value");
  return args.slice(0, position + 1).some((it) => it.is(SPECIAL_ARGUMENTS))
    ? undefined
    : args[position];
}

/** An argument without its keyword. */
export function valuePassedBy(argument: Node): Node {
  return argument.is("keyword_argument") ? (argument.get("value") as Node) : argument;
}

/** The call that takes a node as an argument, by position or keyword. */
export function callTaking(argument: Node): Node | undefined {
  const holder = argument.parent?.is("keyword_argument") ? argument.parent : argument;
  const list = holder.field === "arguments" ? holder : holder.parent;
  return list?.field === "arguments" ? list.parent : undefined;
}

/** The call of this function around an argument, or the node itself if there is none. */
export function withCallTo(argument: Node, callee: string): Node {
  const call = callTaking(argument);
  return call && isCallTo(call, callee) ? call : argument;
}

/** The `def` in this file that a call reaches: by its name, or as a method through `self`. */
export const definitionCalledBy = perNode((call): Node | undefined => {
  const method = methodCallOf(call);
  if (!method) return soleDefinitionOf(variableOf(call.get("function")), "function");
  const [receiver] = variableOf(method.receiver)?.bindings ?? [];
  if (receiver?.kind !== "parameter" || !["self", "cls"].includes(receiver.name.text))
    return undefined;
  const owner = receiver.name.closest("class_definition");
  return owner && soleDefinitionOf(scopeOpenedBy(owner).variables.get(method.name), "function");
});

const callsOf = perTree((tree) => {
  const callees = new Map<number, string>();
  const byCallee = new Map<string, Node[]>();
  const methodCalls = new Map<number, MethodCall>();
  const byMethod = new Map<string, MethodCall[]>();
  for (const call of tree.ofKind("call")) {
    const target = call.get("function");
    const callee = qualifiedNameOf(target);
    if (callee) {
      callees.set(call.order, callee);
      addTo(byCallee, callee, call);
    }
    const receiver = target?.get("object");
    const name = target?.get("attribute")?.text;
    if (!receiver || !name) continue;
    const method = { call, receiver, name, args: argumentsOf(call) };
    methodCalls.set(call.order, method);
    addTo(byMethod, name, method);
  }
  return { callees, byCallee, methodCalls, byMethod };
});
