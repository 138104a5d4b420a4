import { argumentsOf, calleeOf, callTaking, isCallTo, methodCalledOn } from "#cpp/calls";
import { hasCommentNear } from "#cpp/comments";
import type { Declaration } from "#cpp/declarations";
import { isTestFile } from "#cpp/files";
import { enclosingFunction } from "#cpp/functions";
import { LOOPS } from "#cpp/kinds";
import { operationOf } from "#cpp/operations";
import { isObscured, variableOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import {
  asksForState,
  fileStreamsOf,
  openingArgumentsOf,
  readsLibraryObject,
  streamReadsIn,
} from "#cpp/streams";
import { conditionOf } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { wordsOf } from "#languages/naming";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { sameCode } from "#syntax/similarity";

const OWN_RECORDS = words("log cache history journal");

export default detect("function", {
  file({ tree }, report) {
    for (const stream of fileStreamsOf(tree)) {
      const { name, owner, references } = stream;
      const [path] = openingArgumentsOf(stream);
      if (
        !path ||
        /^"\/(?:proc|sys|dev)\//.test(path.text) ||
        isTestFile(tree) ||
        isObscured(stream)
      )
        continue;
      if (
        references.length === 0 ||
        !references.every(isUncheckedUse) ||
        owner.parent?.is("condition_clause")
      )
        continue;
      if (hasCommentNear(owner, /optional|missing|if (?:any|present)|exist|debug/i)) continue;
      if (isKnownToExist(path) || mayNotExistYet(stream, path) || failsInParser(stream)) continue;
      report(
        name,
        `Nothing checks whether ${quote(name)} could open ${quote(path)}. Test it before use.`,
      );
    }
  },
});

function isUncheckedUse(mention: Node): boolean {
  if (asksForState(mention)) return false;
  const call = callTaking(mention);
  let use =
    methodCalledOn(mention)?.call ?? (isCallTo(call, "std::getline") ? call : undefined) ?? mention;
  while (use.field === "left" && operationOf(use.parent, "<<", ">>")) use = use.parent as Node;
  return (
    use !== mention &&
    (use.parent?.is("expression_statement") === true || conditionOf(use.closest(LOOPS)) === use)
  );
}

function isKnownToExist(path: Node): boolean {
  const test = conditionOf(path.closest("if_statement"));
  return /\bexists$/.test(calleeOf(test) ?? "") && sameCode(argumentsOf(test)[0], path);
}

/** A program's own log, cache or history is absent until its first write, and then rightly reads as empty. */
function mayNotExistYet(stream: Declaration, path: Node): boolean {
  const className =
    variableOf(path)?.kind === "parameter" ? "" : enclosingFunction(path)?.className;
  return (
    isOneOf(declaredTypeOf(stream), "std::ifstream") &&
    OWN_RECORDS.has(wordsOf(className ?? "").at(-1) ?? "")
  );
}

function failsInParser({ name, scope }: Declaration): boolean {
  return streamReadsIn(scope).some((it) => it.stream?.text === name.text && readsLibraryObject(it));
}
