// Which `catch` clause a `throw` reaches within its own function.
import type { Node } from "#syntax/node";
import { calleeOf } from "./calls";
import { parametersOf } from "./functions";
import { FUNCTIONS } from "./kinds";
import { namedType, type Type } from "./spelled-types";
import { unparenthesized } from "./structure";
import { typeOf } from "./types";

/** The `try` statements whose handlers cover a node, innermost first. */
export function triesAround(node: Node): Node[] {
  const tries: Node[] = [];
  for (let inner = node; inner.parent && !inner.is(FUNCTIONS); inner = inner.parent) {
    if (inner.parent.is("try_statement") && !inner.is("catch_clause")) tries.push(inner.parent);
  }
  return tries;
}

/** The type that a `throw` statement throws. The name of a function that we cannot see counts as a type. */
function thrownTypeOf(statement: Node): Type | undefined {
  const value = unparenthesized(statement.children[0]);
  const name = calleeOf(value);
  return typeOf(value) ?? (name ? namedType(name) : undefined);
}

export function catchesAll(clause: Node): boolean {
  return parametersOf(clause).length === 0;
}

/** The first handler in the same function that certainly catches what a statement throws. */
export function localHandlerOf(statement: Node): Node | undefined {
  const thrown = thrownTypeOf(statement);
  const catches = (clause: Node): boolean => {
    const caught = parametersOf(clause)[0]?.type;
    if (!caught || !thrown) return catchesAll(clause);
    return (
      caught.name === thrown.name ||
      (caught.name === "std::exception" && /^std::(?!\w*string)/.test(thrown.name))
    );
  };
  return triesAround(statement)
    .flatMap((it) => it.childrenOfKind("catch_clause"))
    .find(catches);
}
