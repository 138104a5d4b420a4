import type { Edit } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { callTaking, type Call } from "./calls";
import { importFor, importsOf, importsPackage } from "./imports";
import { CLASSES, FUNCTIONS } from "./kinds";
import { isInlineLambda, parameterFilledBy } from "./lambdas";
import { COROUTINE_BUILDERS, LAZY_STEPS } from "./library";
import { hasModifier } from "./modifiers";
import { declarationOf, declarationsNamed, memberNamed, type Declaration } from "./scopes";
import { classOfType, declaredTypeOf, hasType, spelledType, targetsOf, typeOf } from "./types";

/** The `suspend` function, or the lambda of a coroutine builder, in which a node certainly runs. */
export function suspendContextOf(node: Node): Node | undefined {
  for (const ancestor of node.ancestors()) {
    if (ancestor.is(FUNCTIONS) || ancestor.is(CLASSES))
      return hasModifier(ancestor, "suspend") && !isGenerator(ancestor) ? ancestor : undefined;
    if (!ancestor.is("lambda_literal")) continue;
    const call = callTaking(ancestor);
    if (call && usesCoroutines(node.tree) && takesSuspendingLambda(call)) return ancestor;
    if (isDeclaredSuspending(ancestor)) return ancestor;
    if (!isInlineLambda(ancestor)) return undefined;
  }
  return undefined;
}

const FLOW = /^(?:Mutable)?(?:State|Shared)?Flow$/;

function takesSuspendingLambda({ name, nameNode, receiver }: Call): boolean {
  if (COROUTINE_BUILDERS.has(name)) return receiver !== undefined || !declarationOf(nameNode);
  return LAZY_STEPS.has(name) && FLOW.test(typeOf(receiver)?.name ?? "");
}

/** A step of `sequence { }` suspends too, but has no job and may not call `delay`. */
function isGenerator(owner: Node): boolean {
  return /^(?:SequenceScope|DeepRecursiveScope)\b/.test(owner.get("receiver")?.text ?? "");
}

/** Whether a node may be in the lambda of `Lock.withLock`, where the compiler forbids suspending. */
export function mayHoldThreadLock(node: Node): boolean {
  return node.ancestors().some((it) => {
    const call = it.is("lambda_literal") ? callTaking(it) : undefined;
    return call?.name === "withLock" && !hasType(call.receiver, "Mutex");
  });
}

/** A pasted fragment has no imports at all, and gets the benefit of the doubt. */
export const usesCoroutines = perTree(
  (tree): boolean => importsOf(tree).length === 0 || importsPackage(tree, "kotlinx.coroutines"),
);

/** Scopes whose coroutines start on Android's main thread. */
export function isMainScope(scope: Node | undefined): boolean {
  return /(?:^|\.)(?:lifecycleScope|viewModelScope)$/.test(scope?.text ?? "");
}

/** The `IO` of `withContext(Dispatchers.IO)`, where the dispatcher is the whole context. */
export function dispatcherOf(call: Call | undefined): string | undefined {
  return /^Dispatchers\.(\w+)(?:\.immediate)?$/.exec(call?.args[0]?.text ?? "")?.[1];
}

export function isBackgroundCall(call: Call): boolean {
  return ["IO", "Default"].includes(dispatcherOf(call) ?? "");
}

const SUSPENDING_FUNCTIONS = words(`
  delay yield withContext withTimeout withTimeoutOrNull coroutineScope supervisorScope awaitAll joinAll
  await awaitCancellation suspendCancellableCoroutine runInterruptible emit emitAll`);
const SUSPENDING_MEMBERS = words("await awaitAll joinAll cancelAndJoin collectLatest");
const SUSPENDING_BY_TYPE = new Map([
  ["join", /^(?:Job|Deferred)$/],
  ["send", /^(?:Send|Broadcast|ConflatedBroadcast)?Channel$/],
  ["receive", /^(?:Receive)?Channel$/],
  ["emit", /^(?:Mutable\w+Flow|FlowCollector)$/],
  ["withLock", /^Mutex$/],
  ["lock", /^Mutex$/],
  ...[...words("collect first firstOrNull last single toList toSet count fold")].map(
    (name): [string, RegExp] => [name, FLOW],
  ),
]);
const BLOCKING_WAITERS = /latch|barrier|condition|cond$|phaser/i;

/** Whether a call is known to suspend. */
export function isSuspendingCall({ name, nameNode, receiver, lambda, args }: Call): boolean {
  const known = targetsOf(nameNode);
  const targets = known.length > 0 || !receiver ? known : indirectTargetsOf(nameNode, receiver);
  if (targets.length > 0) return targets.every(suspendsWhenCalled);
  if (!receiver) return SUSPENDING_FUNCTIONS.has(name);
  if (name === "collect" && lambda) return true;
  const type = typeOf(receiver)?.name ?? "";
  if (SUSPENDING_MEMBERS.has(name))
    return (
      (args.length === 0 || lambda !== undefined) &&
      !BLOCKING_WAITERS.test(receiver.text) &&
      !BLOCKING_WAITERS.test(type)
    );
  return SUSPENDING_BY_TYPE.get(name)?.test(type) ?? false;
}

/** The value behind `value.invoke()`, or the file's extensions of the receiver's type. */
function indirectTargetsOf(name: Node, receiver: Node): readonly Declaration[] {
  const value = name.text === "invoke" ? declarationOf(receiver) : undefined;
  if (value) return [value];
  const type = typeOf(receiver)?.name;
  return type
    ? declarationsNamed(name.tree, name.text).filter(
        ({ kind, owner }) =>
          kind === "function" && spelledType(owner.get("receiver"))?.name === type,
      )
    : [];
}

function suspendsWhenCalled(target: Declaration): boolean {
  if (target.kind === "function") return hasModifier(target.owner, "suspend");
  if (target.annotatedType && hasSuspendType(target.name.parent)) return true;
  const type = classOfType(declaredTypeOf(target), target.name);
  const invoke = type && memberNamed(type, "invoke", true);
  return invoke !== undefined && hasModifier(invoke.owner, "suspend");
}

function hasSuspendType(holder: Node | undefined): boolean {
  return /^[^:]*:\s*\(?suspend\b/.test(holder?.text ?? "");
}

export function importCoroutines(tree: Tree, name: string): Edit[] | undefined {
  return importFor(tree, `kotlinx.coroutines.${name}`);
}

/** A lambda whose variable or parameter, declared in this file, has a `suspend` function type. */
function isDeclaredSuspending(lambda: Node): boolean {
  const call = callTaking(lambda);
  if (call?.name === "suspend") return true;
  return hasSuspendType(call ? parameterFilledBy(lambda) : lambda.parent?.get("variable"));
}
