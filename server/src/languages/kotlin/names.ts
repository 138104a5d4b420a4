// Which names are the author's to choose.
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { isDictated } from "./classes";
import { isSharedWithJavaScript } from "./javascript";
import { hasModifier } from "./modifiers";
import { declarationsOf, type Declaration } from "./scopes";
import { functionAround } from "./structure";

/** The functions, variables and parameters whose names nothing else dictates. */
export const freelyNamedIn = perTree((tree): readonly Declaration[] =>
  declarationsOf(tree).filter((declaration) => {
    const { kind, owner, name } = declaration;
    if (
      kind === "class" ||
      kind === "enum-entry" ||
      name.text.startsWith("`") ||
      /^_+$/.test(name.text) ||
      isSharedWithJavaScript(declaration) ||
      mayBeKey(owner)
    )
      return false;
    const member = owner.is("parameter") ? functionAround(owner) : owner;
    const isFreeAnyway =
      owner.is("parameter") &&
      member !== undefined &&
      hasModifier(member, "operator") &&
      !hasModifier(member, "override");
    return member === undefined || isFreeAnyway || !isDictated(member);
  }),
);

const IGNORES_NAME =
  /^by\s+(?:lazy|remember\w*|mutable\w*StateOf|\w*[vV]iewModels?|inject|Delegates)\b/;

/** A delegate is told its property's name, and a map or Gradle's `project` looks the value up by it. */
function mayBeKey(owner: Node): boolean {
  const delegate = owner.is("property_declaration") ? owner.get("delegate") : undefined;
  return delegate !== undefined && !IGNORES_NAME.test(delegate.text);
}
