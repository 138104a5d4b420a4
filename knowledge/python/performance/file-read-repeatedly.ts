import {
  argumentOf,
  argumentsOf,
  calleeOf,
  callsTo,
  definitionCalledBy,
  isCallTo,
  methodCalledOn,
  methodCallOf,
  methodCallsNamed,
} from "#python/calls";
import { isTestFile } from "#python/files";
import { ITERATIONS } from "#python/kinds";
import { numberOf, stringOf } from "#python/literals";
import { busyLoopAround, isInvariantIn } from "#python/loop-work";
import { isPure } from "#python/purity";
import { variableOf } from "#python/scopes";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const call of callsTo(tree, "open", "io.open")) {
      const path = argumentOf(call, 0, "file");
      const loop = opensToRead(call) ? busyLoopAround(call) : undefined;
      if (!path || !loop || loop.is("while_statement")) continue;
      if (!isPure(path) || !isInvariantIn(path, loop) || mayChangeFile(loop, path, call)) continue;
      report(call, `${quote(path)} is read again on every pass. Read it once, before the loop.`);
    }
    for (const { call, receiver, args } of methodCallsNamed(tree, "seek")) {
      if (args.length !== 1 || numberOf(args[0]) !== 0 || typeOf(receiver) !== "file") continue;
      const { reads: all = [], writes = [] } = variableOf(receiver) ?? {};
      // The name may stand for other files before and after.
      const opened = writes.findLast(({ start }) => start < call.start)?.start ?? 0;
      const reopened = writes.find(({ start }) => start > call.start)?.start ?? Infinity;
      const uses = all.filter(({ start }) => opened < start && start < reopened);
      if (
        uses.some((use) => /^(write|truncate)/.test(methodCallOf(use.parent?.parent)?.name ?? ""))
      )
        continue;
      const reads = uses.filter(readsItAll);
      if (
        !reads.some(({ start }) => start < call.start) ||
        !reads.some(({ start }) => start > call.end)
      )
        continue;
      report(
        call,
        `${quote(receiver)} is read through a second time. Keep what you need from the first.`,
      );
    }
  },
});

function opensToRead(call: Node): boolean {
  const mode = argumentOf(call, 1, "mode");
  return !mode || /^[rbtU]+$/.test(stringOf(mode) ?? "");
}

function mayChangeFile(loop: Node, path: Node, opening: Node): boolean {
  return loop.findAll("call").some((call) => {
    if (call === opening) return false;
    if (/^(time\.sleep|subprocess\.|os\.system|shutil\.)/.test(calleeOf(call) ?? "")) return true;
    if (definitionCalledBy(call)?.text.includes("open(")) return true;
    const isHarmless = isCallTo(call, "print") || (isCallTo(call, "open") && opensToRead(call));
    return !isHarmless && argumentsOf(call).some((argument) => sameCode(argument, path));
  });
}

function readsItAll(use: Node): boolean {
  if (use.field === "right") return use.parent?.is(ITERATIONS) ?? false;
  const method = methodCalledOn(use);
  return method?.args.length === 0 && ["read", "readlines"].includes(method.name);
}
