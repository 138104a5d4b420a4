import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { isCallTo, methodCallOf } from "./calls";
import { isChange } from "./changes";
import { gainsFromMove } from "./copy-costs";
import { hasSpecifier, type Declaration } from "./declarations";
import { elementTypeOf } from "./element-types";
import { functionsNamed } from "./functions";
import { STATEMENTS } from "./kinds";
import { VIEWS } from "./library";
import { ownNameOf } from "./own-members";
import { macroCallAround } from "./preprocessor";
import { isObscured, variableOf } from "./scopes";
import { initializedNameOf } from "./special-members";
import { isOneOf, isPlain, isPointer, isScalar, spelledType, type Type } from "./spelled-types";
import {
  expressionOf,
  functionAround,
  loopsAround,
  operatorOf,
  rootNameOf,
  statementOf,
} from "./structure";
import { declaredTypeOf, objectTypeOf, typeOf } from "./types";

const STORING_METHODS = words(
  "push_back push_front push emplace_back emplace_front emplace insert",
);

/** The last use of a local or parameter, if that copies it into something and could move it instead. */
export function movableLastUseOf(variable: Declaration): Node | undefined {
  const uses = variable.references;
  const last = uses.findLast((use) => !isOnlyCleared(use));
  if (!last?.parent?.is(["argument_list", "initializer_list", "assignment_expression"]))
    return undefined;
  const type = declaredTypeOf(variable);
  if (
    !type ||
    type.isConst ||
    type.reference === "&" ||
    isScalar(type) ||
    !isStored(last, type) ||
    !(gainsFromMove(type) || isRvalueParameter(variable, type))
  )
    return undefined;
  const owner = functionAround(variable.name);
  const whole = last.closest("field_initializer_list") ?? statementOf(last);
  const isLast =
    whole.within(uses).length === 1 &&
    loopsAround(last).every(
      (loop) =>
        loop.contains(variable.owner) &&
        (loop === variable.owner || loop.get("body")?.contains(variable.owner)),
    ) &&
    uses.every((use) => functionAround(use) === owner && (use === last || !mayBeBorrowed(use)));
  const outlives =
    hasSpecifier(variable.owner, "static") ||
    hasSpecifier(variable.owner, "thread_local") ||
    variable.name.parent?.is("structured_binding_declarator");
  return isLast &&
    !outlives &&
    !owner?.has("goto_statement") &&
    !isObscured(variable) &&
    !macroCallAround(last)
    ? last
    : undefined;
}

/** Its caller has given the value up, whatever its type. A forwarding reference is another matter. */
function isRvalueParameter({ kind, scope, owner }: Declaration, type: Type): boolean {
  if (kind !== "parameter" || type.reference !== "&&") return false;
  const isDeduced =
    owner.get("type")?.is("placeholder_type_specifier") ||
    type.definition?.parent?.parent === scope.parent;
  return scope.is("function_definition") && !isDeduced;
}

function isOnlyCleared(use: Node): boolean {
  if (!use.parent?.is("field_expression")) return false;
  const method = methodCallOf(expressionOf(statementOf(use)));
  return (
    method?.name === "clear" &&
    rootNameOf(method.receiver) === use &&
    !isPointer(typeOf(use)) &&
    !method.isArrow &&
    method.receiver.findAll("field_expression").every((it) => operatorOf(it) === ".")
  );
}

function isStored(use: Node, type: Type): boolean {
  const parent = use.parent as Node;
  const fits = (target: Type | undefined): boolean =>
    !target?.reference && isPlain(target) && target?.name === type.name;
  if (parent.is("assignment_expression")) {
    const left = parent.get("left");
    const target = typeOf(left);
    return (
      use.field === "right" &&
      operatorOf(parent) === "=" &&
      (target ? fits({ ...target, reference: "" }) : ownNameOf(left) !== undefined)
    );
  }
  const holder = parent.parent as Node;
  if (holder.is("field_initializer")) {
    const field = variableOf(holder.children[0]);
    if (field) return parent.children.length === 1 && fits(declaredTypeOf(field));
    const name = initializedNameOf(holder);
    const constructors = functionsNamed(use.tree, name).filter(
      ({ parameters }) => parameters.length === parent.children.length,
    );
    if (constructors.length > 0)
      return constructors.every(({ parameters }) => fits(parameters[use.index]?.type));
    return (
      parent.children.length === 1 &&
      /^[a-z_]/.test(name) &&
      holder.children[0]?.is("field_identifier") === true
    );
  }
  const method = methodCallOf(holder);
  if (!method || !STORING_METHODS.has(method.name) || method.args.length !== 1) return false;
  return typeOf(method.receiver)
    ? fits(elementTypeOf(objectTypeOf(method)))
    : method.name.endsWith("_back");
}

/** Whether a use may leave a pointer, reference, iterator or view behind. */
export function mayBeBorrowed(use: Node): boolean {
  let part = use;
  while (
    part.parent?.is([
      "field_expression",
      "subscript_expression",
      "parenthesized_expression",
      "pointer_expression",
    ]) ||
    part.field === "function"
  ) {
    part = part.parent as Node;
    if (operatorOf(part) === "&") return true;
  }
  if (/^(?:c_str|data|get|c?r?(?:begin|end)|find)$/.test(methodCallOf(part)?.name ?? "")) {
    return part.closest(["init_declarator", "assignment_expression"], STATEMENTS) !== undefined;
  }
  const holder = part.parent?.is(["argument_list", "initializer_list"])
    ? part.parent.parent
    : part.parent;
  if (holder?.is("assignment_expression"))
    return part.field === "right" && isOneOf(typeOf(holder.get("left")), VIEWS);
  if (!holder?.is("init_declarator")) return isCallTo(holder, "std::ref", "std::cref", "std::tie");
  const target = spelledType(holder.parent as Node, holder);
  return (
    Boolean(target?.reference) ||
    isOneOf(target, VIEWS) ||
    /(?:View|Ref|Slice|Span)$/.test(target?.name ?? "")
  );
}

/** Whether `area` changes something, not its own, that a reference to this type might refer into. */
export function changesPossibleAlias(area: Node, type: Type): boolean {
  return area.findAll(["identifier", "field_identifier"]).some((name) => {
    const variable = variableOf(name);
    const other = variable && variable.name !== name ? declaredTypeOf(variable) : undefined;
    if (
      !variable ||
      !other ||
      (area.contains(variable.owner) && !other.reference && other.pointers === 0)
    )
      return false;
    const mayHold = other.name === type.name || other.args.some((it) => it.name === type.name);
    return mayHold && isChange(name);
  });
}
