import { constructorParametersOf, inheritsImplementation, membersOf } from "#kotlin/classes";
import { isTestFile } from "#kotlin/files";
import { ARRAYS, METHODS_OF_ANY } from "#kotlin/library";
import { annotationsOf } from "#kotlin/modifiers";
import { spelledType } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("statement", {
  class_declaration(owner, report) {
    const [name, keyword, parameters] = [
      owner.get("name"),
      owner.part("class"),
      constructorParametersOf(owner),
    ];
    if (
      !name ||
      !keyword ||
      parameters.length === 0 ||
      inheritsImplementation(owner) ||
      owner.part("primary_constructor")?.part("modifiers")
    )
      return;
    if (
      owner.part("modifiers")?.children.some((it) => !it.is("visibility_modifier")) ||
      annotationsOf(owner).length > 0 ||
      isTestFile(owner.tree)
    )
      return;
    const members = membersOf(owner).filter((it) => !it.is("companion_object"));
    if (
      !parameters.every((it) => isPlainValue(it, name.text)) ||
      !members.every(
        (it) => it.is("function_declaration") && METHODS_OF_ANY.has(it.get("name")?.text ?? ""),
      )
    )
      return;
    report(name, `${quote(name)} only carries values. Make it a \`data class\`.`, () =>
      // Its hash code would change with it, and a set or map that holds it would lose it.
      parameters.some((it) => it.part("var"))
        ? undefined
        : unsafeFix(
            "Add `data`",
            "instances with equal values may count as equal",
            insertBefore(keyword, "data "),
          ),
    );
  },
});

function isPlainValue(parameter: Node, className: string): boolean {
  const type = spelledType(parameter.get("type"))?.name ?? "";
  if (
    !parameter.part(["val", "var"]) ||
    parameter.part("modifiers") ||
    ARRAYS.has(type) ||
    type === "Function"
  )
    return false;
  return (
    !parameter.get("type")?.text.includes(className) &&
    !/password|secret|token|key/i.test(parameter.get("name")?.text ?? "")
  );
}
