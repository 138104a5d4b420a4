import { isUpperCaseName } from "#languages/naming";
import { jumpsOf } from "#python/flow";
import { LOOPS } from "#python/kinds";
import { isConstant } from "#python/literals";
import { plainVariablesOf, type Variable } from "#python/scopes";
import { bodyOf } from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

const FAR = 4;

export default detect("function", {
  file({ tree }, report) {
    for (const variable of plainVariablesOf(tree)) {
      const {
        name,
        scope,
        bindings: [first],
        references: [, use],
      } = variable;
      if (!first?.value || !use || scope.kind !== "function" || variable.isCaptured) continue;
      const statement = first.owner.parent as Node;
      if (!statement.parent?.contains(use) || isUpperCaseName(name) || !isConstant(first.value))
        continue;
      const user = use.ancestors().find(({ parent }) => parent === statement.parent);
      if (!user) continue;
      if (user.is(LOOPS) && isResetAfterInnerLoop(variable, first.value, user)) {
        report(
          first.name,
          `${quote(name)} is set here and again after each inner loop. Set it once, just before the inner loop.`,
        );
      } else if (
        user.index - statement.index > FAR &&
        statement.parent.children.slice(statement.index, user.index).some((it) => it.is(LOOPS))
      ) {
        report(
          first.name,
          `${quote(name)} is not needed until line ${user.line + 1}. Set it just before that.`,
        );
      }
    }
  },
});

function isResetAfterInnerLoop(
  { bindings, reads, references }: Variable,
  start: Node,
  loop: Node,
): boolean {
  const last = bindings.at(-1);
  const reset = last?.owner.parent;
  if (
    !reset ||
    reset.parent !== loop.get("body") ||
    !sameCode(last.value, start) ||
    references.at(-1) !== last.name
  )
    return false;
  if (loop.get("condition")?.containsAny(reads) || jumpsOf(loop).length > 0) return false;
  return bodyOf(loop).some((inner) => inner.is(LOOPS) && inner.containsAny(reads));
}
