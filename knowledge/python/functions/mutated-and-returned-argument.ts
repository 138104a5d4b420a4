import { callTaking, definitionCalledBy, isCallTo } from "#python/calls";
import { usageOf } from "#python/changes";
import { docstringOf, isDecorated, nameOf } from "#python/functions";
import { mayOverride } from "#python/inheritance";
import { variableOf } from "#python/scopes";
import { functionAround } from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";

const FILLED_BY_DESIGN =
  /^(?:self|cls|out|output|acc|accumulator|memo|cache|result|results|dest|target)$/;

export default detect("function", {
  return_statement(statement, report) {
    const variable = variableOf(statement.children[0]);
    const [binding] = variable?.bindings ?? [];
    if (!variable || binding?.kind !== "parameter") return;
    const definition = variable.scope.node;
    if (
      FILLED_BY_DESIGN.test(variable.name) ||
      binding.owner.text.startsWith("*") ||
      definition !== functionAround(statement)
    )
      return;
    const change = firstChangeTo(binding.name);
    if (
      !change ||
      change.start > statement.start ||
      mayOverride(definition) ||
      isDecorated(definition)
    )
      return;
    if ((variable.writes[1]?.start ?? Infinity) < change.start) return;
    if (
      /in[ _-]?place|modif|mutat|updat/i.test(
        `${nameOf(definition)} ${docstringOf(definition)?.text}`,
      )
    )
      return;
    if (variable.reads.some((read) => isPassedOnInRecursion(read, definition))) return;
    report(
      binding.name,
      `The caller's ${quote(binding.name)} is changed on line ${change.line + 1}, and also returned. Return a new value, or \`None\`.`,
    );
  },
});

/** A change to the collection itself. Setting an attribute is how decorators and builders work. */
const firstChangeTo = perNode((name): Node | undefined =>
  variableOf(name)?.reads.find(
    (read) =>
      usageOf(read) === "mutated" &&
      (read.field !== "object" || read.parent?.field === "function") &&
      !isCallTo(callTaking(read), "setattr", "next"),
  ),
);

function isPassedOnInRecursion(read: Node, definition: Node): boolean {
  const call = callTaking(read);
  return call !== undefined && read.index > 0 && definitionCalledBy(call) === definition;
}
