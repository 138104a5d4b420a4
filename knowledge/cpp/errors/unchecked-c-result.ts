import { argumentsOf, calleeOf, callsTo, callTaking } from "#cpp/calls";
import { withCasts } from "#cpp/casts";
import { hasUnknownIncludes, isTestFile } from "#cpp/files";
import { enclosingFunction } from "#cpp/functions";
import { receiverOfValue, typeOfTarget } from "#cpp/given-values";
import { STRINGS } from "#cpp/library";
import { isAutomatic, isInPlainSight } from "#cpp/lifetimes";
import { followPaths } from "#cpp/paths";
import { dereferenceAt, isCompared, isUnevaluated } from "#cpp/pointer-uses";
import { macroCallAround } from "#cpp/preprocessor";
import { declarationOf, variableOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import { functionAround, numberOf, statementOf } from "#cpp/structure";
import { candidatesOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";
import { occurrencesOf } from "#syntax/similarity";
import type { Tree } from "#syntax/tree";

const NULL_ON_FAILURE = ["std::fopen", "std::getenv", "fdopen", "popen", "opendir", "tmpfile"];
const ALLOCATORS = ["std::malloc", "std::calloc"];
const STATUS_ON_FAILURE = [
  "std::fseek",
  "std::rename",
  "rename",
  "chdir",
  "chroot",
  "setuid",
  "setgid",
  "pthread_create",
  "pthread_mutex_init",
  "pipe",
  "listen",
];
/** Any mention ends the search on its path, so the first use is among the next few. */
const MOST_MENTIONS_FOLLOWED = 12;
const NEEDS_OBJECT =
  /^(?:std::(?:f[a-z]+$|mem|str|ato|sn?printf|sscanf|puts|getc)|readdir$|closedir$|pclose$)/;

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    const allocations = callsTo(tree, ...ALLOCATORS);
    const risky = copesWithoutMemory(tree, allocations) ? allocations : [];
    for (const call of [...callsTo(tree, ...NULL_ON_FAILURE), ...risky]) {
      const use = candidatesOf(call).length === 0 && firstBlindUse(call);
      const name = call.get("function") as Node;
      if (use)
        report(
          name,
          `${quote(name)} returns null when it fails, and line ${use.line + 1} uses the result without a test.`,
        );
    }
    for (const call of callsTo(tree, ...STATUS_ON_FAILURE)) {
      const name = call.get("function") as Node;
      const info = enclosingFunction(call);
      // In a method, a plain word may be a member that is declared elsewhere.
      const mayBeMember =
        info?.className !== undefined &&
        (name.text === "rename" || name.text === "listen" || name.text === "pipe");
      if (
        !call.parent?.is("expression_statement") ||
        declarationOf(name) ||
        mayBeMember ||
        seeksAnEnd(call) ||
        info?.role === "destructor" ||
        call.closest("catch_clause")
      )
        continue;
      report(
        name,
        `${quote(name)} reports failure only through its result, which is dropped here. Test it.`,
      );
    }
  },
});

/** Many projects choose to crash when memory runs out, so a project's file must show that it does not. */
function copesWithoutMemory(tree: Tree, allocations: readonly Node[]): boolean {
  const isTested = (call: Node): boolean =>
    variableOf(receiverOfValue(call))?.references.some(isCompared) ?? false;
  return !hasUnknownIncludes(tree) || allocations.some(isTested);
}

/** Every file that can seek at all has a start and an end. */
function seeksAnEnd(call: Node): boolean {
  return calleeOf(call) === "std::fseek" && numberOf(argumentsOf(call)[1]) === 0;
}

function firstBlindUse(call: Node): Node | undefined {
  if (needsObject(withCasts(call))) {
    const area = functionAround(call);
    return area && occurrencesOf(call, area).some(isCompared) ? undefined : call;
  }
  const target = receiverOfValue(call);
  const variable = variableOf(target);
  if (!target) return undefined;
  if (!isAutomatic(variable)) return nextBlindUse(call, target);
  if (!isInPlainSight(variable)) return undefined;
  if (target !== variable.name && !target.parent?.parent?.is("expression_statement"))
    return undefined;
  if (variable.owner.parent?.is("condition_clause")) return undefined;
  const { references, scope } = variable;
  const from = firstIndexWhere(references, ({ order }) => order > target.order);
  const later = references.slice(from, from + MOST_MENTIONS_FOLLOWED);
  const { holdsAt } = followPaths({
    area: scope,
    mentions: [target, ...later],
    effectOf: (it) => (it === target ? "begins" : isUnevaluated(it) ? undefined : "ends"),
  });
  return later.find((it) => holdsAt.has(it) && needsObject(it));
}

function needsObject(pointer: Node): boolean {
  const callee = calleeOf(callTaking(withCasts(pointer))) ?? "";
  if (
    dereferenceAt(pointer) ||
    (NEEDS_OBJECT.test(callee) && !/free|fflush|forward|format/.test(callee))
  )
    return true;
  return isOneOf(typeOfTarget(receiverOfValue(pointer)), STRINGS);
}

/** Other code may test a member or a global, so only the very next statement is evidence. */
function nextBlindUse(call: Node, target: Node): Node | undefined {
  const statement = statementOf(call);
  const { next } = statement;
  if (
    !statement.is(["expression_statement", "declaration"]) ||
    !next ||
    next.is("if_statement") ||
    macroCallAround(call)
  )
    return undefined;
  const [use] = occurrencesOf(target, next);
  return use && needsObject(use) && !isUnevaluated(use) ? use : undefined;
}
