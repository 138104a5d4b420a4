import { methodCalledOn } from "#cpp/calls";
import { STRINGS } from "#cpp/library";
import { declarationsOf, isObscured } from "#cpp/scopes";
import { isArithmetic, isOneOf, isPlain, isPointer } from "#cpp/spelled-types";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { mentionOf } from "#syntax/line-searches";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const mentionsNodeContainer = mentionOf(/\b(?:list|map)[ \t]*</);

const APPENDING = words("push_back emplace_back size empty clear");
const SEARCHING = words("find count contains at end insert emplace try_emplace size empty clear");

export default detect("statement", {
  file({ tree }, report) {
    if (!mentionsNodeContainer(tree)) return;
    for (const variable of declarationsOf(tree)) {
      const { kind, name, references } = variable;
      const type = kind === "local" && references.length > 0 ? declaredTypeOf(variable) : undefined;
      if (!type || type.reference || !isPlain(type) || isObscured(variable)) continue;
      const [first] = type.args;
      const isSimple = isArithmetic(first) || isOneOf(first, STRINGS);
      if (
        type.name === "std::list" &&
        (isSimple || isPointer(first)) &&
        references.every(isAppendOrWalk)
      ) {
        report(
          name,
          `${quote(name)} is only appended to and walked. A \`std::vector\` does that faster.`,
        );
      } else if (
        type.name === "std::map" &&
        isSimple &&
        type.args.length === 2 &&
        references.every(isLookup)
      ) {
        report(
          name,
          `Nothing uses the order of ${quote(name)}. A \`std::unordered_map\` is usually faster.`,
        );
      }
    }
  },
});

function isAppendOrWalk(use: Node): boolean {
  return (
    APPENDING.has(methodCalledOn(use)?.name ?? "") || (use.parent?.is("for_range_loop") ?? false)
  );
}

function isLookup(use: Node): boolean {
  return (
    SEARCHING.has(methodCalledOn(use)?.name ?? "") ||
    (use.parent?.is("subscript_expression") ?? false)
  );
}
