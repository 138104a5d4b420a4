// Constructors, destructors and assignment operators.
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import type { ClassInfo } from "./classes";
import { functionsOf, type FunctionInfo } from "./functions";
import { isPlain } from "./spelled-types";
import { lastPartOf, unqualified } from "./structure";

export type SpecialMember =
  | "default-constructor"
  | "copy-constructor"
  | "move-constructor"
  | "copy-assignment"
  | "move-assignment"
  | "destructor";

/** Assignment that takes its argument by value counts as copy assignment. */
export function specialMemberOf(method: FunctionInfo): SpecialMember | undefined {
  const { role, parameters, className } = method;
  if (role === "destructor") return "destructor";
  const isAssignment = role === "operator" && /^operator\s*=$/.test(method.name.text);
  if (role !== "constructor" && !isAssignment) return undefined;
  const [first, ...rest] = parameters;
  const type = first?.type;
  const takesItsClass = isPlain(type) && (type && lastPartOf(type.name)) === className;
  if (takesItsClass && rest.every((it) => it.default)) {
    return `${type?.reference === "&&" ? "move" : "copy"}-${isAssignment ? "assignment" : "constructor"}`;
  }
  return !isAssignment && parameters.every((it) => it.default) ? "default-constructor" : undefined;
}

const specialMembersByKind = perTree((tree) => groupBy(functionsOf(tree), specialMemberOf));

/** The declarations and definitions of these special members, in every class of the file. */
export function specialMembersIn(tree: Tree, ...kinds: SpecialMember[]): FunctionInfo[] {
  return kinds.flatMap((kind) => specialMembersByKind(tree).get(kind) ?? []);
}

export function specialMemberIn(
  { methods }: ClassInfo,
  kind: SpecialMember,
): FunctionInfo | undefined {
  return methods.find((it) => specialMemberOf(it) === kind);
}

/** The constructors that have a body. */
export const constructorsOf = perTree((tree) =>
  functionsOf(tree).filter(({ role, body }) => role === "constructor" && body),
);

/** The member or base that a constructor's initializer names. */
export function initializedNameOf(initializer: Node): string {
  return unqualified(initializer.children[0] ?? initializer).text;
}

export function initializerArgumentsOf(initializer: Node): readonly Node[] {
  return initializer.part(["argument_list", "initializer_list"])?.children ?? [];
}

export function delegates({ initializers, className }: FunctionInfo): boolean {
  return initializers.some((it) => initializedNameOf(it) === className);
}
