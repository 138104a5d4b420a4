import { argumentsOf, calleeOf, methodCallsNamed, templateArgumentsOf } from "#cpp/calls";
import { accessOf } from "#cpp/classes";
import { hasSpecifier } from "#cpp/declarations";
import { elementTypeOf } from "#cpp/element-types";
import { classOfType } from "#cpp/hierarchies";
import { ADAPTORS, SEQUENCES } from "#cpp/library";
import { declarationOf } from "#cpp/scopes";
import { isOneOf, isPlain, isPointer, isScalar, spelledType, type Type } from "#cpp/spelled-types";
import { memberAccessedBy, objectTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    for (const method of methodCallsNamed(tree, "push_back", "push_front", "push")) {
      const { call, name, args } = method;
      const [temporary] = args;
      if (args.length !== 1 || !temporary?.is("call_expression")) continue;
      const container = objectTypeOf(method);
      const element =
        isOneOf(container, SEQUENCES) || isOneOf(container, ADAPTORS)
          ? elementTypeOf(container)
          : undefined;
      const values = argumentsOf(temporary);
      if (
        !element ||
        !isPlain(element) ||
        !constructs(temporary, element) ||
        !values.every(canBeForwarded)
      )
        continue;
      if (values.some(({ text }) => text === "0") && mayTakePointer(element)) continue;
      const emplace = name.replace("push", "emplace");
      report(
        temporary,
        `${quote(emplace)} builds this element in place, without the temporary.`,
        () => {
          const list = temporary.get("arguments") as Node;
          return unsafeFix(
            `Use ${quote(emplace)}`,
            "the arguments can be forwarded to a public constructor",
            replace(call.get("function")?.get("field") as Node, emplace),
            replace(temporary, list.text.slice(1, -1)),
          );
        },
      );
    }
  },
});

function constructs(temporary: Node, element: Type): boolean {
  const callee = calleeOf(temporary);
  if (callee === "std::make_pair" && templateArgumentsOf(temporary).length === 0)
    return element.name === "std::pair";
  if (callee !== element.name || isScalar(element)) return false;
  if (
    templateArgumentsOf(temporary).some(
      (it, index) => spelledType(it)?.name !== element.args[index]?.name,
    )
  )
    return false;
  const constructors = classOfType(element)?.methods.filter(({ role }) => role === "constructor");
  return (
    !constructors ||
    (constructors.length > 0 && constructors.every(({ node }) => accessOf(node) === "public"))
  );
}

function canBeForwarded(value: Node): boolean {
  if (value.is(["initializer_list", "new_expression"]) || value.text === "NULL") return false;
  const declaration =
    declarationOf(value) ?? (value.is("field_expression") ? memberAccessedBy(value) : undefined);
  const isSpecial =
    declaration?.kind === "field" &&
    (declaration.owner.has("bitfield_clause") || hasSpecifier(declaration.owner, "static"));
  return declaration?.kind !== "function" && !isSpecial;
}

/** Once forwarded, `0` is no longer a null pointer. */
function mayTakePointer(element: Type): boolean {
  const parameters = classOfType(element)
    ?.methods.filter(({ role }) => role === "constructor")
    .flatMap((it) => it.parameters);
  return (parameters?.map(({ type }) => type) ?? element.args).some(isPointer);
}
