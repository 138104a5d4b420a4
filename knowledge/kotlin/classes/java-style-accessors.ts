import { assignedBy } from "#kotlin/assignments";
import { isDictated, isOverridable, isPlainProperty, parametersOf } from "#kotlin/classes";
import { annotationsOf, hasModifier } from "#kotlin/modifiers";
import { declarationOf, memberNamed, type Declaration } from "#kotlin/scopes";
import { resultOf, soleStatementOf } from "#kotlin/structure";
import { declaredTypeOf, spelledType } from "#kotlin/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("file", {
  class_body(body, report) {
    const reported = new Set<Declaration>();
    for (const method of body.childrenOfKind("function_declaration")) {
      const name = method.get("name");
      const [, verb, noun] = /^(get|set)([A-Z]\w*)$/.exec(name?.text ?? "") ?? [];
      if (
        !name ||
        !noun ||
        isDictated(method) ||
        isOverridable(method) ||
        annotationsOf(method).length > 0 ||
        method.get("receiver") ||
        hasModifier(method, "suspend")
      )
        continue;
      const property = verb === "get" ? returnedBy(method) : storedBy(method);
      if (
        property?.kind !== "property" ||
        !hasModifier(property.owner, "private") ||
        !isPlainProperty(property.owner) ||
        reported.has(property)
      )
        continue;
      if (property.name.text.replace(/^(?:_|m(?=[A-Z]))/, "").toLowerCase() !== noun.toLowerCase())
        continue;
      // A property cannot be open to writing and closed to reading, or be read as something else.
      const getter = memberNamed(body.parent as Node, `get${noun}`)?.owner;
      if (!getter || isDictated(getter) || returnedBy(getter) !== property) continue;
      // An exposed property would let callers go round what the setter checks or updates.
      const setter = memberNamed(body.parent as Node, `set${noun}`)?.owner;
      if (setter && storedBy(setter) !== property) continue;
      reported.add(property);
      report(
        name,
        `${quote(name)} only passes ${quote(property.name)} through. Expose the property itself.`,
      );
    }
  },
});

function returnedBy(getter: Node): Declaration | undefined {
  const property = parametersOf(getter).length === 0 ? declarationOf(resultOf(getter)) : undefined;
  const [returned, stored] = [spelledType(getter.get("type")), declaredTypeOf(property)];
  return !returned || (returned.name === stored?.name && returned.isNullable === stored.isNullable)
    ? property
    : undefined;
}

function storedBy(setter: Node): Declaration | undefined {
  const [assignment, [parameter, more]] = [soleStatementOf(setter), parametersOf(setter)];
  return parameter && !more && assignment?.get("right")?.text === parameter.get("name")?.text
    ? assignedBy(assignment)
    : undefined;
}
