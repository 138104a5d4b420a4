import { isUpperCaseName } from "#languages/naming";
import { vaguenessOf, type Vagueness } from "#languages/vague-names";
import { isBuiltinName } from "#python/builtins";
import { mayOverride } from "#python/inheritance";
import { isLibraryModule } from "#python/program-shape";
import { plainVariablesOf } from "#python/scopes";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";

const ADVICE: Readonly<Record<Vagueness, string>> = {
  placeholder: "could be anything. Name it after what it holds.",
  filler: "starts with a word that adds nothing. Name it after what it holds.",
  container: "gives only the type. Name it after what it holds.",
};
const TYPE_SUFFIX = /(?<=\w{3})(?:_(?:list|lst|dict|set|arr|array)|List|Dict|Array)$/;
const MAY_BE_VAGUE =
  /my|the|dat|te?mp|obj|thing|stuff|foo|ba[rz]|blah|var|whatever|test|li?st|di?ct|arr|vec|str|tup|set|flag|fun|1$/i;
const TYPE_PREFIX = /^(?:list|dict|set|array)(?:_of_|Of[A-Z])/;
const NUMBERED = /^[A-Za-z_]{3,}(?<!sha|md|utf|latin|http)1$/;
const EMPTY_FUNCTION_NAME =
  /^(?:my_?|the_?|do_?)?(?:fun|func|function|foo|bar|stuff|something|things?)_?\d*$/i;

export default detect("function", {
  file({ tree }, report) {
    for (const { name, bindings, reads, scope } of plainVariablesOf(tree)) {
      const [first] = bindings;
      if (!first || !MAY_BE_VAGUE.test(name) || isUpperCaseName(name)) continue;
      if (first.kind === "function" && EMPTY_FUNCTION_NAME.test(name) && scope.kind === "module") {
        report(first.name, `${quote(name)} could do anything. Name it after what it does.`);
      }
      if (reads.length === 0) continue;
      if (!["assignment", "parameter", "for", "with"].includes(first.kind)) continue;
      if (
        isBuiltinName(name) ||
        (first.kind === "for" && first.owner.get("right")?.text.endsWith(`${name}s`))
      )
        continue;
      const vagueness = vaguenessOf(name);
      if (
        first.kind === "parameter" &&
        (mayOverride(scope.node) || /^(?:data|obj|string|test)$/.test(name))
      )
        continue;
      const hasSibling = (...names: string[]): boolean =>
        names.some((other) => scope.variables.has(other));
      if (
        vagueness === "filler" &&
        hasSibling(...["their", "your", "other"].map((word) => name.replace(/^my|^the/, word)))
      )
        continue;
      const isSwap = /^te?mp$/.test(name) && reads.length === 1 && reads[0]?.field === "right";
      if (vagueness && !isSwap) {
        report(first.name, `${quote(name)} ${ADVICE[vagueness]}`);
      } else if (
        first.kind !== "parameter" &&
        NUMBERED.test(name) &&
        !isLibraryModule(tree) &&
        hasSibling(name.replace(/1$/, "2"))
      ) {
        report(
          first.name,
          `Only a digit tells ${quote(name)} from its sibling. Name each after what sets it apart.`,
        );
      } else if (name === "flag" && first.value?.is(["true", "false", "integer"])) {
        report(
          first.name,
          "`flag` does not say what it records. Name it after the fact, as in `is_found`.",
        );
      } else if (TYPE_PREFIX.test(name) && !isLibraryModule(tree)) {
        report(
          first.name,
          `${quote(name)} spells out its type. A plural, or a word for its role, says more.`,
        );
      } else if (
        first.value &&
        TYPE_SUFFIX.test(name) &&
        ["list", "dict", "set"].includes(typeOf(first.value) ?? "")
      ) {
        const stem = name.replace(TYPE_SUFFIX, "");
        if (hasSibling(`${stem}s`) || (stem.endsWith("s") && hasSibling(stem))) continue;
        report(
          first.name,
          `${quote(name)} spells out its type. A plural, or a word for its role, says more.`,
        );
      }
    }
  },
});
