import {
  allocatedVariablesOf,
  allocationOf,
  allocationsOf,
  isRawPointer,
  releaseAt,
  type AllocationKind,
  type Release,
} from "#cpp/allocations";
import { methodCallOf } from "#cpp/calls";
import { usageOf } from "#cpp/changes";
import type { Declaration } from "#cpp/declarations";
import { include } from "#cpp/editing";
import { targetsGivenTo, typeOfTarget } from "#cpp/given-values";
import { SMART_POINTERS } from "#cpp/library";
import { isObscured } from "#cpp/scopes";
import { isOneOf, isPlain, isScalar, spelledType } from "#cpp/spelled-types";
import { candidatesOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { mentionOf } from "#syntax/line-searches";
import type { Node } from "#syntax/node";

const RELEASES: Record<AllocationKind, string> = {
  new: "delete",
  "new[]": "delete[]",
  malloc: "free",
};

const hasOwnAllocator = mentionOf(
  /operator[ \t]+(?:new|delete)|#[ \t]*define[ \t]+(?:free|malloc|new)\b/,
);

export default detect("statement", {
  file({ tree }, report) {
    if (allocationsOf(tree).length === 0 || hasOwnAllocator(tree)) return;
    for (const variable of allocatedVariablesOf(tree)) {
      const kind = onlyKindOf(variable);
      for (const release of variable.references.flatMap((it) => releaseAt(it) ?? [])) {
        // `delete[]` of a single object has a rule of its own.
        if (!kind || kind === release.kind || (kind === "new" && release.kind === "new[]"))
          continue;
        report(
          release.node,
          `${quote(variable.name)} comes from ${quote(kind)}, so it must be released with ${quote(RELEASES[kind])}.`,
          () => matchRelease(release, kind),
        );
      }
    }
    for (const { node, kind, target } of allocationsOf(tree)) {
      if (kind === "new" || node.parent?.children.length !== 1) continue;
      const holder = node.parent.parent as Node;
      const method = methodCallOf(holder);
      const owner = typeOfTarget(
        target ??
          (method?.name === "reset"
            ? method.receiver
            : candidatesOf(holder).length > 0
              ? undefined
              : holder),
      );
      if (!isOneOf(owner, SMART_POINTERS) || owner?.args.length !== 1 || !isPlain(owner.args[0]))
        continue;
      if (!isScalar(owner.args[0]) && owner.args[0]?.name !== spelledType(node)?.name) continue;
      report(
        node,
        `This ${quote(owner.name)} will use plain \`delete\` on memory from ${quote(kind)}. Use \`std::vector\`, or \`std::unique_ptr<T[]>\` with \`new[]\`.`,
      );
    }
  },
});

/** How all of a pointer's values are allocated, if they are all allocated alike. */
function onlyKindOf(variable: Declaration): AllocationKind | undefined {
  if (variable.kind === "parameter" || !isRawPointer(variable) || isObscured(variable))
    return undefined;
  if (variable.references.some((it) => usageOf(it) === "escapes")) return undefined;
  const kinds = new Set(targetsGivenTo(variable.name).map((it) => allocationOf(it)?.kind));
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

function matchRelease({ node, pointer }: Release, kind: AllocationKind): Fix | undefined {
  const edits =
    kind === "malloc"
      ? [replace(node, `std::free(${pointer.text})`), include(node.tree, "cstdlib")]
      : replace(node, `${RELEASES[kind]} ${pointer.text}`);
  return unsafeFix(
    `Use ${quote(RELEASES[kind])}`,
    "no other code gives this pointer its memory",
    edits,
  );
}
