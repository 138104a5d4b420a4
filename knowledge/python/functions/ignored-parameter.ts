import { isTestFile } from "#python/files";
import {
  basesOf,
  classOwning,
  codeOf,
  docstringOf,
  isDecorated,
  isDunder,
  isPlaceholder,
  nameOf,
  passedParametersOf,
} from "#python/functions";
import { isSubclassed } from "#python/inheritance";
import { isConstant } from "#python/literals";
import { accessesByName, isExcused } from "#python/outside-uses";
import {
  hasMainGuard,
  isLibraryModule,
  isNotebook,
  isUnguardedScript,
} from "#python/program-shape";
import { isDynamic, lookUp, scopeOpenedBy, variableOf, type Variable } from "#python/scopes";
import { statementOf } from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

const GIVEN_BY_A_FRAMEWORK =
  /^_|^(?:self|cls|e|event|evt|request|context|ctx|args|argv|signum|frame|sender)$|unused|dummy|ignore/;

export default detect("function", {
  function_definition(definition, report) {
    if (!hasIdleParameter(definition)) return;
    for (const { name, stars } of passedParametersOf(definition)) {
      const variable = variableOf(name);
      if (!variable || stars || (variable.reads.length > 0 && variable.bindings.length === 1))
        continue;
      const overwrite = overwriteOf(variable, definition);
      if (!overwrite && (variable.references.length > 1 || !isOnlyForThisFile(definition)))
        continue;
      if (GIVEN_BY_A_FRAMEWORK.test(name.text) || isDynamic(variable.scope) || isExcused(name))
        continue;
      if (!ownsItsSignature(definition)) return;
      if (overwrite) {
        report(
          overwrite,
          `This replaces ${quote(name)} before anything reads it, so what callers pass is lost. Make it a local.`,
        );
      } else if (!docstringOf(definition)?.text.match(/ignored|unused|not used|compat|deprecat/i)) {
        report(
          name,
          `${quote(nameOf(definition))} never reads ${quote(name)}. Use it or drop the parameter.`,
        );
      }
    }
  },
});

function overwriteOf(
  { bindings: [, write], reads: [read], isCaptured }: Variable,
  definition: Node,
): Node | undefined {
  if (
    write?.kind !== "assignment" ||
    isCaptured ||
    statementOf(write.owner).parent !== definition.get("body")
  )
    return undefined;
  return read && read.start > write.owner.end ? write.name : undefined;
}

/** Whether nothing suggests that a base class, a decorator or a caller dictates the parameters. */
function ownsItsSignature(definition: Node): boolean {
  const name = nameOf(definition);
  if (isPlaceholder(definition) || isDecorated(definition) || name.startsWith("test")) return false;
  const owner = classOwning(definition);
  if (owner) {
    const accesses = accessesByName(definition.tree).get(name) ?? [];
    if (name === "__init__") return basesOf(owner).length === 0 && !isSubclassed(owner);
    return (
      !isDunder(name) &&
      basesOf(owner).length === 0 &&
      !isSubclassed(owner) &&
      accesses.every(({ field }) => field === "function")
    );
  }
  const variable = variableOf(definition.get("name"));
  return (
    variable?.bindings.length === 1 && variable.reads.every(({ field }) => field === "function")
  );
}

/** In a library, a parameter may stay for the sake of callers that we cannot see. */
function isOnlyForThisFile(definition: Node): boolean {
  const { tree } = definition;
  // A test's helper may take a value only so that the report of a failure shows it.
  if (isTestFile(tree)) return false;
  const isProgram =
    isUnguardedScript(tree) ||
    isNotebook(tree) ||
    (hasMainGuard(tree) && !lookUp("__all__", definition));
  if (classOwning(definition)) return isProgram && nameOf(definition) === "__init__";
  const isCalled = (variableOf(definition.get("name"))?.reads.length ?? 0) > 0;
  const mayBeImported = isLibraryModule(tree) && !nameOf(definition).startsWith("_");
  return isCalled && !mayBeImported && returnsSomethingOwn(definition);
}

/** A body that only returns a constant or raises is a stand-in. */
function returnsSomethingOwn(definition: Node): boolean {
  const [first] = codeOf(definition);
  return (
    !first?.is("raise_statement") &&
    !(first?.is("return_statement") && first.children.every(isConstant))
  );
}

/** A quick first look: a parameter that is not read at all, or is also assigned. */
function hasIdleParameter(definition: Node): boolean {
  for (const { bindings, reads } of scopeOpenedBy(definition).variables.values()) {
    if (bindings[0]?.kind === "parameter" && (reads.length === 0 || bindings.length > 1))
      return true;
  }
  return false;
}
