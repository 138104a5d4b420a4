import { isPlainC } from "#cpp/files";
import { canComplete } from "#cpp/flow";
import {
  definedFunctionsOf,
  functionsNamed,
  hasUnseenClass,
  type FunctionInfo,
} from "#cpp/functions";
import { descendantsOf } from "#cpp/hierarchies";
import { mayBeMacro } from "#cpp/preprocessor";
import { declarationOf, isObscured, variableOf } from "#cpp/scopes";
import { isCalledFromOutside } from "#cpp/signatures";
import { isOneOf } from "#cpp/spelled-types";
import { operatorOf, soleStatementOf } from "#cpp/structure";
import { hasHiddenCode } from "#cpp/unseen-code";
import { mayBeVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const HELD_FOR_ITS_SAKE = /lock|guard|token|scope|tag|key$|unused|ignore|dummy/i;

export default detect("function", {
  file({ tree }, report) {
    for (const info of definedFunctionsOf(tree)) {
      for (const { declaration, node, type } of info.parameters) {
        if (!declaration || declaration.references.length > 0 || isExempt(info)) continue;
        const { name } = declaration;
        if (!name.is("identifier")) continue;
        if (
          /unused|ignore|dummy/i.test(node.text) ||
          name.text === "_" ||
          HELD_FOR_ITS_SAKE.test(type?.name ?? "")
        )
          continue;
        if (
          isOneOf(type, "std::unique_ptr") ||
          isObscured(declaration) ||
          isMentioned(name, info.node) ||
          mayBeMacro(name)
        )
          continue;
        report(
          name,
          `${quote(name)} is never used. Remove it, or leave it unnamed if the signature is fixed.`,
          () =>
            isPlainC(tree) || node.is("optional_parameter_declaration")
              ? undefined
              : unsafeFix(
                  "Comment out the name",
                  "the body was not meant to use it",
                  replace(name, `${tree.text[name.start - 1] === "*" ? " " : ""}/*${name.text}*/`),
                ),
        );
      }
    }
  },
});

function isExempt(info: FunctionInfo): boolean {
  return (
    isStub(info) ||
    isCalledFromOutside(info) ||
    (mayBeVirtual(info) && !hasUnseenClass(info)) ||
    isOneOfAFamily(info) ||
    hasHiddenCode(info.node)
  );
}

/** Empty, or it only throws or returns a constant. */
function isStub({ body, initializers, node }: FunctionInfo): boolean {
  const statement = soleStatementOf(node);
  if (!statement) return body?.children.length === 0 && initializers.length === 0;
  if (!statement.is("return_statement")) return !canComplete(statement);
  return !statement.findAll("identifier").some((name) => variableOf(name));
}

/** Overloads, and the hooks of a base class, share their parameters with functions that do need them. */
function isOneOfAFamily({ node, name, classNode, role }: FunctionInfo): boolean {
  if (role === "constructor") return false;
  const isBase = classNode !== undefined && descendantsOf(classNode).length > 0;
  return isBase || functionsNamed(node.tree, name.text).filter(({ body }) => body).length > 1;
}

/** The grammar may have read a use as a type or a declaration. */
function isMentioned(name: Node, area: Node): boolean {
  return area
    .findAll(["identifier", "type_identifier", "field_identifier"])
    .some(
      (it) =>
        it !== name &&
        it.text === name.text &&
        !/^(?:\.|->)$/.test(it.field === "field" ? (operatorOf(it.parent) ?? "") : "") &&
        !it.parent?.is("field_initializer") &&
        declarationOf(it)?.kind !== "local",
    );
}
