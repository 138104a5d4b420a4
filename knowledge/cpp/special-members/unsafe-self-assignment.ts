import { argumentsOf, methodCallOf } from "#cpp/calls";
import type { Declaration } from "#cpp/declarations";
import type { FunctionInfo } from "#cpp/functions";
import { LOOPS, STATEMENTS } from "#cpp/kinds";
import { releasesIn, type MemberRelease } from "#cpp/member-releases";
import { assignmentIn } from "#cpp/operations";
import { memberReadFrom, ownNameOf } from "#cpp/own-members";
import { specialMembersIn } from "#cpp/special-members";
import { findOwn, operatorOf, statementOf } from "#cpp/structure";
import { hasHiddenCode } from "#cpp/unseen-code";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

const EMPTYING = /^_*(?:clear|reset|release|destroy|clean_?up|free)_*$/i;

export default detect("function", {
  file({ tree }, report) {
    for (const method of specialMembersIn(tree, "copy-assignment")) {
      const { body, parameters } = method;
      const source = parameters[0]?.declaration;
      if (!body || !source || !parameters[0]?.type?.reference || hasHiddenCode(body)) continue;
      const releases = releasesIn(method);
      const early = source.references.some(isCompared)
        ? undefined
        : [...releases, ...emptyingCallsIn(method)].find((it) => losesSource(it, source));
      if (early) {
        report(
          early.place,
          `If ${quote(source.name)} is this very object, this destroys what is about to be copied. Copy first, then swap.`,
        );
        continue;
      }
      const dangling = releases.find(isReallocatedAtOnce);
      if (dangling)
        report(
          dangling.place,
          `If the \`new\` below throws, ${quote(dangling.member)} is left dangling. Allocate before you delete, or copy and swap.`,
        );
    }
  },
});

/** `this == &other`, or `data != other.data`. */
function isCompared(use: Node): boolean {
  const test = use.closest("binary_expression", STATEMENTS);
  return /^[=!]=$/.test(operatorOf(test) ?? "") && !test?.closest(LOOPS) && !test?.has("null");
}

/** `clear()` empties every member, which an empty name stands for. */
function emptyingCallsIn({ body }: FunctionInfo): MemberRelease[] {
  return findOwn(body as Node, "call_expression").flatMap((place) => {
    if (argumentsOf(place).length > 0) return [];
    if (EMPTYING.test(ownNameOf(place.get("function")) ?? ""))
      return { member: "", place, isGuarded: false };
    const method = methodCallOf(place);
    const member = EMPTYING.test(method?.name ?? "") ? ownNameOf(method?.receiver) : undefined;
    return member ? { member, place, isGuarded: false } : [];
  });
}

function losesSource({ member, place }: MemberRelease, source: Declaration): boolean {
  const reads = source.references.filter((use) => (member ? memberReadFrom(use) === member : true));
  const isSecured = reads.some(
    (use) => use.start < place.start && !use.closest("condition_clause"),
  );
  return !isSecured && reads.some((use) => use.start > place.start);
}

function isReallocatedAtOnce({ member, place }: MemberRelease): boolean {
  if (!place.is("delete_expression")) return false;
  for (let next = statementOf(place).next; next; next = next.next) {
    const [left, value] = assignmentIn(next) ?? [];
    if (ownNameOf(left) === member)
      return value?.is("new_expression") === true && !value.get("placement");
    if (!left) return false;
  }
  return false;
}
