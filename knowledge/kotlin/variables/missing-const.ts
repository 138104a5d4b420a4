import { isDictated, isOverridable, isPlainProperty, isStatic } from "#kotlin/classes";
import { isPath, lastNameOf, operationOf, operatorOf } from "#kotlin/expressions";
import { isScript, isTestFile } from "#kotlin/files";
import { LITERALS, STRINGS } from "#kotlin/kinds";
import { hasModifier, isSuppressed } from "#kotlin/modifiers";
import { declaredBy } from "#kotlin/scopes";
import { spelledType, targetsOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const CONSTANT_TYPES = words("Int Long Short Byte Double Float Boolean Char String");
const ARITHMETIC = ["+", "-", "*", "/", "%", "shl", "shr", "or", "and"];

export default detect("statement", {
  property_declaration(owner, report) {
    const [keyword, value] = [owner.part("val"), owner.get("value")];
    if (
      !keyword ||
      !value ||
      !isStatic(owner) ||
      hasModifier(owner, "const") ||
      isScript(owner.tree) ||
      isTestFile(owner.tree) ||
      !isConstant(value)
    )
      return;
    const property = declaredBy(owner);
    if (
      !property ||
      !isPlainProperty(owner) ||
      isDictated(owner) ||
      isOverridable(owner) ||
      isSuppressed(owner, /MayBeConst/)
    )
      return;
    // Inlined, a switch such as `isDebug` would turn its callers' tests into dead code.
    if (
      value.is("boolean_literal") &&
      !hasModifier(owner, "private") &&
      /^[a-z]/.test(property.name.text)
    )
      return;
    const type = spelledType(property.annotatedType);
    if (property.annotatedType && (!type || type.isNullable || !CONSTANT_TYPES.has(type.name)))
      return;
    report(
      property.name,
      `${quote(property.name)} is fixed at compile time. Declare it \`const\`.`,
      () =>
        unsafeFix("Add `const`", "no Java code calls its getter", insertBefore(keyword, "const ")),
    );
  },
});

function isConstant(node: Node): boolean {
  if (node.is(STRINGS))
    return node.childrenOfKind("interpolation").every((it) => it.children.every(isConstant));
  if (node.is(LITERALS)) return !node.is("null_literal");
  if (/^(?:Int|Long|Short|Byte|Double|Float)\.M(?:AX|IN)_VALUE$/.test(node.text)) return true;
  if (isPath(node))
    return targetsOf(lastNameOf(node)).some(({ owner }) => hasModifier(owner, "const"));
  const operation = operationOf(node, ...ARITHMETIC);
  // Neither unsigned arithmetic nor a division by zero is folded.
  if (operation)
    return (
      [operation.left, operation.right].every(
        (it) => isConstant(it) && !/^\d\w*u/i.test(it.text),
      ) && !(/[/%]/.test(operation.operator) && operation.right.text === "0")
    );
  return (
    (node.is("parenthesized_expression") || operatorOf(node) === "-") &&
    node.children.every(isConstant)
  );
}
