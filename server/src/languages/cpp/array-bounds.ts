// Built-in arrays and `std::array`: their variables, lengths and elements.
import { replace, type Edit } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import { constantValueOf, macroValuesOf } from "./constants";
import { layersOf, type Declaration } from "./declarations";
import { include } from "./editing";
import { pointeeOf } from "./element-types";
import { isPlainC } from "./files";
import { isAddressTaken } from "./pointer-uses";
import { declaredBy, isObscured, lookUp, variableOf } from "./scopes";
import { isPlain, spelledType, typeNamedBy, type Type } from "./spelled-types";
import { operatorOf, unparenthesized, wholeMention } from "./structure";
import { declaredTypeOf, typeOf } from "./types";

/** The bound of a real built-in array. That of a parameter means nothing. */
export function declaredBoundOf(array: Node | undefined): Node | undefined {
  const type = typeOf(array);
  return variableOf(array)?.kind === "parameter" && !type?.reference
    ? undefined
    : type?.dimensions[0];
}

/** The number of elements of a `std::array`, if it is spelled with a constant. */
export function fixedSizeOf(type: Type | undefined, place: Node): number | undefined {
  const size = type?.name === "std::array" ? type.args[1]?.name : undefined;
  if (size === undefined) return undefined;
  return /^[1-9]\d*$/.test(size)
    ? Number(size)
    : (constantValueOf(lookUp(size, place)?.name) ?? macroValuesOf(place.tree).get(size));
}

/** The `array_declarator` next to the name, if the variable is itself a built-in array. */
export function arrayLayerOf({ declarator }: Declaration): Node | undefined {
  const layer = layersOf(declarator).at(-2);
  return layer?.is("array_declarator") ? layer : undefined;
}

/** The variables, members and parameters that are declared with square brackets. */
export const arrayVariablesOf = perTree((tree): readonly Declaration[] =>
  tree.ofKind("array_declarator").flatMap((layer) => variableOf(layer.get("declarator")) ?? []),
);

/** For a plain one-dimensional array that is only indexed or looped over: its element type as written. */
export function replaceableElementOf(variable: Declaration): string | undefined {
  const { owner, references } = variable;
  const isIndexed = (it: Node): boolean => {
    const node = wholeMention(it);
    const element = node.parent?.is("subscript_expression") ? node.parent : undefined;
    return element
      ? !isAddressTaken(element)
      : node.field === "right" && node.parent?.is("for_range_loop") === true;
  };
  const type = declaredTypeOf(variable);
  if (
    declaredBy(owner).length > 1 ||
    type?.dimensions.length !== 1 ||
    !references.every(isIndexed) ||
    isObscured(variable)
  )
    return undefined;
  const element = owner.tree.text.slice(owner.start, variable.name.start).trim();
  return /^[\w:<>, *]+$/.test(element) &&
    !/\b(?:static|const|constexpr|volatile|mutable|struct|extern|thread_local|register)\b/.test(
      element,
    )
    ? element
    : undefined;
}

/** Turns a built-in array into a `std::vector` of the same length, where nothing else must change. */
export function asVector(variable: Declaration): Edit[] | undefined {
  const { name, owner, initializer } = variable;
  const element = replaceableElementOf(variable);
  const size = arrayLayerOf(variable)?.get("size");
  if (!element || element === "bool" || !size || initializer || isPlainC(owner.tree))
    return undefined;
  return [
    replace(owner, `std::vector<${element}> ${name.text}(${size.text});`),
    ...include(owner.tree, "vector"),
  ];
}

/** For `sizeof x` or `sizeof(x)`, the `x`. */
export function sizeofOperandOf(node: Node | undefined): Node | undefined {
  const inner = unparenthesized(node);
  return inner?.is("sizeof_expression")
    ? unparenthesized(inner.get("value") ?? inner.get("type"))
    : undefined;
}

/** Whether an expression is the size of one element: `sizeof a[0]`, `sizeof *a` or `sizeof(T)`. */
export function isElementSizeOf(array: Node, size: Node | undefined): boolean {
  const measured = sizeofOperandOf(size);
  if (!measured) return false;
  if (measured.is("subscript_expression") || operatorOf(measured) === "*")
    return sameCode(unparenthesized(measured.get("argument")), array);
  const element = pointeeOf(typeOf(array));
  const type = measured.is("type_descriptor")
    ? spelledType(measured)
    : variableOf(measured)
      ? undefined
      : typeNamedBy(measured);
  return isPlain(element) && isPlain(type) && element?.name === type?.name;
}
