import { argumentsOf, callsTo } from "#python/calls";
import { usageOf } from "#python/changes";
import { isPython2, isTestFile } from "#python/files";
import { docstringOf, nameOf, passedParametersOf, returnsOf } from "#python/functions";
import { variableOf } from "#python/scopes";
import { assignmentOf, functionAround } from "#python/structure";
import { detect } from "#rules/detector";
import { listed, quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    if (
      isTestFile(tree) ||
      isPython2(tree) ||
      tree.comments.some(({ text }) => text.startsWith("# type: ("))
    )
      return;
    const usesHints = tree.ofKind("type").length > 0;
    for (const definition of tree.ofKind("function_definition")) {
      const missing = missingHintsOf(definition);
      if (missing.length === 0) continue;
      const name = definition.get("name") as Node;
      const others = usesHints ? "" : " Nothing else in this file has one either.";
      report(name, `${quote(name)} has no type hint for ${listed(missing, "or")}.${others}`);
      if (!usesHints) return;
    }
    for (const call of usesHints ? callsTo(tree, "collections.deque", "set", "list", "dict") : []) {
      const { target, annotation } = assignmentOf(call.parent) ?? {};
      const variable = variableOf(target);
      if (
        !target ||
        annotation ||
        !variable?.scope.node.get("return_type") ||
        variable.bindings.length > 1
      )
        continue;
      const isEmpty = argumentsOf(call).every(({ text }) => text === "[]");
      const isRevealed = variable.reads.some(
        (read) => usageOf(read) === "mutated" && !read.closest("while_statement"),
      );
      if (isEmpty && !isRevealed)
        report(target, `${quote(target)} starts empty. Annotate what it will hold.`);
    }
  },
});

function missingHintsOf(definition: Node): string[] {
  const name = nameOf(definition);
  if ((name.startsWith("_") && name !== "__init__") || functionAround(definition)) return [];
  const parameters = passedParametersOf(definition);
  const missing = parameters
    .filter(({ annotation, stars }) => !annotation && !stars)
    .map((it) => quote(it.name));
  if (
    !definition.get("return_type") &&
    returnsOf(definition).some(({ children }) => children.length > 0)
  )
    missing.push("its result");
  return /:type |:rtype:|\n\s*-{4,}/.test(docstringOf(definition)?.text ?? "") ? [] : missing;
}
