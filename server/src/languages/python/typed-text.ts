import { byPosition } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy, words } from "#syntax/search";
import { callsTo, callTaking, definitionCalledBy, isCallTo, methodCalledOn } from "./calls";
import { variableOf, type Variable } from "./scopes";
import { functionAround, withParentheses } from "./structure";
import { nameAssigned, readsOfValue } from "./value-uses";

// Follows what a user typed at a prompt to the places that use it.

/** Methods after which the text is still what was typed, give or take. */
const TIDYING = words(
  "strip lstrip rstrip replace lower upper casefold title capitalize removeprefix removesuffix",
);
const MOST_STEPS = 8;
const MOST_BINDINGS = 12;

export interface TypedText {
  /** The expression whose value it is. */
  readonly node: Node;
  /** The call of `input`, or whatever else it came from. */
  readonly source: Node;
  /** The methods that were applied on the way. */
  readonly methods: readonly string[];
  /** The variables that held it on the way. */
  readonly variables: readonly Variable[];
}

/** The calls of `input`, in reading order. */
export const promptsOf = perTree((tree): readonly Node[] =>
  callsTo(tree, "input", "raw_input").sort(byPosition),
);

export function hasPrompt(code: Node | undefined): boolean {
  return code?.containsAny(promptsOf(code.tree)) ?? false;
}

/** The prompts, and the calls of this file's functions that lead to one, in reading order. */
export const waitsForUserOf = perTree((tree): readonly Node[] => {
  const waits = new Set([...promptsOf(tree), ...callsTo(tree, "getpass.getpass")]);
  if (waits.size === 0) return [];
  const callers = groupBy(tree.ofKind("call"), definitionCalledBy);
  for (const wait of waits) {
    const definition = functionAround(wait);
    if (!definition) continue;
    for (const call of callers.get(definition) ?? []) waits.add(call);
    callers.delete(definition);
  }
  return [...waits].sort((one, other) => one.order - other.order);
});

/** Every expression in the file whose value is text from `input()`. */
export const typedTextsOf = perTree((tree): readonly TypedText[] => followText(promptsOf(tree)));

/** The sources, and each expression that their text reaches through names and string methods. */
export function followText(sources: readonly Node[]): TypedText[] {
  const found = new Map<Node, TypedText>();
  function follow(text: TypedText): void {
    const { node, methods, variables } = text;
    if (found.has(node) || methods.length + variables.length > MOST_STEPS) return;
    found.set(node, text);
    const outer = withParentheses(node);
    const method = methodCalledOn(outer);
    if (method?.receiver === outer && TIDYING.has(method.name)) {
      follow({ ...text, node: method.call, methods: [...methods, method.name] });
    }
    const call = callTaking(outer);
    if (call && isCallTo(call, "str")) follow({ ...text, node: call });
    const target = nameAssigned(outer);
    const variable = variableOf(target);
    if (!target || !variable || variable.bindings.length > MOST_BINDINGS) return;
    for (const read of readsOfValue(target))
      follow({ ...text, node: read, variables: [...variables, variable] });
  }
  for (const source of sources) follow({ node: source, source, methods: [], variables: [] });
  return [...found.values()];
}
