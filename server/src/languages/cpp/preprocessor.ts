// Directives are not in the tree. Ask for them here, and report on their spans.
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { addTo, firstIndexWhere } from "#syntax/search";
import { covers, overlaps, type Span } from "#syntax/source";
import type { Tree } from "#syntax/tree";
import { outermostOf, type Conditional } from "./branches";
import { looksLikeMacro } from "./keywords";
import { prescanOf } from "./mask";
import type { Directive } from "./tokens";

export interface Include extends Directive {
  /** Without its quotes or angle brackets. */
  readonly header: string;
  readonly isSystem: boolean;
}

export interface Macro extends Directive {
  readonly macroName: string;
  readonly nameSpan: Span;
  /** Undefined for a macro without parentheses. */
  readonly parameters?: readonly string[];
  readonly body: string;
}

export function directivesOf(tree: Tree): readonly Directive[] {
  return prescanOf(tree).directives;
}

export function directivesIn(node: Node): readonly Directive[] {
  const directives = directivesOf(node.tree);
  const from = firstIndexWhere(directives, ({ start }) => start >= node.start);
  return directives.slice(
    from,
    firstIndexWhere(directives, ({ start }) => start >= node.end),
  );
}

export const includesOf = perTree((tree): readonly Include[] =>
  directivesOf(tree).flatMap((directive) => {
    const [, mark, header] = /^([<"])([^>"]+)/.exec(directive.argument) ?? [];
    return directive.name === "include" && header
      ? { ...directive, header, isSystem: mark === "<" }
      : [];
  }),
);

export const macrosOf = perTree((tree): readonly Macro[] =>
  directivesOf(tree).flatMap((directive) => {
    const [head, macroName, list] = /^(\w+)(?:\(([^)]*)\))?/.exec(directive.argument) ?? [];
    if (directive.name !== "define" || !head || !macroName) return [];
    const start = tree.text.indexOf(
      macroName,
      tree.text.indexOf("define", directive.start) + "define".length,
    );
    const parameters = list
      ?.split(",")
      .map((it) => it.trim())
      .filter(Boolean);
    const body = directive.argument.slice(head.length).trim();
    return {
      ...directive,
      macroName,
      nameSpan: { start, end: start + macroName.length },
      parameters,
      body,
    };
  }),
);

/** Whether a macro of the file builds names with `##`, so that they are used without being written. */
export function pastesTokens(tree: Tree): boolean {
  return macrosOf(tree).some(({ body }) => body.includes("##"));
}

const macroNamesOf = perTree((tree) => new Set(macrosOf(tree).map(({ macroName }) => macroName)));

/** Whether a name is a macro of this file, or is spelled like one. */
export function mayBeMacro(name: Node): boolean {
  return looksLikeMacro(name.text) || macroNamesOf(name.tree).has(name.text);
}

/** The macro call that has the node among its arguments, and may do anything with it. */
export function macroCallAround(node: Node): Node | undefined {
  for (let list = node.closest("argument_list"); list; list = list.closest("argument_list")) {
    const name = list.parent?.get("function");
    if (name?.is("identifier") && mayBeMacro(name)) return list.parent;
  }
  return undefined;
}

/** The `#ifndef` … `#endif` that keeps a header from being read twice. */
export const includeGuardOf = perTree((tree): Conditional | undefined => {
  const [test, definition] = directivesOf(tree).filter(
    ({ name }) => name !== "pragma" && name !== "include",
  );
  const name = /^\w+/.exec(definition?.name === "define" ? definition.argument : "")?.[0];
  const isGuard =
    name &&
    test?.argument.includes(name) &&
    (test.name === "ifndef" || test.argument.includes("!"));
  const guard = isGuard
    ? prescanOf(tree).conditionals.find(({ start }) => start === test?.start)
    : undefined;
  return guard && tree.root.children.every((node) => covers(guard, node)) ? guard : undefined;
});

/** Whether code is under an `#if` other than the include guard. */
export function isConditional(tree: Tree, span: Span): boolean {
  const outermost = outermostConditionalsOf(tree);
  const around = outermost[firstIndexWhere(outermost, ({ start }) => start > span.start) - 1];
  return around !== undefined && covers(around, span);
}

const outermostConditionalsOf = perTree((tree) =>
  outermostOf(prescanOf(tree).conditionals.filter((it) => it !== includeGuardOf(tree))),
);

/** Whether a node holds `#else` branches, which the tree shows one after the other, or not at all. */
export function hasAlternativeBranches(node: Node): boolean {
  if (directivesIn(node).some(({ name }) => name.startsWith("el"))) return true;
  const { dropped } = prescanOf(node.tree);
  const next = dropped[firstIndexWhere(dropped, ({ end }) => end > node.start)];
  return next !== undefined && overlaps(next, node);
}

/** Where each word is mentioned by code that is not in the tree; -1 for a macro's body. */
const hiddenWordsOf = perTree((tree) => {
  const { dropped, hiddenMacros } = prescanOf(tree);
  const places = new Map<string, number[]>();
  const add = (text: string, offset: number): void => {
    for (const word of new Set(text.match(/[A-Za-z_]\w*/g))) addTo(places, word, offset);
  };
  for (const span of [...dropped, ...hiddenMacros, ...tree.errors])
    add(tree.textOf(span), span.start);
  for (const { body, parameters = [] } of macrosOf(tree)) {
    add(
      body.replace(/\w+/g, (word) => (parameters.includes(word) ? "" : word)),
      -1,
    );
  }
  for (const { name, argument, start } of directivesOf(tree))
    if (name === "pragma") add(argument, start);
  return places;
});

/** Whether a macro's body, or code in `area` that is not in the tree, mentions a name. */
export function isMentionedOutOfSight(name: string, area: Node): boolean {
  const places = hiddenWordsOf(area.tree).get(name);
  return places?.some((at) => at < 0 || (area.start <= at && at < area.end)) ?? false;
}
