import type { Binding } from "#python/bindings";
import { removeStatements } from "#python/editing";
import { isTestFile } from "#python/files";
import { codeOf } from "#python/functions";
import { IMPORT_STATEMENTS } from "#python/kinds";
import { isExcused, isNamedInText } from "#python/outside-uses";
import { takingsFrom } from "#python/package-users";
import { isLibraryModule, isPackageInit } from "#python/program-shape";
import {
  hasWildcardImport,
  isDynamic,
  lookUp,
  plainVariablesOf,
  scopesOf,
  type Scope,
  type Variable,
} from "#python/scopes";
import { functionAround } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { removeListItem } from "#syntax/edits";
import type { Node } from "#syntax/node";

const FOR_EFFECT =
  /^(?:readline|rlcompleter|this|antigravity|site|pyximport|mpl_toolkits\..*)$|\.(?:signals|patch|monkey\w*|ext|auto\w*|enable_\w+)$/;

export default detect("file", {
  file(root, report) {
    const { tree } = root;
    if (isPackageInit(tree) || /compat\w*\.py$|conftest\.py$/.test(tree.source.path ?? "")) return;
    // A module of nothing but imports is there to pass them on.
    if (codeOf(root).every((statement) => statement.is(IMPORT_STATEMENTS))) return;
    for (const variable of plainVariablesOf(tree)) {
      const { bindings, reads, name } = variable;
      if (bindings[0]?.kind !== "import" || (reads.length > 0 && bindings.length === 1)) continue;
      if (bindings.some(({ kind }) => kind !== "import")) continue;
      const isUnused = reads.length === 0 && !mayBeUsedUnseen(variable);
      const seen = new Set<string>();
      for (const binding of bindings.filter((it) => it.owner.parent === blockOf(variable.scope))) {
        const item = itemOf(binding);
        const key = `${binding.imported} ${item.text}`;
        const isRepeat = seen.has(key) && !hasWildcardImport(tree);
        seen.add(key);
        if (!(isRepeat || isUnused) || isDeliberate(binding, item)) continue;
        if (isUnused && mayBeTakenFromHere(variable, binding)) continue;
        const message = isUnused
          ? `${quote(name)} is imported but never used.`
          : `${quote(item)} is already imported.`;
        report(item, `${message} Remove the import.`, () =>
          unsafeFix(
            `Remove the import of ${quote(item)}`,
            "nothing relies on its being imported here",
            binding.owner.getAll("name").length === 1
              ? removeStatements(binding.owner)
              : removeListItem(item),
          ),
        );
      }
    }
  },
});

function blockOf({ node }: Scope): Node {
  return node.get("body") ?? node;
}

function itemOf({ name }: Binding): Node {
  return name.parent as Node;
}

function mayBeUsedUnseen({ name, scope }: Variable): boolean {
  const { tree } = scope.node;
  if (name.startsWith("_") || isDynamic(scope) || isNamedInText(name, tree)) return true;
  // A fixture is asked for by the name of a parameter.
  return (
    isTestFile(tree) && scopesOf(tree).some((other) => other !== scope && other.variables.has(name))
  );
}

/** Another module of the package takes the name, or comes here for names that the package owns. */
function mayBeTakenFromHere({ name, scope }: Variable, { owner }: Binding): boolean {
  if (scope.kind !== "module") return false;
  const { imported, accessed } = takingsFrom(owner.tree);
  if (imported.has(name) || accessed.has(name)) return true;
  if (lookUp("__all__", owner)) return false;
  return imported.has("*") || (imported.size > 0 && owner.has("relative_import"));
}

function isDeliberate({ name, owner, imported = "" }: Binding, item: Node): boolean {
  // What a library takes from its private half, it takes in order to offer it.
  if (/^\.*_/.test(owner.get("module_name")?.text ?? "")) return true;
  if (loadsSubmodule(owner, item) || isLongListInLibrary(owner)) return true;
  if (item.get("name")?.text === name.text || FOR_EFFECT.test(imported) || isExcused(owner))
    return true;
  return owner.tree
    .commentsNear(owner)
    .some(({ text }) => /export|compat|side.effect|regist|public|\bAPI\b/i.test(text));
}

/** The submodule may be reached through another name for its package. */
function loadsSubmodule(statement: Node, item: Node): boolean {
  if (statement.get("module_name")?.text === "." && functionAround(statement)) return true;
  const [top, sub] = item.is("dotted_name") ? item.children : [];
  return (
    sub !== undefined &&
    item.tree.ofKind("aliased_import").some((alias) => alias.get("name")?.text === top?.text)
  );
}

/** A library with no `__all__` offers whatever it imports, and a long list is usually meant so. */
function isLongListInLibrary(statement: Node): boolean {
  return (
    statement.getAll("name").length > 5 &&
    isLibraryModule(statement.tree) &&
    !lookUp("__all__", statement)
  );
}
