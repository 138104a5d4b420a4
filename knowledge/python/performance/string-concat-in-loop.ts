import { bindingAbove, type Binding } from "#python/bindings";
import { freshName } from "#python/editing";
import { guardingTry } from "#python/flow";
import { DEFINITIONS, LOOPS } from "#python/kinds";
import { stringOf } from "#python/literals";
import { repeatingLoopAround } from "#python/loop-work";
import { variableOf, type Variable } from "#python/scopes";
import {
  assignmentOf,
  bodyOf,
  loopsAround,
  operatorOf,
  statementOf,
  termsOf,
} from "#python/structure";
import { typeOf } from "#python/types";
import { detect, forKinds } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";
import { insertAt, replace } from "#syntax/edits";
import { indentationOf } from "#syntax/indentation";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  ...forKinds(LOOPS, (loop, report) => {
    const growths = loop.findAll(["augmented_assignment", "assignment"]).filter(isGrowth);
    for (const [variable, steps] of groupBy(growths, (step) => variableOf(step.get("left")))) {
      const [first] = steps as [Node];
      const name = first.get("left") as Node;
      if (!variable || !isText(variable, loop) || outermostLoopOf(first, variable) !== loop)
        continue;
      // Each step mentions the string once as its target, and `s = s + x` once more.
      const expected = steps.reduce((count, step) => count + (step.is("assignment") ? 2 : 1), 0);
      if (loop.within(variable.references).length !== expected || !steps.some(repeatingLoopAround))
        continue;
      if (isScanningToken(loop)) continue;
      report(
        steps.find(repeatingLoopAround) ?? first,
        `${quote(name)} may be copied whole on every pass. Collect the pieces in a list and join them once.`,
        () => joinOnce(variable, steps, loop),
      );
    }
  }),
});

function isGrowth(step: Node): boolean {
  const { target, value, operator } = assignmentOf(step) ?? {};
  if (!target?.is("identifier") || !value) return false;
  if (operator !== "=") return operator === "+=";
  if (operatorOf(value) !== "+") return false;
  return sameCode(termsOf(value, "+")[0], target) || sameCode(value.children[1], target);
}

function startOf({ writes: [first] }: Variable, loop: Node): Binding | undefined {
  return first && bindingAbove(freshStartsOf(first), loop);
}

const freshStartsOf = perNode((name): readonly Binding[] =>
  (variableOf(name)?.bindings ?? []).filter(({ kind }) => kind !== "augmented"),
);

function isText(variable: Variable, loop: Node): boolean {
  return ["str", "bytes"].includes(typeOf(startOf(variable, loop)?.value) ?? "");
}

/** The outermost loop through which the string keeps growing. */
function outermostLoopOf(step: Node, variable: Variable): Node | undefined {
  const loops = loopsAround(step);
  const count = (loop: Node): number =>
    loop
      .within(variable.references)
      .filter((it) => !isGrowth(it.closest(["assignment", "augmented_assignment"]) ?? it)).length;
  return loops.findLast((loop) => count(loop) === 0);
}

function joinOnce(variable: Variable, steps: readonly Node[], loop: Node): Fix | undefined {
  const start = startOf(variable, loop);
  const statement = start && statementOf(start.owner);
  if (!start?.value || statement?.parent !== loop.parent || !statement || start.annotation)
    return undefined;
  if (assignmentOf(statement)?.target !== start.name || stringOf(start.value) !== "")
    return undefined;
  const isReadEarly = variable.references.some(
    (it) => it.start > statement.end && it.start < loop.start,
  );
  if (isReadEarly || variable.isCaptured || guardingTry(loop) || loop.get("alternative"))
    return undefined;
  if (loop.closest(["try_statement"], DEFINITIONS)) return undefined;
  if (!steps.every((step) => step.is("augmented_assignment"))) return undefined;
  const parts = freshName(loop, `${variable.name}_parts`);
  const { lines } = loop.tree;
  const last = bodyOf(loop).at(-1) as Node;
  const join = `\n${indentationOf(loop)}${variable.name} = ${start.value.text}.join(${parts})`;
  return unsafeFix(
    "Collect the pieces and join them",
    "every piece is a string",
    replace(statement, `${parts} = []`),
    steps.map((step) =>
      rewrite(step, `${parts}.append($PIECE)`, { PIECE: step.get("right") as Node }),
    ),
    insertAt(lines.endOf(last.endLine), join),
  );
}

/** A loop that runs while the next character is of some kind gathers only a word. */
function isScanningToken(loop: Node): boolean {
  return / in |\.is(digit|alpha|alnum|space)\(/.test(loop.get("condition")?.text ?? "");
}
