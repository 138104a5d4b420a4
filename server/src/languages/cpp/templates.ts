import type { Node } from "#syntax/node";
import type { FunctionInfo } from "./functions";
import { declaredBy, lookUp } from "./scopes";

const NAMES = ["identifier", "type_identifier", "namespace_identifier"];

/** The names of the parameter packs that a pattern mentions, each once. */
export function packsIn(pattern: Node): string[] {
  const packs = pattern.findAll(NAMES).filter((name) => {
    const isCounted = name.parent?.is("sizeof_expression") && name.parent.part("...");
    return !isCounted && lookUp(name.text, name)?.owner.kind.startsWith("variadic_");
  });
  return [...new Set(packs.map(({ text }) => text))];
}

/** The names of the template parameters of a class or function; none if it is no template. */
export function templateParameterNamesOf(definition: Node | undefined): (string | undefined)[] {
  const parameters = definition?.parent?.get("parameters")?.children ?? [];
  return parameters.map((it) => declaredBy(it)[0]?.name.text);
}

/** Whether a class or function follows `template <>`. */
export function isSpecialization({ parent }: Node): boolean {
  return (
    parent?.is("template_declaration") === true && parent.get("parameters")?.children.length === 0
  );
}

/** The `T` of `Box<T>::put` is the class's, and is not deduced from a call. */
export function isFixedByClass({ declarator }: FunctionInfo, parameter: string): boolean {
  const names = declarator.get("declarator")?.findAll("type_identifier") ?? [];
  return names.some(({ text }) => text === parameter);
}
