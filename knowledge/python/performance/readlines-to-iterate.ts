import { classOfSelf } from "#python/attributes";
import {
  isCallTo,
  methodCallOf,
  methodCallsNamed,
  qualifiedNameOf,
  withCallTo,
} from "#python/calls";
import { mentionsOf } from "#python/changes";
import { isTestFile } from "#python/files";
import { canLeaveEarly } from "#python/flow";
import { loopHeadedBy } from "#python/iteration";
import { DEFINITIONS, ITERATIONS } from "#python/kinds";
import { stringOf } from "#python/literals";
import { isLibraryModule } from "#python/program-shape";
import { isParameter, scopeOf, soleValueOf, variableOf } from "#python/scopes";
import { assignmentOf, functionAround, loopsAround } from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    for (const { call, receiver, name, args } of methodCallsNamed(
      tree,
      "readlines",
      "splitlines",
      "split",
    )) {
      if (name === "split" ? args.length !== 1 || stringOf(args[0]) !== "\n" : args.length > 0)
        continue;
      const file = name === "readlines" ? receiver : fileReadBy(receiver);
      const loop = file && onlyLoopOver(call);
      if (!file || !loop || !isFile(file, name) || !staysOpen(file, call, loop)) continue;
      // A wrapper's own `readlines` has to load everything.
      if (functionAround(call)?.get("name")?.text === "readlines") continue;
      // Splitting also drops the line ends, which a loop would have to do by hand.
      if (name !== "readlines" && (isLibraryModule(tree) || isTestFile(tree))) continue;
      const care = name === "readlines" ? "" : ", and strip each line's newline";
      report(
        call,
        `This loads all of ${quote(file)} first. Loop over the file itself${care}.`,
        () =>
          name === "readlines" && call.field === "right" && loop.contains(call)
            ? unsafeFix(
                "Loop over the file",
                "the file does not change meanwhile",
                replace(call, file.text),
              )
            : undefined,
      );
    }
  },
});

function fileReadBy(text: Node): Node | undefined {
  const isSingleUse = variableOf(text)?.reads.length === 1;
  const read = methodCallOf(isSingleUse ? soleValueOf(text) : text);
  return read?.name === "read" && read.args.length === 0 ? read.receiver : undefined;
}

function isFile(file: Node, method: string): boolean {
  if (typeOf(file) === "file" || qualifiedNameOf(file) === "sys.stdin") return true;
  return method === "readlines" && isParameter(file) && !classOfSelf(file);
}

function onlyLoopOver(lines: Node): Node | undefined {
  const variable = variableOf(assignmentOf(lines.parent)?.target);
  const use =
    variable?.reads.length === 1 && variable.writes.length === 1
      ? (variable.reads[0] as Node)
      : lines;
  const enumerated = withCallTo(use, "enumerate");
  const header = enumerated.field === "right" ? enumerated.parent : undefined;
  if (!header?.is(ITERATIONS) || header.previous?.is("for_in_clause")) return undefined;
  const loop = loopHeadedBy(header);
  if (loop.is("generator_expression") && loop.field !== "arguments") return undefined;
  return scopeOf(use) === scopeOf(lines) && loopsAround(use).length === loopsAround(lines).length
    ? loop
    : undefined;
}

function staysOpen(file: Node, read: Node, loop: Node): boolean {
  const block = read.closest("with_statement", DEFINITIONS);
  if ((block && !block.contains(loop)) || loop.has("yield")) return false;
  if (loop.findAll("call").some((call) => call.start > read.end && isCallTo(call, "open")))
    return false;
  // After a loop that stops early, the rest of the file would no longer be used up.
  return mentionsOf(file, scopeOf(read).node).every((it) => {
    if (it.start < read.end) return true;
    const isRead = it.field === "right" || /^read/.test(it.parent?.get("attribute")?.text ?? "");
    return it.start >= loop.end && !(isRead && canLeaveEarly(loop));
  });
}
