import type { Edit } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { rename } from "./editing";
import { nameOf } from "./functions";
import { contentOf } from "./literals";
import { isLibraryModule } from "./program-shape";
import type { Variable } from "./scopes";

// Ways in which a name can matter although the scopes show no use of it.

/** Every `anything.name` in the file, by name. */
export const accessesByName = perTree((tree) =>
  groupBy(tree.ofKind("attribute"), (access) => access.children[1]?.text ?? ""),
);

const keywordsOf = perTree(
  (tree) => new Set(tree.ofKind("keyword_argument").map((argument) => argument.get("name")?.text)),
);

/** Whether some call in the file passes an argument under this name. */
function isPassedByKeyword(name: string, tree: Tree): boolean {
  return keywordsOf(tree).has(name);
}

const wordsInCodeStrings = perTree((tree): ReadonlySet<string> => {
  const texts = tree.comments.map(({ text }) => text).filter((text) => /^#\s*type:/.test(text));
  for (const literal of tree.ofKind("string")) {
    const text = contentOf(literal);
    if (
      literal.closest("type", "block") ||
      /^[\w.]+(?:\[.*\])?(?: \| [\w.[\]]+)*$|>>>|\bimport\b/.test(text)
    )
      texts.push(text);
    else if (text.includes("@")) texts.push(...(text.match(/@\w+/g) ?? []));
  }
  return new Set(texts.join(" ").match(/[\p{L}\p{N}_]+/gu));
});

/** Whether `__all__`, a quoted type, a doctest, a `getattr` or a query may mention the name. */
export function isNamedInText(name: string, tree: Tree): boolean {
  return wordsInCodeStrings(tree).has(name);
}

/** Whether a comment on the node's lines tells another linter that it is meant. */
export function isExcused(node: Node): boolean {
  return node.tree
    .commentsNear(node)
    .some(
      (comment) =>
        comment.line >= node.line &&
        /noqa|pylint: ?disable|pyright: ?ignore|pyflakes/i.test(comment.text),
    );
}

/** Whether a library's users can name the variable: a public global, class member or parameter. */
export function isPartOfInterface({ name, scope, bindings: [first] }: Variable): boolean {
  const isVisible =
    scope.kind === "module" ||
    scope.kind === "class" ||
    (first?.kind === "parameter" &&
      scope.parent?.kind !== "function" &&
      !/^_(?!_init__)/.test(nameOf(scope.node)));
  return isVisible && !name.startsWith("_") && isLibraryModule(scope.node.tree);
}

/** Renames what only this file can see: no parameter that callers may name, and no import. */
export function renameLocally(variable: Variable, name: string): Edit[] | undefined {
  const { tree } = variable.scope.node;
  const [first] = variable.bindings;
  const isReachedByName =
    variable.scope.kind === "class" ||
    isPartOfInterface(variable) ||
    isNamedInText(variable.name, tree) ||
    variable.bindings.some(({ kind }) => kind === "import") ||
    (first?.kind === "parameter" && isPassedByKeyword(variable.name, tree)) ||
    variable.reads.some((read) => read.closest("interpolation")?.part("="));
  return isReachedByName ? undefined : rename(variable, name);
}
