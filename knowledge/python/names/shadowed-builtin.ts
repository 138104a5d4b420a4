import type { Binding } from "#python/bindings";
import { isBuiltinName } from "#python/builtins";
import { classOwning, docstringOf } from "#python/functions";
import { isExcused, renameLocally } from "#python/outside-uses";
import { isLibraryModule, isUnguardedScript } from "#python/program-shape";
import { plainVariablesOf, type Variable } from "#python/scopes";
import { hasBuiltinType } from "#python/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

/** Builtins that nearly every function comes to need, each with a name to offer instead. */
const EVERYDAY: ReadonlyMap<string, string> = new Map(
  Object.entries({
    list: "items",
    dict: "mapping",
    set: "members",
    tuple: "fields",
    str: "text",
    int: "number",
    float: "number",
    sum: "total",
    min: "smallest",
    max: "largest",
    len: "length",
    range: "span",
    sorted: "ordered",
    print: "output",
  }),
);
const KINDS = words("assignment parameter for with function class");

export default detect("function", {
  file({ tree }, report) {
    for (const variable of plainVariablesOf(tree)) {
      const { name, bindings, reads } = variable;
      const [first] = bindings;
      if (!isBuiltinName(name) || !first || !KINDS.has(first.kind) || isExcused(first.name))
        continue;
      const call = reads.find((read) => read.field === "function");
      if (call && isCalledByMistake(variable, first, call)) {
        report(
          first.name,
          `This hides the builtin ${quote(name)}, which line ${call.line + 1} tries to call. Choose another name.`,
        );
      } else if (!call && isLikelyToBite(variable, first)) {
        const better = EVERYDAY.get(name);
        report(
          first.name,
          `This hides the builtin ${quote(name)} in the whole scope. Choose another name.`,
          () =>
            better
              ? unsafeFix(
                  `Rename to ${quote(better)}`,
                  "no other file uses the old name",
                  renameLocally(variable, better),
                )
              : undefined,
        );
      }
    }
  },
});

function isCalledByMistake({ scope, bindings }: Variable, first: Binding, call: Node): boolean {
  if (scope.kind === "function" && first.kind === "assignment" && first.owner.contains(call))
    return true;
  return (
    call.start > first.owner.end &&
    bindings.every(({ value }) => value && hasBuiltinType(value) && !value.is("none"))
  );
}

function isLikelyToBite(
  { name, scope, reads }: Variable,
  { kind, owner, value }: Binding,
): boolean {
  const { tree } = owner;
  if (kind === "class")
    return /^(?:Base)?Exception$|^(?:Value|Type|Key|Index|Runtime)Error$/.test(name);
  if (scope.kind === "module") {
    const isShim =
      value?.is(["identifier", "attribute"]) || owner.closest(["if_statement", "try_statement"]);
    if (isShim || reads.some((read) => read.start < owner.end)) return false;
    return isUnguardedScript(tree)
      ? EVERYDAY.has(name) || name === "input"
      : kind !== "function" && EVERYDAY.has(name);
  }
  // In a settled library, a local that does no harm today is not worth a warning.
  if (!EVERYDAY.has(name) || isLibraryModule(tree)) return false;
  // Callers may spell out a parameter that is optional, documented or a method's.
  return (
    kind !== "parameter" ||
    !(owner.get("value") || docstringOf(scope.node) || classOwning(scope.node))
  );
}
