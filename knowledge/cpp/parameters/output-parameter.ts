import { methodCalledOn } from "#cpp/calls";
import { usageOf } from "#cpp/changes";
import type { Declaration } from "#cpp/declarations";
import { definedFunctionsOf, functionInfoOf, hasUnseenClass, type Parameter } from "#cpp/functions";
import { hasFixedSignature } from "#cpp/signatures";
import { isOneOf } from "#cpp/spelled-types";
import { isInLoop } from "#cpp/structure";
import { hasHiddenCode } from "#cpp/unseen-code";
import { isLikelyVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { quote, quoteAll } from "#rules/message";
import { words } from "#syntax/search";

const FILLING = words("clear reserve push_back emplace_back");

export default detect("function", {
  file({ tree }, report) {
    for (const info of definedFunctionsOf(tree)) {
      const outputs = info.role === "plain" ? info.parameters.filter(isOnlyWritten) : [];
      const [first] = outputs;
      if (
        !first ||
        isLikelyVirtual(info) ||
        (hasFixedSignature(info) && !(hasUnseenClass(info) && first.type?.reference)) ||
        hasHiddenCode(info.node)
      )
        continue;
      const names = quoteAll(outputs.map((it) => it.declaration?.name ?? it.node));
      report(first.node, `${quote(info.name)} only writes to ${names}. Return the result instead.`);
    }
  },
});

function isOnlyWritten({ type, declaration }: Parameter): boolean {
  if (!type || type.isConst || !declaration?.references.length) return false;
  if (type.reference === "&")
    return (
      declaration.references.every((use) => usageOf(use) === "assigned") ||
      isFilledAfresh(declaration)
    );
  return (
    type.pointers > 0 &&
    declaration.references.every(
      ({ parent }) => parent?.is("pointer_expression") && usageOf(parent) === "assigned",
    )
  );
}

/** A container that is emptied, or filled in a loop, and never looked into. */
function isFilledAfresh({ references, scope }: Declaration): boolean {
  const calls = references.map(methodCalledOn);
  return (
    isOneOf(functionInfoOf(scope)?.returnType, "void") &&
    calls.every((it) => FILLING.has(it?.name ?? "")) &&
    calls.some(
      (it) => it?.name.endsWith("_back") && (isInLoop(it.call) || calls[0]?.name === "clear"),
    )
  );
}
