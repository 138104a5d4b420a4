// Which value a variable is given, and which variable a value goes to.
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { withCasts } from "./casts";
import { isRead } from "./changes";
import type { Declaration } from "./declarations";
import { isNullConstant, mentionsOf } from "./pointer-uses";
import { declaredBy, isObscured, variableOf } from "./scopes";
import type { Type } from "./spelled-types";
import { operatorOf, unparenthesized, unwrapped, wholeMention } from "./structure";
import { declaredTypeOf, typeOf } from "./types";

/** The one expression that a variable starts from, however that is spelled. */
export function initialValueOf(variable: Declaration | undefined): Node | undefined {
  const value = variable?.initializer;
  if (!value?.is(["argument_list", "initializer_list"])) return unparenthesized(value);
  return value.children.length === 1 ? value.children[0] : undefined;
}

/** The value that a declared name, an assigned name or a member initializer is given. */
export function valueGivenAt(mention: Node): Node | undefined {
  const node = wholeMention(mention);
  const parent = node.parent as Node;
  if (parent.is("assignment_expression"))
    return node.field === "left" && operatorOf(parent) === "=" ? parent.get("right") : undefined;
  const variable = variableOf(mention);
  const declared =
    variable?.name === mention && variable.kind !== "parameter" ? variable.initializer : undefined;
  return unwrapped(parent.is("field_initializer") ? node.next : declared);
}

/** The name or expression that a value initializes or is assigned to. */
export function receiverOfValue(value: Node): Node | undefined {
  let node = withCasts(value);
  if (node.parent?.is(["argument_list", "initializer_list"]) && node.parent.children.length === 1)
    node = node.parent;
  const holder = node.parent as Node;
  if (holder.is("field_initializer")) return holder.children[0];
  if (holder.is("assignment_expression"))
    return node.field === "right" && operatorOf(holder) === "="
      ? unparenthesized(holder.get("left"))
      : undefined;
  return declarationInitializedBy(node)?.name;
}

/** The declaration that has this very node as its `initializer`. */
export function declarationInitializedBy(value: Node): Declaration | undefined {
  const owner = value.parent?.is("init_declarator") ? value.parent.parent : value.parent;
  return declaredBy(owner).find(({ initializer }) => initializer === value);
}

/** The values other than null that the pointer with this declared name is given. */
export const targetsGivenTo = perNode((name): readonly Node[] => {
  const variable = variableOf(name);
  return (variable ? mentionsOf(variable) : [])
    .flatMap((it) => valueGivenAt(it) ?? [])
    .filter((it) => !isNullConstant(it));
});

/** The one value that a variable is ever given; undefined if it has several, or may change otherwise. */
export function onlyValueOf(variable: Declaration | undefined): Node | undefined {
  return variable && onlyValueByName(variable.name);
}

const onlyValueByName = perNode((name): Node | undefined => {
  const variable = variableOf(name);
  if (!variable || variable.kind === "parameter" || isObscured(variable)) return undefined;
  const [value, another] = mentionsOf(variable).flatMap((it) => valueGivenAt(it) ?? []);
  const isSteady = variable.references.every((it) => isRead(it) || valueGivenAt(it));
  return isSteady && !another ? value : undefined;
});

/** Like `typeOf`, but also for the name in a member's declaration or initializer. */
export function typeOfTarget(target: Node | undefined): Type | undefined {
  return target?.is("field_identifier") ? declaredTypeOf(variableOf(target)) : typeOf(target);
}
