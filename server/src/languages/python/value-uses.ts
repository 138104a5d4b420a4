import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";
import { bindingOf, variableOf } from "./scopes";
import { assignmentOf, withParentheses } from "./structure";

// Where the value of an expression goes.

/** The plain name that a value is assigned to. */
export function nameAssigned(value: Node): Node | undefined {
  const holder = withParentheses(value).parent;
  const name = holder?.is(["assignment", "named_expression"]) ? holder.children[0] : undefined;
  return name?.is("identifier") && name !== value ? name : undefined;
}

/** What stands on the left, if a value is the whole right side of `=`, `+=` or the like. */
export function targetAssigned(value: Node): Node | undefined {
  return value.field === "right" ? assignmentOf(value.parent)?.target : undefined;
}

/** The reads of a variable between one binding and the next, in reading order. */
export function readsOfValue(name: Node): Node[] {
  const { bindings = [], reads = [] } = variableOf(name) ?? {};
  const next = bindings[firstIndexWhere(bindings, (it) => it.name.order > name.order)];
  const start = bindingOf(name)?.value?.end ?? name.end;
  const end = next?.value?.end ?? next?.name.end ?? Infinity;
  return reads.slice(
    firstIndexWhere(reads, (it) => it.start >= start),
    firstIndexWhere(reads, (it) => it.start >= end),
  );
}

/** The reads of the name that a value is given, or else the value where it stands. */
export function usesOfValue(value: Node): Node[] {
  const name = nameAssigned(value);
  return name ? readsOfValue(name) : [value];
}
