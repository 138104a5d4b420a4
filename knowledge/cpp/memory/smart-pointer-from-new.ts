import { argumentsOf, methodCallOf } from "#cpp/calls";
import { accessOf, classInfoOf } from "#cpp/classes";
import { include } from "#cpp/editing";
import { pointeeOf } from "#cpp/element-types";
import { enclosingFunction, functionDirectlyAround, functionsNamed } from "#cpp/functions";
import { receiverOfValue, typeOfTarget } from "#cpp/given-values";
import { CLASSES } from "#cpp/kinds";
import { declarationOf, declaredBy, variableOf } from "#cpp/scopes";
import {
  isPlain,
  isPointer,
  isSameType,
  isTemplateParameter,
  spelledType,
  type Type,
} from "#cpp/spelled-types";
import { hasStandard } from "#cpp/standards";
import { lastPartOf } from "#cpp/structure";
import { candidatesOf, memberAccessedBy, objectTypeOf, typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix, type MaybeEdits } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const MAKERS: Readonly<Record<string, string>> = {
  "std::unique_ptr": "std::make_unique",
  "std::shared_ptr": "std::make_shared",
};

export default detect("statement", {
  new_expression(creation, report) {
    const list = creation.parent as Node;
    if (!list.is(["argument_list", "initializer_list"]) || list.children.length > 1) return;
    const owner = ownerTypeOf(creation, list.parent as Node);
    const maker =
      owner && isPlain(owner) && owner.args.length <= 1 ? MAKERS[owner.name] : undefined;
    if (!maker || (maker === "std::make_unique" && !hasStandard(creation.tree, 14))) return;
    // A file with a maker of its own has to compile where the library has none.
    if (maker === "std::make_unique" && functionsNamed(creation.tree, "make_unique").length > 0)
      return;
    const args = creation.get("arguments");
    if (
      creation.get("placement") ||
      creation.get("declarator") ||
      (args?.is("initializer_list") && args.children.length > 0)
    )
      return;
    if (!isOpenToMaker(creation) || !isPlainlySpelled(creation)) return;
    // Generic code leaves the parentheses off to skip the zeroing that a maker would add.
    if (!args && isTemplateParameter(spelledType(creation))) return;
    const made = `${maker}<${creation.get("type")?.text}>`;
    report(creation, `Create the object with ${quote(made)}, which needs no bare \`new\`.`, () =>
      useMaker(creation, made, owner),
    );
  },
});

/** Whether the name after `new` is the whole type, unlike in `new auto(1)`, `new const T` and `new T*`. */
function isPlainlySpelled(creation: Node): boolean {
  const type = creation.get("type");
  const around =
    creation.tree.text.slice(creation.start, type?.start) +
    creation.tree.text.slice(type?.end, creation.get("arguments")?.start ?? creation.end);
  return (
    around.trim() === "new" &&
    type?.text !== "auto" &&
    !isPointer(pointeeOf(ownerTypeOf(creation, creation.parent?.parent as Node)))
  );
}

function ownerTypeOf(creation: Node, holder: Node): Type | undefined {
  const method = methodCallOf(holder);
  if (method && method.name !== "reset") return undefined;
  if (method) return objectTypeOf(method);
  if (holder.is("call_expression"))
    return holder.get("function")?.is("field_expression") || candidatesOf(holder).length > 0
      ? undefined
      : typeOf(holder);
  return typeOfTarget(
    holder.is("compound_literal_expression") ? holder : receiverOfValue(creation),
  );
}

/** A class's own functions and its friends may use constructors that the library cannot. */
function isOpenToMaker(creation: Node): boolean {
  const type = spelledType(creation);
  if (!type?.definition?.is(CLASSES))
    return enclosingFunction(creation)?.className !== (type && lastPartOf(type.name));
  return classInfoOf(type.definition).methods.every(
    ({ role, name, node, ending }) =>
      !/^operator\s*new/.test(name.text) &&
      (role !== "constructor" || ending === "delete" || accessOf(node) === "public"),
  );
}

function useMaker(creation: Node, made: string, owner: Type | undefined): Fix | undefined {
  const args = argumentsOf(creation);
  // These lose their meaning when they are forwarded.
  const isLost = (it: Node): boolean =>
    it.is("initializer_list") ||
    it.text === "NULL" ||
    memberAccessedBy(it)?.declarator?.next?.is("bitfield_clause") === true;
  if (args.some(isLost)) return undefined;
  const call = made + (args.length > 0 ? creation.get("arguments")?.text : "()");
  const holder = creation.parent?.parent as Node;
  const isOfOwnType = sameSpelling(owner?.args[0], spelledType(creation));
  const variable = holder.is("init_declarator") ? variableOf(receiverOfValue(creation)) : undefined;
  const method = methodCallOf(holder);
  let edits: MaybeEdits = replace(creation, call);
  if (method)
    edits = holder.parent?.is("expression_statement")
      ? replace(holder, `${method.isArrow ? "*" : ""}${method.receiver.text} = ${call}`)
      : undefined;
  else if (isOfOwnType && variable?.kind === "local" && declaredBy(variable.owner).length === 1)
    edits = [
      replace(variable.owner.get("type") as Node, "auto"),
      replace(holder, `${variable.name.text} = ${call}`),
    ];
  else if (
    holder.is(["call_expression", "compound_literal_expression"]) &&
    (isOfOwnType || isReturnedAs(owner, holder)) &&
    !isLastUseOfAlias(holder)
  )
    edits = replace(holder, call);
  return unsafeFix(
    `Use ${quote(made)}`,
    "the constructor is public",
    edits,
    include(creation.tree, "memory"),
  );
}

/** The `return` converts to the pointer to the base by itself. */
function isReturnedAs(type: Type | undefined, value: Node): boolean {
  const owner = value.parent?.is("return_statement") ? functionDirectlyAround(value) : undefined;
  return sameSpelling(owner?.returnType, type);
}

/** Compilers warn of a local alias that is left unused. */
function isLastUseOfAlias(wrapper: Node): boolean {
  const alias = declarationOf(wrapper.children[0]);
  return (
    alias?.kind === "alias" && alias.scope.is("compound_statement") && alias.references.length === 1
  );
}

function sameSpelling(left: Type | undefined, right: Type | undefined): boolean {
  return left !== undefined && left.isConst === right?.isConst && isSameType(left, right);
}
