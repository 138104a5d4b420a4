import { attributesOf } from "#python/attributes";
import { storeInto } from "#python/bindings";
import { isTestFile } from "#python/files";
import { classOwning, docstringOf, isDunder, methodsOf, nameOf } from "#python/functions";
import { hasUnseenBase, isSubclassed } from "#python/inheritance";
import { accessesByName, isNamedInText } from "#python/outside-uses";
import { hasMainGuard, isLibraryModule, isUnguardedScript } from "#python/program-shape";
import { isPureCall } from "#python/purity";
import { isParameter, scopeOpenedBy, unresolvedNamesOf } from "#python/scopes";
import { assignmentOf, functionAround, statementOf } from "#python/structure";
import { hasBuiltinType } from "#python/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import type { Tree } from "#syntax/tree";

export default detect("file", {
  class_definition(definition, report) {
    const { tree } = definition;
    if (
      isTestFile(tree) ||
      isSubclassed(definition) ||
      methodsOf(definition).length < 2 ||
      seesAllAttributes(tree)
    )
      return;
    const isProgram = isUnguardedScript(tree) || (hasMainGuard(tree) && !docstringOf(tree.root));
    for (const [name, uses] of attributesOf(definition)) {
      const [first] = uses;
      const value = first?.field === "left" ? assignmentOf(first.parent)?.value : undefined;
      if (!first || !value || isDunder(name) || !first.parent?.is("assignment")) continue;
      if (!isProgram && (!name.startsWith("_") || hasUnseenBase(definition))) continue;
      // A library's public class may have subclasses in other files.
      if (isLibraryModule(tree) && !name.startsWith("__") && !nameOf(definition).startsWith("_"))
        continue;
      if (accessesByName(tree).get(name)?.length !== uses.length || isClassMember(name, definition))
        continue;
      // An object of another class may have to stay alive, and an unseen base may read a setting.
      if (value.is("call") && !hasBuiltinType(value)) continue;
      if ((hasUnseenBase(definition) && !isParameter(value)) || isNamedInText(name, tree)) continue;
      if (uses.every((use) => storeInto(use)?.is("assignment"))) {
        report(first, `Nothing in this file reads ${quote(first)}. Remove it.`);
      } else if (
        [...groupBy(uses, functionAround)].every(([method, own]) => isSetFirst(own, method))
      ) {
        report(first, `Every method that reads ${quote(first)} sets it first. Make it a local.`);
      }
    }
  },
});

function seesAllAttributes(tree: Tree): boolean {
  return accessesByName(tree).has("__dict__") || unresolvedNamesOf(tree).has("vars");
}

/** A descriptor called `size` usually keeps its value in `_size`. */
function isClassMember(name: string, definition: Node): boolean {
  const { variables } = scopeOpenedBy(definition);
  return variables.has(name) || variables.has(name.replace(/^_/, ""));
}

/** Whether a method sets the attribute before it reads it, with no other method run in between. */
function isSetFirst(uses: readonly Node[], method: Node | undefined): boolean {
  const [first, last] = [uses[0], uses.at(-1)];
  const assignment = first && storeInto(first);
  if (
    !method ||
    !first ||
    !last ||
    !assignment?.is("assignment") ||
    assignment.get("right")?.containsAny(uses)
  )
    return false;
  if (statementOf(first).parent !== method.get("body")) return false;
  const isAlone =
    attributesOf(classOwning(method) ?? method).get(last.children[1]?.text ?? "")?.length ===
    uses.length;
  return (
    isAlone ||
    uses.length === 1 ||
    !method
      .findAll("call")
      .some((call) => call.start > first.start && call.start < last.start && !isPureCall(call))
  );
}
