import { perTree } from "#syntax/memo";
import { NO_NODES, type Node } from "#syntax/node";
import { addTo, collect } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { HEADERS } from "./library";
import { qualifiedNameOf } from "./scopes";
import { operatorOf, unparenthesized, unqualified } from "./structure";

/** The name of the function called, as `qualifiedNameOf` gives it: `std::move`, `static_cast`, `helper`. */
export function calleeOf(node: Node | undefined): string | undefined {
  const call = unparenthesized(node);
  return call?.kind === "call_expression" ? callsOf(call.tree).callees.get(call) : undefined;
}

export function isCallTo(node: Node | undefined, ...callees: string[]): boolean {
  return callees.includes(calleeOf(node) ?? "");
}

/** Whether the node calls a function of `<algorithm>`. */
export function isAlgorithmCall(node: Node | undefined): boolean {
  return HEADERS.get(calleeOf(node)?.replace("std::", "") ?? "") === "algorithm";
}

/** Every call of these functions in the file. Far quicker than visiting every call. */
export function callsTo(tree: Tree, ...callees: string[]): Node[] {
  return collect(callsOf(tree).byCallee, callees);
}

export interface MethodCall {
  readonly call: Node;
  readonly receiver: Node;
  readonly name: string;
  readonly isArrow: boolean;
  readonly args: readonly Node[];
}

/** Reads `receiver.name(args)` or `receiver->name(args)`. */
export function methodCallOf(node: Node | undefined): MethodCall | undefined {
  const call = unparenthesized(node);
  return call?.kind === "call_expression" ? callsOf(call.tree).methodCalls.get(call) : undefined;
}

/** The name of the method or function called; empty if the node is no such call. */
export function calledNameOf(node: Node | undefined): string {
  return methodCallOf(node)?.name ?? calleeOf(node) ?? "";
}

/** Every call of methods with these names in the file. */
export function methodCallsNamed(tree: Tree, ...names: string[]): MethodCall[] {
  return collect(callsOf(tree).byMethod, names);
}

/** Of a call or a `new` expression. */
export function argumentsOf(call: Node | undefined): readonly Node[] {
  return unparenthesized(call)?.get("arguments")?.children ?? NO_NODES;
}

/** The `T` in `f<T>(…)`, as `type_descriptor` nodes or expressions. */
export function templateArgumentsOf(call: Node): readonly Node[] {
  const target = call.get("function");
  const holder = target && unqualified(target.get("field") ?? target).parent;
  return holder?.part("template_argument_list")?.children ?? NO_NODES;
}

/** The call that takes a node as an argument. */
export function callTaking(argument: Node): Node | undefined {
  const call = argument.parent?.is("argument_list") ? argument.parent.parent : undefined;
  return call?.is("call_expression") ? call : undefined;
}

/** Every `something.name` and `something->name` in the file, called or not. */
export function accessesNamed(tree: Tree, name: string): readonly Node[] {
  return accessesOf(tree).get(name) ?? NO_NODES;
}

const accessesOf = perTree((tree) => {
  const accesses = new Map<string, Node[]>();
  for (const access of tree.ofKind("field_expression")) {
    addTo(accesses, unqualified(access.get("field") ?? access).text, access);
  }
  return accesses;
});

const callsOf = perTree((tree) => {
  const callees = new Map<Node, string>();
  const byCallee = new Map<string, Node[]>();
  const methodCalls = new Map<Node, MethodCall>();
  const byMethod = new Map<string, MethodCall[]>();
  for (const call of tree.ofKind("call_expression")) {
    const target = call.get("function");
    const [receiver, field] = [target?.get("argument"), target?.get("field")];
    const callee = qualifiedNameOf(target);
    if (receiver && field) {
      const name = unqualified(field).text;
      const method = {
        call,
        receiver,
        name,
        isArrow: operatorOf(target) === "->",
        args: argumentsOf(call),
      };
      methodCalls.set(call, method);
      addTo(byMethod, name, method);
    } else if (callee) {
      callees.set(call, callee);
      addTo(byCallee, callee, call);
    }
  }
  return { callees, byCallee, methodCalls, byMethod };
});

/** The `value` of `std::move(value)`, or the expression itself. */
export function withoutMove(expression: Node): Node {
  const args = isCallTo(expression, "std::move") ? argumentsOf(expression) : [];
  return args.length === 1 ? (args[0] as Node) : expression;
}

/** The call of a method on the mention. */
export function methodCalledOn(mention: Node): MethodCall | undefined {
  return mention.field === "argument" && mention.parent?.field === "function"
    ? methodCallOf(mention.parent.parent)
    : undefined;
}
