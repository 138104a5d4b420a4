import { arrayLayerOf } from "#cpp/array-bounds";
import { functionInfoOf, type Parameter } from "#cpp/functions";
import { CHARACTERS } from "#cpp/library";
import { isInExternC } from "#cpp/namespace-scope";
import { isInteger, isPointer } from "#cpp/spelled-types";
import { hasStandard } from "#cpp/standards";
import { mayBeVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";

const LENGTH_NAME = /^(?:n|len|num\w*)$|(?:size|count|length|_len)$/i;

export default detect("statement", {
  function_definition(definition, report) {
    const info = functionInfoOf(definition);
    const parameter = info?.parameters.find((it, index) => decays(it, info.parameters[index + 1]));
    if (!info || !parameter?.declaration || info.name.text === "main" || isInExternC(definition))
      return;
    if (mayBeVirtual(info) || /alloc/i.test(info.name.text)) return;
    const remedy = hasStandard(definition.tree, 20)
      ? "a `std::span`"
      : "a reference to a `std::array` or `std::vector`";
    report(
      parameter.node,
      `${quote(parameter.declaration.name)} arrives as a bare pointer that does not know its length. Take ${remedy}.`,
    );
  },
});

function decays({ type, declaration }: Parameter, next: Parameter | undefined): boolean {
  if (!type || !declaration || type.reference || declaration.name.text === "argv") return false;
  if (
    type.name === "void" ||
    (CHARACTERS.has(type.name) && type.pointers + type.dimensions.length === 1)
  )
    return false;
  if (arrayLayerOf(declaration)) return true;
  const hasLength =
    isPointer(type) &&
    isInteger(next?.type) &&
    LENGTH_NAME.test(next?.declaration?.name.text ?? "");
  return hasLength && declaration.references.some((it) => it.parent?.is("subscript_expression"));
}
