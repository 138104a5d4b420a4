import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { hasSpecifier, layersOf, type Declaration } from "./declarations";
import { looksLikeMacro } from "./keywords";
import { LOOPS } from "./kinds";
import { declarationsOf } from "./scopes";
import { spelledType } from "./spelled-types";
import { expressionOf } from "./structure";

// What a file declares outside all functions and classes, and who else can see it.

export function isAtNamespaceScope(declaration: Node): boolean {
  return declaration.parent?.is(["translation_unit", "declaration_list"]) ?? false;
}

export function isInUnnamedNamespace(node: Node): boolean {
  return node.ancestors().some((it) => it.is("namespace_definition") && !it.get("name"));
}

export function isInExternC(node: Node): boolean {
  return node.closest("linkage_specification") !== undefined;
}

/** The variables that the file defines at namespace scope. Variable templates are left out. */
export const globalVariablesOf = perTree((tree): readonly Declaration[] =>
  declarationsOf(tree).filter(
    ({ kind, owner }) =>
      kind === "global" && isAtNamespaceScope(owner) && !hasSpecifier(owner, "extern"),
  ),
);

/** Whether the variable itself is constant: `char* const name` is, and `const char* name` is not. */
export function isDeclaredConstant({ owner, declarator }: Declaration): boolean {
  if (hasSpecifier(owner, "constexpr")) return true;
  const pointer = layersOf(declarator).findLast((layer) => layer.is("pointer_declarator"));
  if (pointer) return hasSpecifier(pointer, "const");
  const type = spelledType(owner, declarator);
  return (
    hasSpecifier(owner, "const") || (type !== undefined && type.isConst && type.pointers === 0)
  );
}

/** Whether a macro, which may stand for any keyword or attribute, comes before the declared name. */
export function hasMacroBefore(owner: Node, name: Node): boolean {
  const from = owner.previous?.end ?? (owner.parent?.parent ? owner.parent.start : 0);
  const code = owner.tree.text
    .slice(from, name.start)
    .replace(/\/\/.*|\/\*[^]*?\*\/|^\s*#(?:.*\\\r?\n)*.*/gm, "");
  return code.match(/\w+/g)?.some(looksLikeMacro) ?? false;
}

/** Whether statements stand outside any function, so that the file's "globals" are really locals. */
export const isLooseFragment = perTree(({ root }): boolean =>
  root.children.some((it) => it.is(LOOPS) || it.is("if_statement") || isLooseAssignment(it)),
);

function isLooseAssignment(statement: Node): boolean {
  return expressionOf(statement)?.is("assignment_expression") ?? false;
}

/** A local variable, also in statements that were pasted without their function. */
export function actsAsLocal({ kind, name }: Declaration): boolean {
  return kind === "local" || (kind === "global" && isLooseFragment(name.tree));
}
