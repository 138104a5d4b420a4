import { arrayLayerOf, arrayVariablesOf, replaceableElementOf } from "#cpp/array-bounds";
import { callTaking } from "#cpp/calls";
import { withCasts } from "#cpp/casts";
import { constantValueOf } from "#cpp/constants";
import type { Declaration } from "#cpp/declarations";
import { include } from "#cpp/editing";
import { CONTAINERS } from "#cpp/library";
import { includesOf } from "#cpp/preprocessor";
import { functionAround } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const BYTES = /char|u?int8_t|byte/i;

export default detect("statement", {
  file({ tree }, report) {
    const arrays = arrayVariablesOf(tree);
    if (
      arrays.length === 0 ||
      !includesOf(tree).some(
        ({ header }) => header === "iostream" || CONTAINERS.has(`std::${header}`),
      )
    )
      return;
    const seen = new Set<Node>();
    for (const variable of arrays) {
      const layer = arrayLayerOf(variable);
      const size = layer?.get("size");
      const area = functionAround(variable.name) ?? variable.scope;
      if (
        !layer ||
        !size ||
        (constantValueOf(size) ?? 0) < 2 ||
        seen.has(area) ||
        !isOwnTable(variable)
      )
        continue;
      seen.add(area);
      report(
        layer,
        `Make ${quote(variable.name)} a \`std::array\`, which knows its size and can be copied and compared.`,
        () => {
          const element = variable.kind === "local" ? replaceableElementOf(variable) : undefined;
          if (
            !element ||
            variable.initializer?.children.some((it) =>
              it.is(["initializer_list", "initializer_pair"]),
            )
          )
            return undefined;
          const head = replace(
            { start: variable.owner.start, end: layer.end },
            `std::array<${element}, ${size.text}> ${variable.name.text}`,
          );
          return unsafeFix(
            "Use `std::array`",
            "nothing needs it as a pointer",
            head,
            include(tree, "array"),
          );
        },
      );
    }
  },
});

function isOwnTable(variable: Declaration): boolean {
  const { kind, owner, references } = variable;
  if ((kind !== "local" && kind !== "field") || BYTES.test(declaredTypeOf(variable)?.name ?? ""))
    return false;
  if (/\balignas\b/.test(owner.text) || owner.closest(["linkage_specification", "union_specifier"]))
    return false;
  return !references.some((it) => callTaking(withCasts(it)));
}
