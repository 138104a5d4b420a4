import { perNode } from "#syntax/memo";
import { NO_NODES, type Node } from "#syntax/node";
import { addTo } from "#syntax/search";
import { storeInto } from "./bindings";
import { isMethod } from "./functions";
import { scopeOpenedBy, variableOf } from "./scopes";

/** The class whose instance a name is, if the name is a method's first parameter. */
export function classOfSelf(name: Node | undefined): Node | undefined {
  const [binding] = variableOf(name)?.bindings ?? [];
  if (binding?.kind !== "parameter" || binding.owner.index !== 0) return undefined;
  const definition = binding.owner.parent?.parent as Node;
  return isMethod(definition) ? definition.closest("class_definition") : undefined;
}

/** Every `self.name` in a class, by name, in reading order. */
export const attributesOf = perNode((classDefinition): ReadonlyMap<string, readonly Node[]> => {
  const attributes = new Map<string, Node[]>();
  for (const node of classDefinition.findAll("attribute")) {
    if (classOfSelf(node.get("object")) !== classDefinition) continue;
    addTo(attributes, node.get("attribute")?.text ?? "", node);
  }
  return attributes;
});

/** Everything in its class that stores into the same `self.name`, class-level assignments too. */
export function assignmentsToAttribute(attribute: Node): readonly Node[] {
  const owner = classOfSelf(attribute.get("object"));
  const first = owner && attributesOf(owner).get(attribute.get("attribute")?.text ?? "")?.[0];
  return first ? assignmentsByFirstUse(first) : NO_NODES;
}

const assignmentsByFirstUse = perNode((first): readonly Node[] => {
  const owner = classOfSelf(first.get("object")) as Node;
  const name = first.get("attribute")?.text ?? "";
  const inBody = scopeOpenedBy(owner).variables.get(name)?.bindings ?? [];
  const inMethods = (attributesOf(owner).get(name) ?? []).flatMap((use) => storeInto(use) ?? []);
  return [...inBody.map((binding) => binding.owner), ...inMethods];
});
