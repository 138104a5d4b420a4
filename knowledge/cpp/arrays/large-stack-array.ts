import { arrayVariablesOf, asVector, fixedSizeOf } from "#cpp/array-bounds";
import { constantValueOf } from "#cpp/constants";
import { isTestFile } from "#cpp/files";
import { STRINGS } from "#cpp/library";
import { isAutomatic } from "#cpp/lifetimes";
import { declaredBy } from "#cpp/scopes";
import { isArithmetic, isOneOf, type Type } from "#cpp/spelled-types";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

const MEGABYTE = 1_000_000;
const BYTES_BY_NAME: readonly [RegExp, number][] = [
  [/double|long long|64_t|size_t/, 8],
  [/short|16_t|wchar/, 2],
  [/char\b|bool|8_t/, 1],
];

export default detect("statement", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    const standard = tree
      .ofKind("template_type")
      .flatMap((it) =>
        it.get("name")?.text === "array" ? declaredBy(it.closest("declaration")) : [],
      );
    for (const variable of new Set([...arrayVariablesOf(tree), ...standard])) {
      const bytes =
        variable.kind === "local" ? bytesOf(declaredTypeOf(variable), variable.name) : 0;
      if (bytes < MEGABYTE || !isAutomatic(variable)) continue;
      report(
        variable.name,
        `${quote(variable.name)} takes about ${Math.round(bytes / MEGABYTE)} MB, which may not fit on the stack. Use \`std::vector\`.`,
        () =>
          unsafeFix(
            "Use `std::vector`",
            "a heap allocation is acceptable here",
            asVector(variable),
          ),
      );
    }
  },
});

/** A lower bound on common platforms; 0 where the size is not known. */
function bytesOf(type: Type | undefined, place: Node): number {
  if (!type) return 0;
  const count = type.dimensions.reduce(
    (product: number, bound) => product * (constantValueOf(bound) ?? 0),
    1,
  );
  const element = { ...type, dimensions: [] };
  if (type.pointers > 0) return count * 8;
  if (type.name === "std::array")
    return count * (fixedSizeOf(type, place) ?? 0) * bytesOf(type.args[0], place);
  if (isOneOf(element, STRINGS) || isOneOf(element, "std::vector")) return count * 24;
  return isArithmetic(element)
    ? count * (BYTES_BY_NAME.find(([name]) => name.test(type.name))?.[1] ?? 4)
    : 0;
}
