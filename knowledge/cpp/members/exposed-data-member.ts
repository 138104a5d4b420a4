import { isRead } from "#cpp/changes";
import { accessOf, classInfoOf } from "#cpp/classes";
import type { Declaration } from "#cpp/declarations";
import { isTestFile } from "#cpp/files";
import { definitionOf, enclosingFunction, type FunctionInfo } from "#cpp/functions";
import { variableOf } from "#cpp/scopes";
import { operatorOf, returnedValueOf, soleStatementOf } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { words } from "#syntax/search";

const ELEMENT_ACCESS = words("get value data front back top at base first second");

export default detect("statement", {
  class_specifier(node, report) {
    if (!node.get("body") || isTestFile(node.tree)) return;
    const { fields, methods, name } = classInfoOf(node);
    const exposed = fields.find((field) => isExposed(field, methods));
    if (exposed) {
      const who = accessOf(exposed.owner) === "public" ? "Any code" : "Any derived class";
      report(
        exposed.name,
        `${who} can change ${quote(exposed.name)} without ${quote(name)} knowing. Make it private.`,
      );
    }
    for (const method of methods) {
      const member = memberLeakedBy(method);
      if (member)
        report(
          method.name,
          `${quote(method.name)} lets any caller change the private ${quote(member.name)}. Return a const reference, or offer operations.`,
        );
    }
  },
});

function isExposed(field: Declaration, methods: readonly FunctionInfo[]): boolean {
  const access = accessOf(field.owner);
  const type = declaredTypeOf(field);
  if (access === "private" || type?.reference || (type?.isConst && type.pointers === 0))
    return false;
  if (access === "protected") return methods.length > 0;
  const isChangedByMethod = field.references.some(
    (use) => !isRead(use) && enclosingFunction(use)?.role !== "constructor",
  );
  const hasGetter = field.references.some(({ parent }) => parent?.is("return_statement"));
  return (
    isChangedByMethod ||
    hasGetter ||
    methods.some((it) => it.role === "plain" && !it.isConst && !it.isStatic && !definitionOf(it))
  );
}

function memberLeakedBy(method: FunctionInfo): Declaration | undefined {
  const { returnType, role, name, node } = method;
  if (
    role !== "plain" ||
    !returnType ||
    returnType.isConst ||
    (returnType.reference !== "&" && returnType.pointers === 0)
  )
    return undefined;
  const value = returnedValueOf(soleStatementOf(definitionOf(method)?.node));
  const member = variableOf(
    returnType.reference ? value : operatorOf(value) === "&" ? value?.get("argument") : undefined,
  );
  if (
    member?.kind !== "field" ||
    ELEMENT_ACCESS.has(name.text) ||
    declaredTypeOf(member)?.reference
  )
    return undefined;
  return accessOf(member.owner) === "private" && accessOf(node) === "public" && !method.isStatic
    ? member
    : undefined;
}
