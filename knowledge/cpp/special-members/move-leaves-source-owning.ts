import { callTaking, isCallTo, withoutMove } from "#cpp/calls";
import { usageOf } from "#cpp/changes";
import { includeFor } from "#cpp/editing";
import { ownedMembersOf } from "#cpp/member-releases";
import { memberReadFrom, ownNameOf } from "#cpp/own-members";
import { initializedNameOf, specialMembersIn } from "#cpp/special-members";
import { isPointer } from "#cpp/spelled-types";
import { hasStandard } from "#cpp/standards";
import { operatorOf } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { hasHiddenCode } from "#cpp/unseen-code";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    for (const method of specialMembersIn(tree, "move-constructor", "move-assignment")) {
      const source = method.parameters[0]?.declaration;
      if (!method.body || !source || hasHiddenCode(method.node)) continue;
      const isHandedOn = source.references.some(
        (use) => !memberReadFrom(use) && operatorOf(use.parent) !== "&",
      );
      if (isHandedOn) continue;
      for (const member of ownedMembersOf(method)) {
        const accesses = source.references
          .filter((use) => memberReadFrom(use) === member)
          .map((use) => use.parent as Node);
        const taken = accesses.map(withMove).find((value) => receiverOf(value) === member);
        if (!taken || !accesses.every((it) => ["read", "moved"].includes(usageOf(it)))) continue;
        const access = withoutMove(taken);
        report(
          taken,
          `${quote(access)} still holds the resource, so both destructors will release it. Reset it as you take it.`,
          () =>
            accesses.length === 1 && isPointer(typeOf(access)) && hasStandard(tree, 14)
              ? unsafeFix(
                  "Use `std::exchange`",
                  "the source copes with a null pointer",
                  replace(taken, `std::exchange(${access.text}, nullptr)`),
                  includeFor(tree, "std::exchange"),
                )
              : undefined,
        );
      }
    }
  },
});

function withMove(access: Node): Node {
  const call = callTaking(access);
  return call && isCallTo(call, "std::move") ? call : access;
}

function receiverOf(value: Node): string | undefined {
  const initializer = value.parent?.parent;
  if (initializer?.is("field_initializer")) return initializedNameOf(initializer);
  return value.parent?.is("assignment_expression")
    ? ownNameOf(value.parent.get("left"))
    : undefined;
}
