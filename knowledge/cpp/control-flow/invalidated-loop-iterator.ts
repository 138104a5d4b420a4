import { argumentsOf, callsTo, methodCallOf, methodCallsNamed } from "#cpp/calls";
import type { Declaration } from "#cpp/declarations";
import { neverReturns, targetOf } from "#cpp/flow";
import { enclosingFunction } from "#cpp/functions";
import { valueGivenAt } from "#cpp/given-values";
import { JUMPS } from "#cpp/kinds";
import { CONTAINERS, STRINGS } from "#cpp/library";
import { lastNameOf, mentionsOf } from "#cpp/pointer-uses";
import { isPure } from "#cpp/purity";
import { classAround, declaredBy, variableOf } from "#cpp/scopes";
import { isArithmetic, isOneOf, type Type } from "#cpp/spelled-types";
import {
  conditionOf,
  expressionOf,
  findOwn,
  loopsAround,
  operatorOf,
  statementOf,
  unparenthesized,
} from "#cpp/structure";
import { declaredTypeOf, objectTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

const CONTIGUOUS = new Set([...STRINGS, "std::vector", "std::deque"]);
const GROWERS = ["push_back", "emplace_back", "push_front", "insert", "emplace", "resize"];

export default detect("function", {
  file({ tree }, report) {
    const own = callsTo(tree, "erase").map((call) => ({
      call,
      name: "erase",
      args: argumentsOf(call),
      receiver: undefined,
    }));
    for (const change of [...methodCallsNamed(tree, "erase", "clear", ...GROWERS), ...own]) {
      const loop = loopsAround(change.call).find((it) => isBrokenBy(it, change));
      if (!loop || !goesOnAfter(change.call, loop)) continue;
      report(
        change.call,
        `${quote(change.name)} invalidates the iterator that this loop goes on with. Continue from the iterator that it returns, or make the change after the loop.`,
      );
    }
  },
});

interface Change {
  readonly call: Node;
  readonly name: string;
  readonly args: readonly Node[];
  readonly receiver: Node | undefined;
}

function containerTypeOf({ call }: Change): Type | undefined {
  const method = methodCallOf(call);
  return method && objectTypeOf(method);
}

function movesAll(change: Change): boolean {
  const { call, name, receiver } = change;
  if (!isOneOf(containerTypeOf(change), name === "clear" ? CONTAINERS : CONTIGUOUS)) return false;
  const isReserved = (): boolean =>
    methodCallsNamed(call.tree, "reserve").some((it) => sameCode(it.receiver, receiver));
  return !GROWERS.includes(name) || !isReserved();
}

function isBrokenBy(loop: Node, change: Change): boolean {
  const { call, name, args, receiver } = change;
  if (loop.is("for_range_loop")) {
    if (!receiver || !sameCode(unparenthesized(loop.get("right")), receiver) || !isPure(receiver))
      return false;
    const erased =
      operatorOf(args[0]) === "." && lastNameOf(args[0]) === "first"
        ? args[0]?.get("argument")
        : args[0];
    return (
      movesAll(change) ||
      (name === "erase" &&
        isOneOf(containerTypeOf(change), CONTAINERS) &&
        variableOf(erased) === declaredBy(loop)[0] &&
        erased !== undefined)
    );
  }
  const iterator = iteratorOf(loop);
  if (!iterator || !call.parent?.is("expression_statement")) return false;
  if (name === "erase" && args.length === 1 && variableOf(args[0]) === iterator) {
    if (isArithmetic(declaredTypeOf(iterator))) return false;
    // The same value may be a key of some other container.
    const compared = methodCallOf(conditionOf(loop)?.get("right"));
    return receiver
      ? sameCode(compared?.receiver, receiver)
      : classAround(call) !== undefined || !enclosingFunction(call)?.className;
  }
  const source = mentionsOf(iterator)
    .map((it) => methodCallOf(valueGivenAt(it)))
    .find(Boolean);
  return (
    name !== "erase" &&
    /^c?r?begin$/.test(source?.name ?? "") &&
    sameCode(source?.receiver, receiver) &&
    movesAll(change)
  );
}

function iteratorOf(loop: Node): Declaration | undefined {
  const test = conditionOf(loop);
  return ["!=", "<"].includes(operatorOf(test) ?? "") ? variableOf(test?.get("left")) : undefined;
}

/** Whether nothing after the change leaves the loop or gives the iterator a new value. */
function goesOnAfter(change: Node, loop: Node): boolean {
  const iterator = iteratorOf(loop);
  const isRefreshed =
    iterator &&
    loop.within(iterator.references).some((it) => it.start > change.start && valueGivenAt(it));
  if (isRefreshed || (iterator && loop.get("update")?.is("assignment_expression"))) return false;
  for (let node = statementOf(change); node !== loop; node = node.parent as Node) {
    const rest = node.parent?.is(["compound_statement", "case_statement"])
      ? node.parent.children.slice(node.index)
      : [node];
    const leaves = (jump: Node): boolean =>
      !jump.is("continue_statement") &&
      jump.start >= statementOf(change).start &&
      (!jump.is("break_statement") || targetOf(jump) === loop);
    const later = node === statementOf(change) ? rest : rest.slice(1);
    if (later.some((it) => findOwn(it, JUMPS).some(leaves) || neverReturns(expressionOf(it))))
      return false;
  }
  return true;
}
