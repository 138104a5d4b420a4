import { allocationsOf, releasesOf } from "#cpp/allocations";
import { argumentsOf, isCallTo, methodCallOf, methodCallsNamed } from "#cpp/calls";
import { isRead, usageOf } from "#cpp/changes";
import { enclosingFunction } from "#cpp/functions";
import { receiverOfValue } from "#cpp/given-values";
import { variableOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import { loopsAround, numberOf, operandsOf, operatorOf } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import type { Node } from "#syntax/node";
import { occurrencesOf, sameCode } from "#syntax/similarity";

const ADDER_NAME = /^(?:add|push|append|insert|enqueue|emplace)/i;
const LARGEST_STEP = 2;

export default detect("statement", {
  file({ tree }, report) {
    const flag = (node: Node): void =>
      report(
        node,
        "This makes room for one element at a time, and may copy all the others each time. Let `std::vector` grow by itself, or double the capacity.",
      );
    for (const { node, kind, target } of allocationsOf(tree)) {
      const area = kind === "new" ? undefined : repeatedAreaOf(node);
      const isResize = isCallTo(node, "std::realloc");
      const count =
        area &&
        countIn(node.get("declarator")?.get("length") ?? argumentsOf(node)[isResize ? 1 : 0]);
      if (
        !area ||
        !count ||
        !isStepped(count, area) ||
        /capacity|\bcap\b/i.test(node.closest("if_statement")?.get("condition")?.text ?? "")
      )
        continue;
      if (isResize || replacesOldBuffer(target, area)) flag(node);
    }
    for (const { call, receiver, args } of methodCallsNamed(tree, "reserve")) {
      const size = operatorOf(args[0]) === "+" ? methodCallOf(countIn(args[0])) : undefined;
      const isKept = (area: Node | undefined): boolean =>
        area !== undefined && !area.contains(variableOf(receiver)?.name ?? tree.root);
      if (
        size?.name === "size" &&
        sameCode(size.receiver, receiver) &&
        isOneOf(typeOf(receiver), "std::vector") &&
        isKept(repeatedAreaOf(call))
      )
        flag(call);
    }
  },
});

function repeatedAreaOf(node: Node): Node | undefined {
  const info = enclosingFunction(node);
  return loopsAround(node)[0] ?? (info && ADDER_NAME.test(info.name.text) ? info.node : undefined);
}

/** The `n` in `n`, `n + 1`, `++n` and `(n + 1) * sizeof(T)`. */
function countIn(size: Node | undefined): Node | undefined {
  const [factor, another] = size
    ? operandsOf(size, "*").filter((it) => !it.is("sizeof_expression"))
    : [];
  if (!factor || another) return undefined;
  if (operatorOf(factor) === "++") return factor.get("argument");
  if (operatorOf(factor) !== "+") return factor;
  return (numberOf(factor.get("right")) ?? Infinity) <= LARGEST_STEP
    ? factor.get("left")
    : undefined;
}

function isStepped(count: Node, area: Node): boolean {
  const isStep = (it: Node | undefined): boolean =>
    operatorOf(it) === "++" || (operatorOf(it) === "+=" && numberOf(it?.get("right")) === 1);
  const [steps, others] = [true, false].map((wanted) =>
    occurrencesOf(count, area).filter(
      (it) => !isRead(it) && usageOf(it) !== "escapes" && isStep(it.parent) === wanted,
    ),
  );
  return Boolean(steps?.length) && !others?.length;
}

function replacesOldBuffer(target: Node | undefined, area: Node): boolean {
  const heirs = target
    ? occurrencesOf(target, area).flatMap((it) => receiverOfValue(it) ?? [])
    : [];
  return releasesOf(area.tree).some(
    ({ node, pointer }) => area.contains(node) && heirs.some((it) => sameCode(it, pointer)),
  );
}
