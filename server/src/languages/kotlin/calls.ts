import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { addTo } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { operatorOf, unparenthesized } from "./expressions";
import { LOOPS } from "./kinds";
import { declarationOf } from "./scopes";

/** `receiver.name(args) { lambda }`, of which only the name is always there. */
export interface Call {
  readonly node: Node;
  readonly name: string;
  readonly nameNode: Node;
  readonly receiver?: Node;
  /** Whether it is made with `?.`. */
  readonly isSafe: boolean;
  /** The values in the parentheses, named or not. */
  readonly args: readonly Node[];
  /** The `lambda_literal` that is the last argument, inside the parentheses or after them. */
  readonly lambda?: Node;
}

export function callOf(node: Node | undefined): Call | undefined {
  const call = unparenthesized(node);
  return call?.kind === "call_expression" ? readCall(call) : undefined;
}

/** Every call with one of these names in the file. Far quicker than visiting every call. */
export function callsNamed(tree: Tree, ...names: string[]): Call[] {
  return names.flatMap((name) => callsByName(tree).get(name) ?? []);
}

/** Whether the node calls one of these names without a receiver, and the file does not declare it. */
export function isLibraryCall(node: Node | undefined, ...names: string[]): boolean {
  const call = callOf(node);
  return (
    call !== undefined &&
    !call.receiver &&
    names.includes(call.name) &&
    !declarationOf(call.nameNode)
  );
}

/** The call that is made on a node: `node.name(…)`. */
export function callOn(receiver: Node): Call | undefined {
  const access = receiver.field === "receiver" ? receiver.parent : undefined;
  return access?.field === "function" ? callOf(access.parent) : undefined;
}

/** The call that takes a value or a lambda as an argument. */
export function callTaking(argument: Node): Call | undefined {
  const holder = argument.parent;
  if (holder?.is("annotated_lambda")) return callOf(holder.parent);
  return holder?.is("value_argument") ? callOf(holder.parent?.parent) : undefined;
}

const readCall = perNode((node): Call | undefined => {
  const target = node.get("function");
  const nameNode = target?.is("navigation_expression") ? target.get("member") : target;
  if (!target || !nameNode?.is("identifier")) return undefined;
  const args = (node.get("arguments")?.children ?? []).flatMap(
    (argument) => argument.get("value") ?? [],
  );
  const last = node.get("lambda")?.children.at(-1) ?? args.at(-1);
  const lambda = last?.is("lambda_literal") ? last : undefined;
  return {
    node,
    name: nameNode.text,
    nameNode,
    receiver: target.get("receiver"),
    isSafe: operatorOf(target) === "?.",
    args,
    lambda,
  };
});

const callsByName = perTree((tree) => {
  const calls = new Map<string, Call[]>();
  for (const node of tree.ofKind("call_expression")) {
    const call = readCall(node);
    if (call) addTo(calls, call.name, call);
  }
  return calls;
});

/** `receiver.name`, called or not: the name of the member that is reached through a node. */
export function memberOn(receiver: Node): string | undefined {
  return receiver.field === "receiver" ? receiver.parent?.get("member")?.text : undefined;
}

/** The names of the calls that follow a node in a chain. */
export function callsAfter(node: Node): Call[] {
  const next = callOn(node);
  return next ? [next, ...callsAfter(next.node)] : [];
}

/** Every call in an area, in reading order. */
export function callsIn(area: Node): Call[] {
  return area.findAll("call_expression").flatMap((node) => callOf(node) ?? []);
}

const MAY_SKIP_OR_REPEAT = ["if_expression", "when_expression", "lambda_literal", ...LOOPS];

/** Whether a statement has no branch, loop or lambda, and finishes no call before it reaches a node. */
export function isReachedFirstIn(node: Node, statement: Node): boolean {
  return (
    !statement.has(MAY_SKIP_OR_REPEAT) &&
    !callsIn(statement).some((call) => call.node.end <= node.start)
  );
}

/** The `receiver.name` of a call; any other node as it is. */
export function accessOf(node: Node): Node | undefined {
  return callOf(node) ? node.get("function") : node;
}

/** Whether a value goes straight into a string template, or to `print` or `println`. */
export function isPrinted(value: Node): boolean {
  return (
    value.parent?.is("interpolation") || isLibraryCall(callTaking(value)?.node, "print", "println")
  );
}
