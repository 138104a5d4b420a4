import { methodCallOf, methodCallsNamed } from "#cpp/calls";
import { withoutCasts } from "#cpp/casts";
import { isTestFile } from "#cpp/files";
import { earliestPerFunction } from "#cpp/once";
import { variableOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import {
  asksForState,
  FILE_STREAMS,
  readsLibraryObject,
  standardStreamOf,
  streamReadsIn,
  streamReadsOf,
  type StreamRead,
} from "#cpp/streams";
import {
  conditionOf,
  isOnlyTested,
  loopsAround,
  numberOf,
  rootNameOf,
  statementOf,
} from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { byPosition } from "#syntax/edits";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { sameCode } from "#syntax/similarity";

const READERS = words(">> read scanf fscanf fread");

export default detect("function", {
  file({ tree }, report) {
    const candidates = streamReadsOf(tree).filter(
      ({ by, node }) => READERS.has(by) && node.parent?.is("expression_statement"),
    );
    if (
      candidates.length === 0 ||
      methodCallsNamed(tree, "exceptions").length > 0 ||
      isTestFile(tree)
    )
      return;
    const unchecked = candidates.filter(
      (read) =>
        isOursToCheck(read) &&
        read.targets.some(isUsedLater) &&
        !isCheckedLater(read) &&
        !showsFailure(read),
    );
    for (const { node } of earliestPerFunction(unchecked, (it) => it.node)) {
      report(
        node,
        `Nothing checks whether ${quote(node)} succeeded. Test it before using the value.`,
      );
    }
  },
});

/** The caller that passes a C++ stream can still ask it how things went. */
function isOursToCheck({ by, stream }: StreamRead): boolean {
  if (by !== ">>" && by !== "read") return true;
  return (
    standardStreamOf(stream) === "cin" ||
    (variableOf(stream)?.kind === "local" && isOneOf(typeOf(stream), FILE_STREAMS))
  );
}

function isUsedLater(target: Node): boolean {
  const name = rootNameOf(withoutCasts(target));
  const variable = variableOf(name);
  if (variable?.kind !== "local") return name !== undefined;
  return (variable.references.at(-1)?.start ?? 0) >= target.end;
}

/** The target itself tells: it is found empty or keeps a sentinel, or its library's `>>` throws. */
function showsFailure(read: StreamRead): boolean {
  const { node, by, stream, targets } = read;
  const [target, other] = targets;
  if (by !== ">>" || !target || other) return false;
  const { next } = statementOf(node);
  const query = next?.is("if_statement") ? methodCallOf(conditionOf(next)) : undefined;
  if (query?.name === "empty" && sameCode(query.receiver, target)) return true;
  if (standardStreamOf(stream)) return false;
  return (numberOf(variableOf(target)?.initializer) ?? 0) < 0 || readsLibraryObject(read);
}

function isCheckedLater({ node, stream }: StreamRead): boolean {
  const area = node.closest("function_definition");
  const from = loopsAround(node).at(-1) ?? node;
  return !area || (lastChecksIn(area).get(stream?.text ?? "stdin") ?? 0) > from.start;
}

/** By the name of each stream, where its state is last looked at. */
const lastChecksIn = perNode((area) => {
  const testedReads = streamReadsIn(area).flatMap(({ node, stream }) =>
    stream && isOnlyTested(node) ? stream : [],
  );
  const queries = area.findAll(["identifier", "qualified_identifier"]).filter(asksForState);
  return new Map(
    [...testedReads, ...queries].sort(byPosition).map(({ text, start }) => [text, start]),
  );
});
