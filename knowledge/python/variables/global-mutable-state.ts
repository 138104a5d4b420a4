import { isUpperCaseName } from "#languages/naming";
import { usageOf } from "#python/changes";
import { nameOf } from "#python/functions";
import { isUnguardedScript } from "#python/program-shape";
import { bindingOf, scopesOf, variableOf, type Variable } from "#python/scopes";
import { functionAround } from "#python/structure";
import { hasPrompt } from "#python/typed-text";
import { hasBuiltinType } from "#python/types";
import { detect } from "#rules/detector";
import { quote, quoteAll } from "#rules/message";
import type { Node } from "#syntax/node";

const SHARED_BY_DESIGN = /cache|memo|regist|instance|singleton|handler|hook|^_/i;

export default detect("function", {
  global_statement(statement, report) {
    const owner = functionAround(statement);
    if (!owner || SHARED_BY_DESIGN.test(nameOf(owner).replace(/^_+/, ""))) return;
    const changed = statement.children.filter((name) =>
      owner.within(variableOf(name)?.writes ?? []).some((write) => !isLazySetUp(write)),
    );
    if (changed.length === 0) return;
    report(
      statement,
      `${quote(nameOf(owner))} changes ${quoteAll(changed)} behind its callers' backs. Pass the value in and return the new one.`,
    );
  },
  file({ tree }, report) {
    for (const variable of scopesOf(tree)[0]?.variables.values() ?? []) {
      const { name, reads, bindings } = variable;
      const [first] = bindings;
      if (!variable.isCaptured || first?.kind !== "assignment" || SHARED_BY_DESIGN.test(name))
        continue;
      if (functionAround(first.name) || (variable.isRedirected && bindings.length > 1)) continue;
      const inside = reads.filter((read) => read.closest("function_definition"));
      const isCollection =
        first.value && !first.value.is("call") ? true : hasBuiltinType(first.name);
      const change = isCollection ? inside.find((read) => usageOf(read) === "mutated") : undefined;
      const [read] = inside;
      if (change && !/regist/i.test(nameOf(change.closest("function_definition") as Node))) {
        report(
          change,
          `This changes the module's ${quote(name)}, which every call shares. Pass it in, or build and return a new one.`,
        );
      } else if (read && read.start < first.name.start && isWorkingVariable(variable)) {
        report(
          read,
          `${quote(name)} is only set further down, on line ${first.name.line + 1}. Take it as a parameter.`,
        );
      }
    }
  },
});

function isLazySetUp(write: Node): boolean {
  const test = write.closest("if_statement", "function_definition")?.get("condition")?.text;
  return (
    test === `${write.text} is None` ||
    test === `not ${write.text}` ||
    bindingOf(write)?.kind === "import"
  );
}

function isWorkingVariable({ name, bindings, scope }: Variable): boolean {
  if (isUpperCaseName(name)) return false;
  return (
    bindings.some(({ owner }) => hasPrompt(owner)) ||
    (isUnguardedScript(scope.node.tree) &&
      (bindings.length > 1 || hasBuiltinType(bindings[0]?.name as Node)))
  );
}
