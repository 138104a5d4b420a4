import { hasAttribute, hasSpecifier, type Declaration } from "#cpp/declarations";
import { isPlainC, isStandaloneHeader } from "#cpp/files";
import { definesMain, functionsNamed, functionsOf, type FunctionInfo } from "#cpp/functions";
import {
  globalVariablesOf,
  hasMacroBefore,
  isAtNamespaceScope,
  isDeclaredConstant,
  isInUnnamedNamespace,
} from "#cpp/namespace-scope";
import { isConditional, mayBeMacro } from "#cpp/preprocessor";
import { spelledType } from "#cpp/spelled-types";
import { hasStandard } from "#cpp/standards";
import { isSpecialization } from "#cpp/templates";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore } from "#syntax/edits";
import type { Node } from "#syntax/node";

const SHARING_KEYWORDS = ["inline", "constexpr", "consteval", "__inline", "__forceinline"];

export default detect("statement", {
  file({ tree }, report) {
    if (!isStandaloneHeader(tree) || definesMain(tree)) return;
    const variables = globalVariablesOf(tree)
      .filter(isSharedVariable)
      .map(({ owner, name }) => ({ node: owner, name }));
    for (const { node, name } of [...functionsOf(tree).filter(isSharedFunction), ...variables]) {
      // After a stray brace, members and locals would look like these.
      if (tree.isBroken({ start: 0, end: node.end })) continue;
      if (mayRepeat(node) || hasSpecifier(node, "static") || isInUnnamedNamespace(node)) continue;
      if (hasMacroBefore(node, name) || isConditional(tree, node) || hasAttribute(node, "weak"))
        continue;
      const canInline =
        !isPlainC(tree) && (node.is("function_definition") || hasStandard(tree, 17));
      const advice = canInline ? "Mark it `inline`, or move it" : "Move the definition";
      report(
        name,
        `Every file that includes this header defines ${quote(name)} again. ${advice} to a source file.`,
        () =>
          canInline && node.getAll("declarator").length === 1
            ? unsafeFix(
                `Make ${quote(name)} inline`,
                "every file that uses it includes this header",
                insertBefore(
                  node.parts.find((part) => !part.is("attribute_declaration")) ?? node,
                  "inline ",
                ),
              )
            : undefined,
      );
    }
  },
});

function mayRepeat(node: Node): boolean {
  return SHARING_KEYWORDS.some((keyword) => hasSpecifier(node, keyword));
}

function isSharedFunction({ node, name, body, role, className, classNode }: FunctionInfo): boolean {
  if (
    !body ||
    role === "macro" ||
    !isAtNamespaceScope(isSpecialization(node) ? (node.parent as Node) : node)
  )
    return false;
  if ((className && !classNode) || /\bauto\b/.test(node.get("declarator")?.text ?? ""))
    return false;
  return (
    isSpecialization(node) ||
    !functionsNamed(node.tree, name.text).some(
      (other) =>
        other.className === className &&
        !other.body &&
        (mayRepeat(other.node) ||
          hasMacroBefore(other.node, other.name) ||
          (other.isStatic && !className)),
    )
  );
}

function isSharedVariable(variable: Declaration): boolean {
  const { initializer } = variable;
  // A prototype that takes a pointer to a function can be read as a variable and its arguments.
  const mayBePrototype = initializer?.is("argument_list") && initializer.has("call_expression");
  return (
    !mayBePrototype &&
    !mayBeMacro(variable.name) &&
    !isDeclaredConstant(variable) &&
    !spelledType(variable.owner, variable.declarator)?.reference
  );
}
