import { bitsOf } from "#cpp/arithmetic";
import { callsTo } from "#cpp/calls";
import { withoutCasts } from "#cpp/casts";
import { isRead } from "#cpp/changes";
import { explicitCastOf } from "#cpp/conversions";
import { include } from "#cpp/editing";
import { pointeeOf } from "#cpp/element-types";
import { isPlainC, isTestFile } from "#cpp/files";
import { declarationInitializedBy } from "#cpp/given-values";
import { variableOf } from "#cpp/scopes";
import { isArithmetic, isArray, type Type } from "#cpp/spelled-types";
import { hasStandard } from "#cpp/standards";
import { operatorOf, rootNameOf, withParentheses } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("statement", {
  cast_expression: check,
  file({ tree }, report) {
    for (const call of callsTo(tree, "reinterpret_cast", "static_cast")) check(call, report);
  },
});

function check(node: Node, report: Report): void {
  const cast = explicitCastOf(node);
  if (!cast || cast.type.pointers + (cast.type.reference ? 1 : 0) !== 1) return;
  if (isTestFile(node.tree)) return;
  const operand = withoutCasts(node);
  const isAddress = operand.is("pointer_expression") && operatorOf(operand) === "&";
  const object = isAddress ? operand.get("argument") : operand;
  const source = cast.type.reference
    ? typeOf(operand)
    : isAddress || isArray(typeOf(operand))
      ? pointeeOf(typeOf(operand))
      : undefined;
  const target = { ...cast.type, pointers: 0 };
  if (!object || !source || !areUnrelated(source, target) || isRawStorage(object)) return;
  if (!cast.type.reference && !isReadThrough(node)) return;
  report(
    node,
    `${quote(object)} holds ${quote(source.name)}, and using it as ${quote(target.name)} is undefined. Copy the bytes with \`memcpy\`.`,
    () => (isAddress ? bitCast(node, object, source, target) : undefined),
  );
}

function areUnrelated(source: Type, target: Type): boolean {
  if (!isArithmetic(source) || bitsOf(target) === 8) return false;
  if (!isArithmetic(target))
    return target.definition?.is(["struct_specifier", "class_specifier"]) ?? false;
  return bitsOf(source) > 0 ? bitsOf(source) !== bitsOf(target) : source.name !== target.name;
}

function isRawStorage(object: Node): boolean {
  const variable = variableOf(rootNameOf(object));
  if (!variable || variable.kind === "field" || /align/i.test(variable.owner.text)) return true;
  return variable.references.some((use) => use.closest("new_expression"));
}

function isDereferenced(pointer: Node): boolean {
  const node = withParentheses(pointer);
  return (
    node.field === "argument" &&
    (node.parent?.is("subscript_expression") || ["*", "->"].includes(operatorOf(node.parent) ?? ""))
  );
}

function isReadThrough(cast: Node): boolean {
  const holder = declarationInitializedBy(cast);
  return isDereferenced(cast) || (holder?.references.some(isDereferenced) ?? false);
}

function bitCast(cast: Node, object: Node, source: Type, target: Type): Fix | undefined {
  const read = withParentheses(cast).parent;
  const widthOf = (type: Type): number =>
    type.name === "float"
      ? 32
      : type.name === "double"
        ? 64
        : /long$/.test(type.name)
          ? NaN
          : bitsOf(type);
  if (
    !read?.is("pointer_expression") ||
    !isRead(read) ||
    widthOf(source) !== widthOf(target) ||
    widthOf(source) === 0
  )
    return undefined;
  if (!hasStandard(cast.tree, 20) || isPlainC(cast.tree)) return undefined;
  return unsafeFix(
    "Use `std::bit_cast`",
    "only the value is needed",
    replace(read, `std::bit_cast<${target.name}>(${object.text})`),
    include(cast.tree, "bit"),
  );
}
