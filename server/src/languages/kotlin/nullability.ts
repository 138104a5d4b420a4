// What is known about a value being null.
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy, words } from "#syntax/search";
import { codeHash, sameCode } from "#syntax/similarity";
import { isPrinted, memberOn } from "./calls";
import { hasOnlyKnownUses, isPlainProperty } from "./classes";
import { isPath, nullTestOf, operatorOf, wholeMention } from "./expressions";
import { hasModifier } from "./modifiers";
import { declarationOf, declaredBy, writesOf, writeTo } from "./scopes";
import { outermostFunctionOf, statementOf } from "./structure";
import { classOfType, declaredTypeOf, typeOf } from "./types";

const UNBOXED = words(
  "Int Long Short Byte Double Float Boolean Char UInt ULong UShort UByte Duration Result Color Dp",
);

/** Whether a private property starts as null, is never null again, and is always read with `!!`. */
export const isNullOnlyUntilSetUp = perNode((owner): boolean => {
  const property =
    owner.is("property_declaration") && owner.get("value")?.is("null_literal")
      ? declaredBy(owner)
      : undefined;
  if (!property?.isVar || !hasOnlyKnownUses(property) || !isPlainProperty(owner)) return false;
  const type = declaredTypeOf(property);
  if (!type) return false;
  const ownClass = classOfType(type, owner);
  if (
    UNBOXED.has(type.name) ||
    /^[A-Z]$/.test(type.name) ||
    (ownClass && hasModifier(ownClass, "value"))
  )
    return false;
  const values = writesOf(property).map((it) => writeTo(it)?.get("right"));
  const reads = property.references.filter((it) => !writeTo(it));
  return (
    values.length > 0 &&
    values.every(
      (it) => it && !it.has("null_literal") && !typeOf(it)?.isNullable && !it.text.includes("?."),
    ) &&
    reads.length >= 2 &&
    reads.every((it) => operatorOf(wholeMention(it).parent) === "!!")
  );
});

/** Whether anything earlier in its function may have shown the compiler that a value is not null. */
export function mayBeSmartCast(value: Node): boolean {
  const original = declarationOf(value);
  if (
    original?.kind === "local" &&
    original.value &&
    isPath(original.value) &&
    mayBeSmartCast(original.value)
  )
    return true;
  const area = outermostFunctionOf(value) ?? statementOf(value);
  return (possibleProofsIn(area).get(codeHash(value)) ?? []).some(
    (it) =>
      it.start < value.start && sameCode(it, value) && !isTestLeftBehind(wholeMention(it), value),
  );
}

const VALUES = words(
  "identifier navigation_expression call_expression index_expression as_expression",
);

const possibleProofsIn = perNode((area) =>
  groupBy(
    area.findAll(VALUES).filter((it) => !isOnlyShown(wholeMention(it))),
    codeHash,
  ),
);

function isOnlyShown(mention: Node): boolean {
  return mention.field === "name" || memberOn(mention) === "toString" || isPrinted(mention);
}

function isTestLeftBehind(mention: Node, later: Node): boolean {
  // What `if (x != null)` shows ends with its branch.
  const test = mention.parent?.parent;
  return (
    test?.is("if_expression") === true &&
    !test.part("else") &&
    !test.contains(later) &&
    nullTestOf(test.get("condition"), "!=") === mention
  );
}
