import { classOfSelf } from "#python/attributes";
import { argumentsOf, definitionCalledBy, isCallTo, valuePassedBy } from "#python/calls";
import { usageOf } from "#python/changes";
import { negationOf } from "#python/conditions";
import { laidOut } from "#python/editing";
import { isInSpecialMethod, parametersOf } from "#python/functions";
import { iterationOf } from "#python/iteration";
import { truthOf } from "#python/literals";
import { outlivesLoop } from "#python/liveness";
import { isDigestible, replaceSeededLoop } from "#python/pipelines";
import { asElement, asOperand } from "#python/precedence";
import { dependsOnItsScope, isPure, isPureCall } from "#python/purity";
import { hasBuiltin, readsOf, scopeOf, variableOf } from "#python/scopes";
import { seedOf } from "#python/seeds";
import {
  assignmentOf,
  bodyOf,
  returnedBy,
  soleStatementOf,
  soleTestOf,
  unparenthesized,
} from "#python/structure";
import { hasBuiltinType } from "#python/types";
import { detect } from "#rules/detector";
import { unsafeFix, type MaybeEdits } from "#rules/fix";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

export default detect("function", {
  for_statement(loop, report) {
    const iteration = iterationOf(loop);
    const test = soleTestOf(loop);
    if (!iteration || !test) return;
    const search = returningSearch(loop, test) ?? flaggingSearch(loop, test);
    if (!search || dependsOnItsScope(loop) || outlivesLoop(loop)) return;
    // Operators are called all the time, and the loop is quicker than a generator.
    if (scopeOf(loop).kind === "class" || isInSpecialMethod(loop)) return;

    const condition = test.get("condition") as Node;
    if (condition.findAll("call").some(fillsArgument)) return;
    const { tool, opening, element } = questionFor(condition, search.onMatch);
    const pieces = [element, `for ${iteration.target.text} in ${asOperand(iteration.iterable)}`];
    if (!isDigestible(pieces.join(" "))) return;
    report(iteration.header, `This loop works out \`${opening}…)\`. Write that instead.`, () =>
      hasBuiltin(tool, loop) && !isCallTo(condition.findAll("call")[0], "next")
        ? unsafeFix(
            `Use \`${tool}\``,
            "the test has no other effect",
            search.edits(opening, pieces),
          )
        : undefined,
    );
  },
});

interface Search {
  /** The answer once an item passes the test. */
  readonly onMatch: boolean;
  edits(opening: string, pieces: string[]): MaybeEdits;
}

interface Question {
  readonly tool: "any" | "all";
  /** The code up to and including the opening parenthesis. */
  readonly opening: string;
  readonly element: string;
}

/** `all` where the test turns round neatly, and `not any(…)` in place of `all(not …)`. */
function questionFor(condition: Node, onMatch: boolean): Question {
  if (onMatch) return { tool: "any", opening: "any(", element: asElement(condition) };
  const test = unparenthesized(condition);
  const opposite = test.is("not_operator") ? asElement(test.children[0] as Node) : negationOf(test);
  return opposite.startsWith("not ")
    ? { tool: "any", opening: "not any(", element: asElement(condition) }
    : { tool: "all", opening: "all(", element: opposite };
}

/** A call that also collects results in an argument does work, which a question would hide. */
function fillsArgument(call: Node): boolean {
  if (isPureCall(call)) return false;
  const callee = definitionCalledBy(call);
  const received = callee ? parametersOf(callee).map(({ name }) => name) : [];
  const passed = argumentsOf(call).map(valuePassedBy);
  return [...received, ...passed].some((name) => {
    const variable = variableOf(name);
    return (
      variable?.bindings[0]?.kind === "parameter" &&
      !classOfSelf(name) &&
      variable.reads.some((read) => usageOf(read) === "mutated")
    );
  });
}

function returnedTruth(statement: Node | undefined): boolean | undefined {
  return truthOf(returnedBy(statement));
}

function returningSearch(loop: Node, test: Node): Search | undefined {
  const onMatch = returnedTruth(soleStatementOf(test));
  const otherwise = loop.get("alternative");
  const last = otherwise ? soleStatementOf(otherwise) : loop.next;
  if (onMatch === undefined || !last || returnedTruth(last) !== !onMatch) return undefined;
  const whole = spanOf(loop, last);
  return {
    onMatch,
    edits: (opening, pieces) =>
      loop.tree.commentsIn(whole).length > 0
        ? undefined
        : replace(whole, laidOut(loop, `return ${opening}`, pieces, ")")),
  };
}

function flaggingSearch(loop: Node, test: Node): Search | undefined {
  const [first, jump, extra] = bodyOf(test);
  const flag = assignmentOf(first);
  const onMatch = truthOf(flag?.value);
  if (flag?.operator !== "=" || onMatch === undefined || extra) return undefined;
  if (jump ? !jump.is("break_statement") : !isPure(test.get("condition") as Node)) return undefined;
  const seed = flag.target.is("identifier") ? seedOf(flag.target, loop) : undefined;
  if (!seed || truthOf(seed.value) !== !onMatch || loop.get("alternative")) return undefined;
  if (readsOf(flag.target, loop).length > 0) return undefined;
  // Without the `break`, the loop uses up an iterator and `any` would not.
  const items = loop.get("right") as Node;
  const stopsAlike = jump !== undefined || hasBuiltinType(items);
  return {
    onMatch,
    edits: (opening, pieces) =>
      stopsAlike ? replaceSeededLoop(seed, loop, [opening, ")"], pieces) : undefined,
  };
}
