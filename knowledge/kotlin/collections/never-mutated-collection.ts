import { callsNamed } from "#kotlin/calls";
import { hasOnlyKnownUses, isPlainProperty } from "#kotlin/classes";
import { familyOf, isReadingUse } from "#kotlin/collections";
import { isRedefined } from "#kotlin/imports";
import { declaredBy } from "#kotlin/scopes";
import { typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";

const READ_ONLY = new Map([
  ["mutableListOf", "listOf"],
  ["arrayListOf", "listOf"],
  ["mutableSetOf", "setOf"],
  ["hashSetOf", "setOf"],
  ["mutableMapOf", "mapOf"],
  ["hashMapOf", "mapOf"],
]);

export default detect("file", {
  file({ tree }, report) {
    for (const { node, name, nameNode, receiver, args } of callsNamed(tree, ...READ_ONLY.keys())) {
      const variable = node.parent?.is("property_declaration")
        ? declaredBy(node.parent)
        : undefined;
      // An empty one is still waiting for the code that fills it.
      if (
        !variable ||
        receiver ||
        args.length === 0 ||
        variable.isVar ||
        !isPlainProperty(variable.owner) ||
        isRedefined(tree, name)
      )
        continue;
      if (variable.kind !== "local" && !hasOnlyKnownUses(variable)) continue;
      if (variable.references.length === 0 || !variable.references.every(isReadingUse)) continue;
      const factory = READ_ONLY.get(name) ?? "";
      report(
        nameNode,
        `Nothing changes ${quote(variable.name)}. Make it with ${quote(factory)}.`,
        () => {
          const type = variable.annotatedType?.childrenOfKind("identifier");
          const family = familyOf(typeOf(node)) ?? "";
          if (type && type.length !== 1) return undefined;
          return unsafeFix(
            `Use ${quote(factory)}`,
            "nothing is meant to change it",
            replace(nameNode, factory),
            (type ?? []).map((it) => replace(it, family)),
          );
        },
      );
    }
  },
});
