import type { Node } from "#syntax/node";
import { functionDirectlyAround } from "./functions";
import { declarationInitializedBy } from "./given-values";
import { variableOf } from "./scopes";
import { isScalar, type Type } from "./spelled-types";
import { operatorOf, withParentheses } from "./structure";
import { declaredTypeOf, typeOf } from "./types";

/** The type of what an expression initializes, is assigned to, is returned as or is compared with. */
export function expectedTypeAt(expression: Node): Type | undefined {
  const node = withParentheses(expression);
  const parent = node.parent as Node;
  switch (parent.kind) {
    case "assignment_expression":
      return node.field === "right" && operatorOf(parent) === "="
        ? typeOf(parent.get("left"))
        : undefined;
    case "binary_expression":
      return ["==", "!="].includes(operatorOf(parent) ?? "")
        ? typeOf(node.next ?? node.previous)
        : undefined;
    case "return_statement":
      return functionDirectlyAround(node)?.returnType;
    case "argument_list":
    case "initializer_list": {
      const type = parent.children.length === 1 ? initializedBy(parent) : undefined;
      return isScalar(type) ? type : undefined;
    }
    default:
      return initializedBy(node);
  }
}

function initializedBy(value: Node): Type | undefined {
  const holder = value.parent as Node;
  if (holder.is("field_initializer")) return declaredTypeOf(variableOf(holder.children[0]));
  if (value.field !== "value" && value.field !== "default_value") return undefined;
  return declaredTypeOf(declarationInitializedBy(value));
}
