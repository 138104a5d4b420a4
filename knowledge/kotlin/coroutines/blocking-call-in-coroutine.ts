import { callOf, callsNamed, callTaking, type Call } from "#kotlin/calls";
import {
  dispatcherOf,
  importCoroutines,
  isMainScope,
  mayHoldThreadLock,
  suspendContextOf,
} from "#kotlin/coroutines";
import { isTestFile } from "#kotlin/files";
import { isImported } from "#kotlin/imports";
import { FUNCTIONS, JUMPS } from "#kotlin/kinds";
import { isLazyStep } from "#kotlin/lambdas";
import { INLINE_FUNCTIONS } from "#kotlin/library";
import { hasModifier } from "#kotlin/modifiers";
import { memberUsesNamed } from "#kotlin/scopes";
import { typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const FILE = /^File$/;
const BLOCKING_ON = new Map([
  ["readText", /^(?:File|URL)$/],
  ["readBytes", /^(?:File|URL)$/],
  ["readLines", FILE],
  ["writeText", FILE],
  ["writeBytes", FILE],
  ["appendText", FILE],
  ["openStream", /^URL$/],
  ["executeQuery", /Statement$/],
  ["executeUpdate", /Statement$/],
  ["get", /^(?:Completable)?Future$/],
]);

export default detect("statement", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const { parent: reference } of memberUsesNamed(tree, "sleep")) {
      const taker = reference?.text === "Thread::sleep" ? callTaking(reference) : undefined;
      if (
        reference &&
        taker &&
        INLINE_FUNCTIONS.has(taker.name) &&
        !isLazyStep(taker) &&
        suspendContextOf(reference)
      )
        report(
          reference,
          `${quote(reference)} blocks this coroutine's thread. Wait with \`delay\`.`,
        );
    }
    for (const call of callsNamed(tree, "sleep")) {
      const isLibrary = call.receiver
        ? /^(?:(?:java\.lang\.)?Thread|TimeUnit\.\w+|SystemClock)$/.test(call.receiver.text)
        : isImported(tree, "java.lang.Thread.sleep");
      if (!isLibrary || !suspendContextOf(call.node)) continue;
      report(
        call.node,
        `${quote(call.node)} blocks this coroutine's thread. Wait with \`delay\`.`,
        () => useDelay(call),
      );
    }
    for (const call of callsNamed(tree, "execute", ...BLOCKING_ON.keys())) {
      if (!isBlockingIo(call) || !mayBeOnMainThread(call.node)) continue;
      report(
        call.node,
        `${quote(call.node)} blocks whichever thread runs this coroutine. Move it into \`withContext(Dispatchers.IO)\`.`,
        () =>
          call.node.has(JUMPS) || mayHoldThreadLock(call.node)
            ? undefined
            : unsafeFix(
                "Move to the I/O dispatcher",
                "it may run on another thread",
                replace(call.node, `withContext(Dispatchers.IO) { ${call.node.text} }`),
                importCoroutines(tree, "Dispatchers"),
                importCoroutines(tree, "withContext"),
              ),
      );
    }
  },
});

function isBlockingIo({ name, receiver }: Call): boolean {
  if (name === "execute") return callOf(receiver)?.name === "newCall";
  return BLOCKING_ON.get(name)?.test(typeOf(receiver)?.name ?? "") ?? false;
}

function mayBeOnMainThread(node: Node): boolean {
  const context = suspendContextOf(node);
  if (!context) return false;
  if (context.is(FUNCTIONS))
    return (
      !hasModifier(context, "private") &&
      !["main", "doWork"].includes(context.get("name")?.text ?? "")
    );
  const builder = callTaking(context);
  if (!builder || builder.args.length > 0) return dispatcherOf(builder) === "Main";
  return builder.receiver
    ? isMainScope(builder.receiver)
    : builder.name === "coroutineScope" && mayBeOnMainThread(builder.node);
}

function useDelay({ node, receiver, args: [time, nanoseconds] }: Call): Fix | undefined {
  if (
    !time ||
    nanoseconds ||
    mayHoldThreadLock(node) ||
    /Duration/.test(typeOf(time)?.name ?? time.text)
  )
    return undefined;
  const milliseconds = receiver?.text.startsWith("TimeUnit")
    ? `${receiver.text}.toMillis(${time.text})`
    : time.text;
  return unsafeFix(
    "Wait with `delay`",
    "other coroutines may run meanwhile",
    replace(node, `delay(${milliseconds})`),
    importCoroutines(node.tree, "delay"),
  );
}
