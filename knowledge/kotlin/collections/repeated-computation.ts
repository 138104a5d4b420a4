import { callsNamed, callTaking, type Call } from "#kotlin/calls";
import { isMutableCollection } from "#kotlin/collections";
import { isTestFile } from "#kotlin/files";
import { STATEMENT_LISTS } from "#kotlin/kinds";
import { lambdaOfIt } from "#kotlin/lambdas";
import { ARRAYS } from "#kotlin/library";
import { isIterable, isShortLoop, repeaterAround } from "#kotlin/loops";
import { isPure } from "#kotlin/purity";
import { declarationOf, type Declaration } from "#kotlin/scopes";
import { declaredTypeOf, hasType } from "#kotlin/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { codeHash, sameCode } from "#syntax/similarity";

const LINEAR = words(
  "indexOf lastIndexOf split replace sorted sortedBy map filter count sum sumOf average distinct",
);

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    const calls = callsNamed(tree, ...LINEAR)
      .filter(isStable)
      .map(({ node }) => node)
      .sort((a, b) => a.order - b.order);
    const latest = new Map<number, Node>();
    let reported: Node | undefined;
    for (const call of calls) {
      const earlier = latest.get(codeHash(call));
      latest.set(codeHash(call), call);
      if (reported?.contains(call)) continue;
      const isRepeat =
        earlier !== undefined && sameCode(earlier, call) && alwaysPrecedes(earlier, call);
      if (!isRepeat && !isInvariantTest(call)) continue;
      reported = call;
      report(
        call,
        `${quote(call)} is worked out ${isRepeat ? "again here" : "on every pass"}, with the same result. Keep it in a \`val\`.`,
      );
    }
  },
});

function variablesIn(call: Node): (Declaration | undefined)[] {
  const names = call
    .findAll("identifier")
    .filter(
      (it) =>
        it.field !== "member" &&
        it.field !== "name" &&
        !(it.text === "it" && call.contains(lambdaOfIt(it) ?? call.tree.root)),
    );
  return names.map(declarationOf).filter((it) => !it || !call.contains(it.name));
}

function isStable({ node, name, receiver, args, lambda }: Call): boolean {
  if (
    !receiver?.is("identifier") ||
    (name === "count" && !lambda) ||
    !isIterable(receiver) ||
    hasType(receiver, "Sequence")
  )
    return false;
  if (![...args, ...(lambda ? [lambda] : [])].every(isPure)) return false;
  return variablesIn(node).every(
    (it) =>
      it &&
      it.kind !== "property" &&
      !it.isVar &&
      !isMutableCollection(declaredTypeOf(it)) &&
      !ARRAYS.has(declaredTypeOf(it)?.name ?? ""),
  );
}

function alwaysPrecedes(earlier: Node, later: Node): boolean {
  const branch = [earlier, ...earlier.ancestors()].find(
    (it) =>
      it.is(STATEMENT_LISTS) || ["body", "consequence", "alternative"].includes(it.field ?? ""),
  );
  const variables = variablesIn(later);
  return (
    branch?.contains(later) === true &&
    variablesIn(earlier).every((it, index) => it === variables[index])
  );
}

function isInvariantTest(call: Node): boolean {
  const loop = repeaterAround(call);
  if (!loop || isShortLoop(loop) || variablesIn(call).some((it) => it && loop.contains(it.name)))
    return false;
  return (
    callTaking(loop)?.name.startsWith("filter") ||
    call.ancestors().some((it) => it.field === "condition" && loop.contains(it))
  );
}
