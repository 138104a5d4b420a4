import { ESTABLISHED_SHORT_NAMES } from "#languages/vague-names";
import { isCallTo } from "#python/calls";
import { mayOverride } from "#python/inheritance";
import { isLibraryModule } from "#python/program-shape";
import { plainVariablesOf } from "#python/scopes";
import { hasPrompt } from "#python/typed-text";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { words } from "#syntax/search";

const CONVENTIONAL = /^(?:_+|[nxyz]\d?|X|\P{ASCII}+)$/u;
const NOT_NUMBERS = words("str dict set range");
const KINDS = words("assignment parameter for");
const LIKE_A_DIGIT = /^[lIO]$/;
const LINES_IN_SIGHT = 3;

export default detect("function", {
  file({ tree }, report) {
    for (const { name, bindings, reads, scope } of plainVariablesOf(tree)) {
      if (name.length > 2 || ESTABLISHED_SHORT_NAMES.has(name)) continue;
      const [first] = bindings;
      if (first?.kind === "function" && scope.kind === "module" && !name.startsWith("_")) {
        report(
          first.name,
          `${quote(name)} does not say what the function does. Give it a longer name.`,
        );
      }
      const last = reads.at(-1);
      const onlyLooksNumeric = /^[nxyz]$/.test(name) && NOT_NUMBERS.has(typeOf(first?.value) ?? "");
      if (CONVENTIONAL.test(name) && !onlyLooksNumeric) continue;
      if (
        !first ||
        !last ||
        !KINDS.has(first.kind) ||
        isCallTo(first.value, "open", "typing.TypeVar")
      )
        continue;
      if (first.kind === "parameter" && mayOverride(scope.node)) continue;
      if (
        first.kind === "for" &&
        /range|enumerate|count/.test(first.owner.get("right")?.text ?? "")
      )
        continue;
      if (
        /^[ijk]$/.test(name) &&
        first.kind !== "for" &&
        reads.some((read) => read.closest("subscript", "block"))
      )
        continue;
      if (/^[ij]$/.test(name) && first.kind === "for") {
        if (reads.some((read) => read.field === "subscript")) continue;
        report(
          first.name,
          `${quote(name)} reads as an index, but it holds an item. Name it after the item.`,
        );
      } else if (
        last.line - first.name.line >=
          (isLibraryModule(tree) ? LINES_IN_SIGHT : LINES_IN_SIGHT - 1) ||
        LIKE_A_DIGIT.test(name) ||
        hasPrompt(first.owner.get("right"))
      ) {
        report(
          first.name,
          `${quote(name)} is still in use on line ${last.line + 1}. Give it a name that says what it holds.`,
        );
      }
    }
  },
});
