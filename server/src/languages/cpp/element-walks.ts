import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { occurrencesOf, sameCode } from "#syntax/similarity";
import { measuredBy } from "./arithmetic";
import { withoutCasts } from "./casts";
import { isNeverChanged, isRead } from "./changes";
import { constantValueOf } from "./constants";
import type { Declaration } from "./declarations";
import { definitionOf } from "./functions";
import { initialValueOf } from "./given-values";
import { indexedIn, lookupBy } from "./lookups";
import { isObscured, variableOf } from "./scopes";
import { isArray, isOneOf } from "./spelled-types";
import { rangeBetween, steppingLoopOf } from "./stepping-loops";
import { functionAround, numberOf, operatorOf, rootNameOf } from "./structure";
import { candidatesOf, typeOf } from "./types";

/** A loop that visits all of a container by index or by iterator, and needs only the elements. */
export interface ElementWalk {
  readonly items: Node;
  readonly counter: Declaration;
  readonly body: Node;
  /** Each `items[i]`, `items.at(i)`, `*it` or `it->member`. */
  readonly accesses: readonly Node[];
}

export const elementWalkOf = perNode((loop): ElementWalk | undefined => {
  const stepping = steppingLoopOf(loop);
  if (stepping?.step !== 1 || !["<", "!="].includes(stepping.operator)) return undefined;
  const { counter, start, limit, body } = stepping;
  const iterated = rangeBetween(start, limit);
  if (!iterated && numberOf(start) !== 0) return undefined;
  const uses = body.within(counter.references);
  const accesses = uses.flatMap((use) => (iterated ? dereferenceOf(use) : lookupBy(use)) ?? []);
  const items = iterated ?? indexedIn(accesses[0]);
  if (!items || uses.length === 0 || accesses.length < uses.length || isObscured(counter))
    return undefined;
  const isWhole =
    iterated ||
    (accesses.every((it) => sameCode(indexedIn(it), items)) && isLengthOf(items, limit));
  const walk = { items, counter, body, accesses };
  return isWhole && isStable(walk) ? walk : undefined;
});

function dereferenceOf(use: Node): Node | undefined {
  const access = use.parent;
  const isDereference = access?.is(["pointer_expression", "field_expression"]);
  return isDereference && ["*", "->"].includes(operatorOf(access) ?? "") ? access : undefined;
}

const INDEXED = words(
  "std::vector std::deque std::array std::string std::wstring std::string_view std::span QVector QList QStringList",
);

function isLengthOf(items: Node, limit: Node): boolean {
  const type = typeOf(items);
  const isSizeofRatio =
    isArray(type) &&
    [
      `sizeof${items.text}/sizeof${items.text}[0]`,
      `sizeof${items.text}/sizeof*${items.text}`,
    ].includes(limit.text.replace(/[\s()]/g, ""));
  if (isSizeofRatio) return variableOf(items)?.kind !== "parameter";
  if (sameCode(measuredBy(withoutCasts(keptValueOf(limit))), items))
    return type ? isOneOf(type, INDEXED) || isArray(type) : isOneOf(typeOf(limit), "size_t");
  if (isOneOf(type, "std::array")) return type?.args[1]?.name === limit.text;
  const [length] = type?.dimensions ?? [];
  if (!length || variableOf(items)?.kind === "parameter") return false;
  const value = constantValueOf(limit);
  return value === undefined
    ? sameCode(length, limit) && !variableOf(limit)
    : value === constantValueOf(length);
}

/** For a limit that was set in the statement before the loop and never changes, its value. */
function keptValueOf(limit: Node): Node {
  const variable = variableOf(limit);
  const isKept =
    variable?.kind === "local" && variable.owner.next?.contains(limit) && isNeverChanged(variable);
  return (isKept && initialValueOf(variable)) || limit;
}

/** Whether it is the same container, with the same length, on every pass. */
function isStable({ items, body, accesses, counter }: ElementWalk): boolean {
  const root = rootNameOf(items);
  if (!root || items.has("call_expression")) return false;
  const isAccess = (mention: Node): boolean => accesses.some((access) => access.contains(mention));
  const mayResize = occurrencesOf(items, body).some(
    (it) => !isAccess(it) && !isRead(it) && !it.parent?.is("subscript_expression"),
  );
  const selectors = items
    .findAll("identifier")
    .flatMap((name) => (name !== root || name !== items ? (variableOf(name) ?? []) : []));
  const isRedirected = selectors.some((it) =>
    body.within(it.references).some((use) => !isAccess(use) && !isRead(use)),
  );
  return (
    !mayResize &&
    !isRedirected &&
    !isChangedByCalls(items, body) &&
    !body.findAll("lambda_expression").some((it) => it.containsAny(counter.references))
  );
}

/** Whether a function or lambda of this file that the body calls may change the container. */
function isChangedByCalls(items: Node, body: Node): boolean {
  const variable = variableOf(rootNameOf(items));
  const changers = variable ? changersOf(variable.name) : undefined;
  if (!changers?.size) return false;
  return body.findAll("call_expression").some((call) => {
    const lambda = variableOf(call.get("function"))?.initializer;
    return [lambda, ...candidatesOf(call).map((it) => definitionOf(it)?.node)].some((it) =>
      changers.has(it),
    );
  });
}

const changersOf = perNode((name) => {
  const changes = variableOf(name)?.references.filter(
    (use) => !use.parent?.is("subscript_expression") && !isRead(use),
  );
  return new Set<Node | undefined>(changes?.flatMap((use) => functionAround(use) ?? []));
});
