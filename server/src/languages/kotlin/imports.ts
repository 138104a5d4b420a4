import { insertAt, type Edit } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import type { Tree } from "#syntax/tree";
import { declarationsNamed, declarationsOf } from "./scopes";

export interface Import {
  readonly node: Node;
  /** Without the star, for a star import. */
  readonly path: string;
  /** The name that it brings in, or `*`. */
  readonly name: string;
}

export const importsOf = perTree((tree): readonly Import[] =>
  tree.ofKind("import").map((node) => {
    const path = node.children[0]?.text ?? "";
    const name = node.part("*") ? "*" : (node.children[1]?.text ?? path.split(".").at(-1) ?? "");
    return { node, path, name };
  }),
);

/** Whether anything is imported from this package or one below it. */
export function importsPackage(tree: Tree, prefix: string): boolean {
  return importsOf(tree).some(({ path }) => path === prefix || path.startsWith(`${prefix}.`));
}

/** Whether the last part of `path` means that very thing here, by an import of it or of its package. */
export function isImported(tree: Tree, path: string): boolean {
  const name = path.split(".").at(-1);
  const explicit = importsOf(tree).find((it) => it.name === name);
  if (explicit) return explicit.path === path;
  return importsOf(tree).some((it) => it.name === "*" && `${it.path}.${name}` === path);
}

/** The edits, none or one, that import `path`; undefined if its name means something else here. */
export function importFor(tree: Tree, path: string): Edit[] | undefined {
  const name = path.split(".").at(-1) ?? "";
  if (declarationsNamed(tree, name).some(({ kind }) => kind === "class" || kind === "function"))
    return undefined;
  if (isImported(tree, path)) return [];
  const imports = importsOf(tree);
  if (imports.some((it) => it.name === name)) return undefined;
  const following = imports.find((it) => it.path > path)?.node;
  if (following) return [{ ...insertAt(following.start, `import ${path}\n`), shared: true }];
  const last = imports.at(-1)?.node;
  const above =
    last ?? tree.root.childrenOfKind(["shebang", "file_annotation", "package_header"]).at(-1);
  const edit = above
    ? insertAt(
        tree.lines.endOf(tree.lines.lineAt(above.start + above.text.trimEnd().length)),
        `${last ? "\n" : "\n\n"}import ${path}`,
      )
    : insertAt(0, `import ${path}\n\n`);
  return [{ ...edit, shared: true }];
}

/** Whether the file declares or imports something of its own under a name of the library's. */
export function isRedefined(tree: Tree, name: string): boolean {
  return ownNamesOf(tree).has(name);
}

const ownNamesOf = perTree(
  (tree) =>
    new Set([
      ...declarationsOf(tree)
        .filter(({ kind }) => kind === "function" || kind === "class")
        .map(({ name }) => name.text),
      ...importsOf(tree)
        .filter(({ path }) => !/^(?:kotlinx?|java)\./.test(path))
        .map(({ name }) => name),
    ]),
);
