import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { assignmentsToAttribute } from "./attributes";
import type { Binding } from "./bindings";
import {
  argumentOf,
  argumentsOf,
  calleeOf,
  definitionCalledBy,
  isCallTo,
  methodCallOf,
  methodCallsNamed,
  qualifiedNameOf,
} from "./calls";
import { usageOf } from "./changes";
import { isOnlyTested } from "./conditions";
import { canFallThrough } from "./flow";
import { isMethod, parametersOf, returnsOf } from "./functions";
import { rangeOf } from "./iteration";
import { DISPLAYS } from "./kinds";
import { numberOf, stringOf } from "./literals";
import { soleValueOf, variableOf, type Variable } from "./scopes";
import {
  bodyOf,
  functionAround,
  isInLoop,
  rootNameOf,
  statementOf,
  unparenthesized,
} from "./structure";
import { isSequence, typeOf } from "./types";

// What the file shows of a collection whose type may be unknown: its size and its sort.

/** Up to this many items, the way that they are searched or joined does not matter. */
const SHORT = 12;
const SHORT_BY_NAME =
  /(?<![a-z])(arg[sv]?|opts?|options|paths?|dirs?|parts|bits|flags|param(eter)?s|ext(ension)?s|keys|fields|members?|attr(ibute)?s|headers|columns|types|prefix(es)?)(?![a-z])/i;
/** Whether a collection can be seen to hold only a few items. */
export function isShortCollection(collection: Node | undefined): boolean {
  const node = unparenthesized(collection);
  if (!node) return false;
  if (node.is("identifier")) return isShortVariable(variableOf(node)?.writes[0] ?? node);
  if (node.is([...DISPLAYS, "expression_list"])) {
    return node.children.length <= SHORT && !node.part("list_splat");
  }
  const range = rangeOf(node);
  if (range) {
    const [start, stop] = [range.start ? numberOf(range.start) : 0, numberOf(range.stop)];
    return start !== undefined && stop !== undefined && Math.abs(stop - start) <= SHORT;
  }
  if (isCallTo(node, "enumerate", "reversed", "sorted", "zip")) {
    return isShortCollection(argumentsOf(node)[0]);
  }
  if (qualifiedNameOf(node)?.startsWith("sys.")) return qualifiedNameOf(node) !== "sys.stdin";
  const method = methodCallOf(node);
  if (method?.name === "split")
    return (stringOf(method.receiver)?.split(/[\s,]+/).length ?? Infinity) <= SHORT;
  if (node.is("attribute")) return isShortAttribute(node);
  return (stringOf(node)?.length ?? Infinity) <= SHORT;
}

/** Whether a name is one that programs give to a handful of things, such as `options`. */
export function isShortByName(collection: Node): boolean {
  return SHORT_BY_NAME.test(collection.text);
}

function isShortAttribute(attribute: Node): boolean {
  const assignments = assignmentsToAttribute(attribute);
  return (
    assignments.length > 0 &&
    assignments.every((it) => {
      const value = it.is("assignment") ? it.get("right") : undefined;
      return value?.is(DISPLAYS) && value.children.length > 0 && isShortCollection(value);
    }) &&
    !appendedTo(attribute.tree).has(attribute.text)
  );
}

const isShortVariable = perNode((name): boolean => {
  const { bindings = [], reads = [] } = variableOf(name) ?? {};
  return (
    bindings.length > 0 &&
    bindings.every(({ value }) => value?.children.length !== 0 && isShortCollection(value)) &&
    !reads.some((read) => usageOf(read) === "mutated" && isInLoop(read))
  );
}, false);

/** Whether a name or path is a list by its type, its origin, or the way that the file treats it. */
export function isUsedAsList(node: Node): boolean {
  const type = typeOf(node);
  if (type) return type === "list";
  const [first] = variableOf(node)?.writes ?? [];
  const origin = first && originTypeOf(first);
  if (origin) return origin === "list";
  if (/(^|[._])(list|lst)$|[a-z]List$/.test(node.text)) return true;
  return appendedTo(node.tree).has(variableOf(node) ?? node.text);
}

/** Whether a name is a dict by its type, its origin, or the methods that are called on it. */
export function isUsedAsDict(node: Node): boolean {
  const type = typeOf(node);
  if (type) return type === "dict";
  const [first] = variableOf(node)?.writes ?? [];
  return first !== undefined && (originTypeOf(first) === "dict" || hasDictMethod(first));
}

const hasDictMethod = perNode((name): boolean =>
  (variableOf(name)?.reads ?? []).some(
    (read) =>
      read.field === "object" && /^(?:items|values|setdefault)$/.test(read.next?.text ?? ""),
  ),
);

/** Whether brackets may look up a label, as in a dict or a data frame, and not a position. */
export function mayBeKeyed(items: Node): boolean {
  if (typeOf(items)) return !isSequence(items);
  const origin = calleeOf(soleValueOf(rootNameOf(items))) ?? "";
  return origin.startsWith("pandas.") || /(?:\b|_)(?:df|dict|map|series)\b|^df/i.test(items.text);
}

/** Whether the code allows for a collection's being `None`, and carries on regardless. */
export function mayBeAbsent(collection: Node): boolean {
  const [first] = variableOf(collection)?.writes ?? [];
  return first !== undefined && typeOf(collection) === undefined && isOptional(first);
}

const isOptional = perNode((name): boolean => {
  const { bindings, reads } = variableOf(name) as Variable;
  const last = bindings.at(-1) as Binding;
  const given = last.kind === "parameter" ? last.owner.get("value") : last.value;
  if (given?.is("none") || /^Optional\b|\| None$/.test(last.annotation?.text ?? "")) return true;
  return reads.some((read) => {
    const isTested =
      isOnlyTested(read) || (read.parent?.is("comparison_operator") && read.next?.is("none"));
    if (!isTested || read.start < last.name.start) return false;
    const statement = statementOf(read);
    return !statement.is("assert_statement") && canFallThrough(bodyOf(statement));
  });
});

/** What this file's own functions return for a variable or pass to it. A set or dict beats a list. */
const originTypeOf = perNode((name): string | undefined => {
  const types = (variableOf(name)?.bindings ?? []).flatMap(sourcesOf).map(typeOf);
  return (
    types.find((type) => type === "dict" || type?.endsWith("set")) ??
    types.find((type) => type === "list")
  );
});

function sourcesOf({ kind, name, value }: Binding): (Node | undefined)[] {
  const maker = value?.is("call") ? definitionCalledBy(value) : undefined;
  if (maker) return returnsOf(maker).map(({ children }) => children[0]);
  const definition = kind === "parameter" ? functionAround(name) : undefined;
  if (!definition?.is("function_definition") || isMethod(definition)) return [value];
  const position = parametersOf(definition).findIndex((it) => it.name === name);
  const uses = variableOf(definition.get("name"))?.reads ?? [];
  return uses.map((use) =>
    use.field === "function" ? argumentOf(use.parent, position, name.text) : undefined,
  );
}

const appendedTo = perTree(
  (tree): ReadonlySet<Variable | string> =>
    new Set(
      methodCallsNamed(tree, "append", "sort").map(
        ({ receiver }) => variableOf(receiver) ?? receiver.text,
      ),
    ),
);
