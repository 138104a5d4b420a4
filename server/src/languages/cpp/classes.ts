import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { startingIn, type Span } from "#syntax/source";
import { hasSpecifier, type Declaration } from "./declarations";
import { functionInfoOf, type FunctionInfo } from "./functions";
import { prescanOf } from "./mask";
import { baseNamed, baseNamesOf, declarationsOf } from "./scopes";
import { unqualified } from "./structure";

export type Access = "public" | "protected" | "private";

export interface Base {
  readonly node: Node;
  readonly name: string;
  readonly access: Access;
  /** Undefined unless it is defined in this file. */
  readonly definition?: Node;
}

export interface ClassInfo {
  readonly node: Node;
  readonly name: string;
  readonly bases: readonly Base[];
  /** The data members of each object, in order. Static ones are left out. */
  readonly fields: readonly Declaration[];
  /** As declared in the class body; see `definitionOf`. Friends are left out. */
  readonly methods: readonly FunctionInfo[];
  readonly isTemplate: boolean;
  readonly isFinal: boolean;
}

/** Every class, struct and union that the file defines. */
export const classesOf = perTree((tree): readonly ClassInfo[] =>
  tree.ofKind("field_declaration_list").map((body) => classInfoOf(body.parent as Node)),
);

/** For a class, struct or union specifier that has a body. */
export const classInfoOf = perNode((node): ClassInfo => {
  const members = membersByBody(node.tree).get(node.get("body") as Node) ?? [];
  const name = node.get("name");
  return {
    node,
    name: name ? unqualified(name).text : "",
    bases: baseNamesOf(node).map((base) => baseOf(base, node)),
    fields: members.filter(({ kind, owner }) => kind === "field" && !hasSpecifier(owner, "static")),
    methods: members.flatMap(
      ({ kind, owner }) => (kind === "function" && functionInfoOf(owner)) || [],
    ),
    isTemplate: node.closest("template_declaration") !== undefined,
    isFinal: node.part("virtual_specifier") !== undefined,
  };
});

const membersByBody = perTree((tree) => groupBy(declarationsOf(tree), ({ scope }) => scope));

/** The overloads that a class itself declares. */
export function methodsNamed({ node }: ClassInfo, name: string): readonly FunctionInfo[] {
  return methodsByName(node).get(name) ?? [];
}

const methodsByName = perNode((node) =>
  groupBy(classInfoOf(node).methods, ({ name }) => name.text),
);

/** One of the `fields` that a class itself declares. */
export function fieldNamed({ node }: ClassInfo, name: string | undefined): Declaration | undefined {
  return fieldsByName(node).get(name)?.[0];
}

const fieldsByName = perNode((node) =>
  groupBy(classInfoOf(node).fields, ({ name }): string | undefined => name.text),
);

function baseOf(node: Node, derived: Node): Base {
  const name = unqualified(node).text;
  const written = node.previous?.is("access_specifier")
    ? (node.previous.text as Access)
    : undefined;
  const definition = baseNamed(node);
  const access = written ?? (derived.is("class_specifier") ? "private" : "public");
  return { node, name, access, definition: definition === derived ? undefined : definition };
}

/** Of a member's declaration in a class body. Qt's `signals` count as public. */
export function accessOf(member: Node): Access {
  let entry = member;
  while (entry.parent && !entry.parent.is("field_declaration_list")) entry = entry.parent;
  return (entry.parent && accessByIndex(entry.parent)[entry.index]) ?? "public";
}

const accessByIndex = perNode((body): readonly Access[] => {
  let access: Access = body.parent?.is("class_specifier") ? "private" : "public";
  return body.children.map((entry) => {
    if (entry.is("access_specifier")) access = entry.parts[0]?.kind as Access;
    return access;
  });
});

/** Bases past this many count as unknown, or a chain of classes would take quadratic time. */
const MOST_ANCESTORS = 40;

/** The direct and indirect bases that are defined in this file. */
export function ancestorsOf(info: ClassInfo): ClassInfo[] {
  const found = new Set([info]);
  for (const { bases } of found) {
    if (found.size > MOST_ANCESTORS) break;
    for (const { definition } of bases) if (definition) found.add(classInfoOf(definition));
  }
  return [...found].slice(1);
}

export function hasUnknownBase(info: ClassInfo): boolean {
  const ancestors = ancestorsOf(info);
  return (
    ancestors.length >= MOST_ANCESTORS ||
    [info, ...ancestors].some(({ bases }) => bases.some(({ definition }) => !definition))
  );
}

/** Whether a macro or unparsed code in the class body may declare members that we do not see. */
export function hasHiddenMembers({ node }: ClassInfo): boolean {
  return hidesMembers(node);
}

const hidesMembers = perNode((node): boolean => {
  const { hiddenMacros, dropped } = prescanOf(node.tree);
  const body = node.get("body") as Node;
  const unseen = [...startingIn(body, hiddenMacros), ...startingIn(body, dropped)];
  const isBetweenMembers = (span: Span): boolean =>
    span.start > body.start && span.end < body.end && body.nodeAt(span) === body;
  return node.isBroken || unseen.some(isBetweenMembers);
});
