import { layersOf } from "#cpp/declarations";
import type { FunctionInfo } from "#cpp/functions";
import { derivedClassesOf } from "#cpp/hierarchies";
import { libraryVirtualsLike } from "#cpp/library-bases";
import { isTemplateParameter, type Type } from "#cpp/spelled-types";
import { hasTrailingMacro } from "#cpp/unseen-code";
import { overriddenBy } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { safeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter, removeWord } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    for (const method of derivedClassesOf(tree).flatMap(({ methods }) => methods)) {
      if (method.isOverride || method.role === "destructor") continue;
      if (!overrides(method) || hasTrailingMacro(method)) continue;
      const { name, node, declarator } = method;
      report(
        name,
        `${quote(name)} overrides a function of its base. Say so with \`override\`.`,
        () => {
          if (
            layersOf(node.get("declarator")).some((it) =>
              it.is(["parenthesized_declarator", "attributed_declarator"]),
            )
          )
            return undefined;
          const last = declarator.parts.findLast((part) => !part.is("attribute_specifier")) as Node;
          const virtual = node.parts.filter(({ text }) => text === "virtual");
          return safeFix("Add `override`", virtual.map(removeWord), insertAfter(last, " override"));
        },
      );
    }
  },
});

function overrides(method: FunctionInfo): boolean {
  const base = overriddenBy(method);
  if (!base)
    return libraryVirtualsLike(method).some(
      ({ name, isConst }) => name === method.name.text && isConst === method.isConst,
    );
  const qualifierOf = ({ declarator }: FunctionInfo): string | undefined =>
    declarator.part("ref_qualifier")?.text;
  return (
    qualifierOf(base) === qualifierOf(method) &&
    !base.parameters.some(({ type }) => isDependent(type))
  );
}

function isDependent(type: Type | undefined): boolean {
  return !type || isTemplateParameter(type) || type.args.some(isDependent);
}
