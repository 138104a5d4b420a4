import { argumentsOf, callsTo, isCallTo, methodCallsNamed } from "#cpp/calls";
import { withCasts } from "#cpp/casts";
import { classInfoOf } from "#cpp/classes";
import { pointeeOf } from "#cpp/element-types";
import { enclosingFunction, functionInfoOf } from "#cpp/functions";
import { receiverOfValue, valueGivenAt } from "#cpp/given-values";
import { CLASSES } from "#cpp/kinds";
import { CONTAINERS, SMART_POINTERS } from "#cpp/library";
import { dereferenceAt } from "#cpp/pointer-uses";
import { variableOf } from "#cpp/scopes";
import { isPlain, type Type } from "#cpp/spelled-types";
import { functionAround, operatorOf } from "#cpp/structure";
import { declaredTypeOf, typeOf } from "#cpp/types";
import { isPolymorphic } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

const PROMISES_TRIVIAL = /trivial|is_pod|is_arithmetic|is_integral|is_scalar|relocat/i;
const OWNING_TYPES = new Set([...CONTAINERS, ...SMART_POINTERS, "std::function"]);
const DEEPEST_MEMBER = 4;

export default detect("statement", {
  file({ tree }, report) {
    for (const call of callsTo(
      tree,
      "std::memcpy",
      "std::memmove",
      "std::memset",
      "std::malloc",
      "std::calloc",
      "std::realloc",
    )) {
      const isFresh = isCallTo(call, "std::malloc", "std::calloc");
      const isCopy = !isFresh && !isCallTo(call, "std::memset");
      const type = pointeeOf(typeOf(isFresh ? withCasts(call) : argumentsOf(call)[0]));
      const name = call.get("function") as Node;
      if (!type || !(ownsSomething(type, 0) || (!isFresh && isElementParameter(type)))) continue;
      if (isCopy && isElementParameter(type) && reinterpretsBits(call, type)) continue;
      // An allocator's memory holds no objects yet, or none any more.
      if (/^(?:de)?allocate$/.test(enclosingFunction(call)?.name.text ?? "") && !isCopy) continue;
      if (isFresh && tree.ofKind("new_expression").some((it) => it.get("placement"))) continue;
      if (isFresh && /construct|uninitialized_/.test(functionAround(call)?.text ?? "")) continue;
      report(
        name,
        `${quote(name)} treats ${quote(type.name)} as plain bytes and skips its constructor and destructor. Create and copy it as an object.`,
      );
    }
    for (const { call } of methodCallsNamed(tree, "allocate")) {
      const storage = variableOf(receiverOfValue(call));
      const type = pointeeOf(declaredTypeOf(storage));
      const element =
        storage?.kind === "local" && storage.references[0]
          ? dereferenceAt(storage.references[0])
          : undefined;
      if (
        !type ||
        !element ||
        !valueGivenAt(element) ||
        !(ownsSomething(type, 0) || isElementParameter(type))
      )
        continue;
      report(
        element,
        `No object exists at ${quote(element)} yet, so it cannot be assigned to. Construct it there, as \`std::uninitialized_copy\` does.`,
      );
    }
  },
});

/** `memcpy(&value, &bits, …)` between two types is a cast, by an author who knows that both are plain. */
function reinterpretsBits(call: Node, target: Type): boolean {
  const [to, from] = argumentsOf(call);
  return (
    [to, from].every((it) => operatorOf(it) === "&" && it?.children[0]?.is("identifier")) &&
    pointeeOf(typeOf(from))?.name !== target.name
  );
}

function ownsSomething(type: Type | undefined, depth: number): boolean {
  if (!type || type.pointers > 0 || depth > DEEPEST_MEMBER || type.name === "std::array")
    return false;
  if (!type.definition?.is(CLASSES)) return OWNING_TYPES.has(type.name);
  const info = classInfoOf(type.definition);
  return (
    isPolymorphic(info) ||
    info.fields.some(
      (it) => !declaredTypeOf(it)?.reference && ownsSomething(declaredTypeOf(it), depth + 1),
    )
  );
}

/** The first parameter of a class template that does not ask for a trivial type. */
function isElementParameter(type: Type): boolean {
  const parameter = type.definition;
  if (
    !isPlain(type) ||
    !parameter?.is("type_parameter_declaration") ||
    parameter.index !== 0 ||
    /char|byte|int|num/i.test(type.name)
  )
    return false;
  const subject = parameter.parent?.parent?.children.at(-1);
  const isOfClass =
    subject?.is(CLASSES) ||
    (subject?.is("function_definition") &&
      functionInfoOf(subject)?.className !== undefined &&
      !subject.closest("field_declaration_list"));
  return Boolean(isOfClass) && !PROMISES_TRIVIAL.test(parameter.tree.text);
}
