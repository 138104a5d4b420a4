import { argumentsOf, isCallTo } from "#cpp/calls";
import type { Declaration } from "#cpp/declarations";
import { isTestFile } from "#cpp/files";
import { functionsOf, isCoroutine, type FunctionInfo } from "#cpp/functions";
import { valueGivenAt } from "#cpp/given-values";
import { isAutomatic, isCaptured } from "#cpp/lifetimes";
import { dereferenceAt, isNullConstant } from "#cpp/pointer-uses";
import { declarationOf, isObscured, variableOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import { findOwn } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { isLikelyVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    if (!tree.text.includes("shared_ptr") || isTestFile(tree)) return;
    for (const info of functionsOf(tree)) {
      if (!info.body || info.role !== "plain") continue;
      for (const { node, type, declaration } of info.parameters) {
        if (
          !isOneOf(type, "std::shared_ptr") ||
          !declaration?.references.length ||
          !declaration.references.every((it) => onlyUses(it, declaration))
        )
          continue;
        if (!isObscured(declaration) && isFree(info) && (info.classNode || !info.className))
          report(
            node,
            `${quote(info.name)} only uses the object behind ${quote(declaration.name)}. Take a reference to the object.`,
          );
      }
      const result = info.node.get("type");
      if (
        !result ||
        !isOneOf(info.returnType, "std::shared_ptr") ||
        tree.text.includes("shared_from_this") ||
        !isFree(info)
      )
        continue;
      const values = findOwn(info.node, "return_statement")
        .map((it) => it.children[0])
        .filter((it) => !isNullConstant(it));
      if (values.length > 0 && values.every(isFresh))
        report(
          result,
          `${quote(info.name)} shares its result with nobody. Return a \`std::unique_ptr\` or a value, and let callers share it if they need to.`,
        );
    }
  },
});

function isFree(info: FunctionInfo): boolean {
  const isPassedAround = declarationOf(info.name)?.references.some(
    (it) =>
      !it.closest("call_expression")?.get("function")?.contains(it) &&
      !it.closest("function_declarator"),
  );
  return !isPassedAround && !isLikelyVirtual(info) && !isCoroutine(info.node);
}

function onlyUses(mention: Node, variable: Declaration): boolean {
  return dereferenceAt(mention) !== undefined && !isCaptured(mention, variable);
}

function isFresh(value: Node | undefined): boolean {
  const variable = variableOf(value);
  if (!variable)
    return (
      isCallTo(value, "std::make_shared") ||
      value?.is("new_expression") === true ||
      (argumentsOf(value).length === 1 &&
        isOneOf(typeOf(value), "std::shared_ptr") &&
        argumentsOf(value)[0]?.is("new_expression") === true)
    );
  const made = valueGivenAt(variable.name);
  const isKeptPrivate = variable.references.every(
    (it) => onlyUses(it, variable) || it.parent?.is("return_statement"),
  );
  return (
    variable.kind === "local" &&
    isAutomatic(variable) &&
    isKeptPrivate &&
    !variableOf(made) &&
    isFresh(made)
  );
}
