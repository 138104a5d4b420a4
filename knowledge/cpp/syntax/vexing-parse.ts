import { argumentsOf, calleeOf } from "#cpp/calls";
import { hasSpecifier } from "#cpp/declarations";
import { functionInfoOf } from "#cpp/functions";
import { CONTAINERS } from "#cpp/library";
import { mayBeMacro } from "#cpp/preprocessor";
import { declarationOf } from "#cpp/scopes";
import { hasStandard } from "#cpp/standards";
import { functionAround, operatorOf } from "#cpp/structure";
import { detect, forKinds } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect(
  "statement",
  forKinds(["declaration", "field_declaration"], (declaration, report) => {
    for (const declarator of declaration.getAll("declarator")) {
      const list = declarator.get("parameters") ?? declarator.part("argument_list");
      const name = declarator.get("declarator");
      if (
        !list ||
        !name?.is(["identifier", "field_identifier"]) ||
        declarator.parts.length > 2 ||
        !list.children.every(readsAsParameter)
      )
        continue;
      if (
        declaration.get("type")?.text === "void" ||
        hasSpecifier(declaration, "extern") ||
        mayBeMacro(name)
      )
        continue;
      const uses = declarationOf(name)?.references ?? [];
      const isLocal = isInRealFunction(declaration);
      // Elsewhere a prototype is the usual thing, and only a use as an object shows the mistake.
      if (uses.some(({ field }) => field === "function") || !(isLocal || uses.some(isUsedAsObject)))
        continue;
      const [first] = list.children;
      report(
        declarator,
        `This declares a function named ${quote(name)}, not an object. ${first ? "Put the first argument in parentheses" : "Use braces"}.`,
        () =>
          unsafeFix(
            "Declare an object",
            "an object is meant",
            first
              ? replace(first, `(${first.text})`)
              : replace(list, hasStandard(list.tree, 11) ? "{}" : ""),
          ),
      );
    }
  }),
);

/** A class whose head holds an unknown macro can be misread as a function without parameters. */
function isInRealFunction(declaration: Node): boolean {
  const around = declaration.parent?.is("compound_statement")
    ? functionAround(declaration)
    : undefined;
  if (!around?.is("function_definition")) return around !== undefined;
  return functionInfoOf(around) !== undefined;
}

function isUsedAsObject({ field, parent }: Node): boolean {
  return field === "argument" && operatorOf(parent) === ".";
}

/** `Type()` and `Type(name)` are also ways to write a parameter. */
function readsAsParameter(argument: Node): boolean {
  const target = argument.is("call_expression") ? argument.get("function") : undefined;
  const args = argumentsOf(argument);
  if (!target || args.length > 1 || args.some((it) => !it.is("identifier"))) return false;
  const callee = calleeOf(argument) ?? "";
  const isLibraryType = CONTAINERS.has(callee) || /^std::istream(?:buf)?_iterator$/.test(callee);
  return isLibraryType || ["class", "alias"].includes(declarationOf(target)?.kind ?? "");
}
