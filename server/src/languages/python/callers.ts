import type { Node } from "#syntax/node";
import { definitionCalledBy, methodCallsNamed } from "./calls";
import { classOwning, nameOf } from "./functions";
import { variableOf } from "./scopes";

// Where the file calls one of its own functions.

/** In reading order. For a method, these are the calls of its name on any object. */
export function callsByNameOf(definition: Node): Node[] {
  if (classOwning(definition))
    return methodCallsNamed(definition.tree, nameOf(definition)).map(({ call }) => call);
  return (variableOf(definition.get("name"))?.reads ?? [])
    .filter(({ field }) => field === "function")
    .map(({ parent }) => parent as Node);
}

export function recursiveCallsOf(definition: Node): Node[] {
  return definition
    .within(callsByNameOf(definition))
    .filter((call) => definitionCalledBy(call) === definition);
}
