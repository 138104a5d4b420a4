import { additionOf, emptyCollectionOf } from "#python/accumulation";
import { callTaking, isCallTo, methodCallsNamed } from "#python/calls";
import {
  basesOf,
  classOwning,
  codeOf,
  isDecorated,
  isDunder,
  methodsOf,
  nameOf,
  returnsOf,
} from "#python/functions";
import { ITERATIONS } from "#python/kinds";
import { pipelineOf } from "#python/pipelines";
import { variableOf } from "#python/scopes";
import { assignmentOf, bodyOf, loopsAround, returnedBy, statementOf } from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("file", {
  function_definition(definition, report) {
    const variable = variableOf(returnedBy(bodyOf(definition).at(-1)));
    const [creation, another] = variable?.bindings ?? [];
    if (!variable || !creation || another || emptyCollectionOf(creation.value) !== "list") return;
    if (variable.scope.node !== definition || variable.isCaptured || definition.part("async"))
      return;
    if (returnsOf(definition).length > 1 || isDecorated(definition)) return;
    if (/list/i.test(definition.get("return_type")?.text ?? "") || isDunder(nameOf(definition)))
      return;
    const additions = variable.reads.slice(0, -1);
    if (
      !additions.every(
        (read) =>
          additionOf(statementOf(read))?.collection === read && read.next?.text === "append",
      )
    )
      return;
    const loop = additions.map((read) => loopsAround(read).at(-1)).find(Boolean);
    if (!loop || (additions.length === 1 && pipelineOf(loop)?.work.length === 1)) return;
    if (!callsOf(definition).every(isOnlyIterated)) return;
    report(
      creation.name,
      `${quote(variable.name)} is only appended to and returned. \`yield\` each item instead.`,
    );
  },
  class_definition(definition, report) {
    const methods = methodsOf(definition);
    if (methods.length !== 3 || basesOf(definition).length > 0) return;
    if (methods.map(nameOf).sort().join() !== "__init__,__iter__,__next__") return;
    const iter = methods.find((method) => nameOf(method) === "__iter__") as Node;
    if (codeOf(iter).at(-1)?.text !== "return self") return;
    report(
      definition.get("name") as Node,
      `${quote(nameOf(definition))} only keeps its place between items. A generator function does that for you.`,
    );
  },
});

function callsOf(definition: Node): Node[] {
  if (classOwning(definition))
    return methodCallsNamed(definition.tree, nameOf(definition)).map(({ call }) => call);
  return (variableOf(definition.get("name"))?.reads ?? []).map((read) => read.parent as Node);
}

function isOnlyIterated(value: Node): boolean {
  if (value.parent?.is(ITERATIONS) || value.parent?.is(["list_splat", "expression_statement"]))
    return true;
  const call = callTaking(value);
  if (call) return !isCallTo(call, "len", "reversed");
  const name = value.is("call") ? assignmentOf(value.parent)?.target : undefined;
  const reads = variableOf(name)?.reads;
  return reads !== undefined && reads.length <= 1 && reads.every(isOnlyIterated);
}
