import { isNeverChanged } from "#cpp/changes";
import { hasSpecifier } from "#cpp/declarations";
import { isPlainC, isStandaloneHeader } from "#cpp/files";
import { definesMain } from "#cpp/functions";
import { CLASSES } from "#cpp/kinds";
import { globalVariablesOf, hasMacroBefore, isDeclaredConstant } from "#cpp/namespace-scope";
import { isConditional } from "#cpp/preprocessor";
import { declaredBy } from "#cpp/scopes";
import { isArray, isScalar } from "#cpp/spelled-types";
import { hasStandard } from "#cpp/standards";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const ALIASES = ["alias_declaration", "type_definition"];

export default detect("statement", {
  file({ tree }, report) {
    if (!isStandaloneHeader(tree) || definesMain(tree)) return;
    for (const space of tree.ofKind("namespace_definition")) {
      if (
        space.get("name") ||
        space.get("body")?.children.every((it) => isConstant(it) || isTag(it) || isAlias(it))
      )
        continue;
      if (tree.isBroken({ start: 0, end: space.end })) continue;
      report(
        space.part("namespace") ?? space,
        "Each file that includes this header gets its own copy of this namespace. Give it a name, such as `detail`.",
      );
    }
    for (const variable of globalVariablesOf(tree)) {
      const { owner, name } = variable;
      const keyword = owner.parts.find(({ text }) => text === "static");
      if (
        !keyword ||
        tree.isBroken({ start: 0, end: owner.end }) ||
        isDeclaredConstant(variable) ||
        hasMacroBefore(owner, name) ||
        isConditional(tree, owner)
      )
        continue;
      const type = declaredTypeOf(variable);
      const isKnownData = isScalar(type) || isArray(type) || type?.name.startsWith("std::");
      if (
        !isKnownData ||
        (type?.isConst && isNeverChanged(variable)) ||
        /regist|init/i.test(name.text + type?.name)
      )
        continue;
      const canInline = hasStandard(tree, 17) && !isPlainC(tree) && !hasSpecifier(owner, "inline");
      const isTable = variable.initializer?.is("initializer_list") && isNeverChanged(variable);
      report(
        name,
        `Each file that includes this header gets its own ${quote(name)}. Make it ${isTable ? "`const` if nothing changes it, or " : ""}\`${canInline ? "inline" : "extern"}\` to share one.`,
        () =>
          canInline
            ? unsafeFix(
                `Make ${quote(name)} inline`,
                "all files should share one",
                replace(keyword, "inline"),
              )
            : undefined,
      );
    }
  },
});

function isConstant(member: Node): boolean {
  const declared = declaredBy(member);
  return (
    declared.length > 0 &&
    declared.every((it) =>
      it.kind === "function"
        ? hasSpecifier(member, "constexpr")
        : it.kind === "global" && isDeclaredConstant(it),
    )
  );
}

/** An empty class is put there in order to be another type in each file. */
function isTag(member: Node): boolean {
  return member.is(CLASSES) && member.get("body")?.children.length === 0;
}

function isAlias(member: Node): boolean {
  return member.is(ALIASES) || member.part(ALIASES) !== undefined;
}
