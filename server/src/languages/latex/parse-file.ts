import { isDeepStrictEqual } from "node:util";
import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";
import type { Source } from "#syntax/source";
import { TableNodes } from "#syntax/table-nodes";
import { Tree } from "#syntax/tree";
import { extensionOf } from "../descriptions";
import type { Syntax } from "./reader";
import { scan, type Scanned } from "./scanner";
import { vocabularyOf, type Vocabulary } from "./vocabulary";

const scans = new WeakMap<Tree, Pick<Scanned, "syntaxChanges"> & { vocabulary: Vocabulary }>();

/** Parses one file, with what the files read before it taught the scanner. */
export function parseFile(source: Source, earlier: readonly Tree[] = []): Tree {
  const vocabulary = vocabularyOf(vocabulariesOf(earlier), source.options);
  const { table, comments, errors, syntaxChanges } = scan(
    source.text,
    vocabulary,
    isPackage(source),
  );
  const tree = new Tree(source, new TableNodes(table, source.text), comments, errors);
  scans.set(tree, { syntaxChanges, vocabulary });
  return tree;
}

/** Whether a file is parsed the same after either list of files. */
export function teachTheSame(one: readonly Tree[], other: readonly Tree[]): boolean {
  return isDeepStrictEqual(vocabularyOf(vocabulariesOf(one)), vocabularyOf(vocabulariesOf(other)));
}

function vocabulariesOf(files: readonly Tree[]): Vocabulary[] {
  return files.flatMap((tree) => scans.get(tree)?.vocabulary ?? []);
}

/** For searches that would otherwise make many nodes only to pass them over. */
export function rowsOf(tree: Tree): TableNodes {
  return tree.nodes as TableNodes;
}

/** A `.sty` or `.cls` file. */
export function isPackage({ path }: Source): boolean {
  return [".sty", ".cls"].includes(extensionOf(path));
}

/** `internal` after `\makeatletter` and in packages, `expl3` after `\ExplSyntaxOn`. */
export function syntaxAt({ tree, start }: Node): Syntax {
  const changes = scans.get(tree)?.syntaxChanges ?? [];
  return (
    changes[firstIndexWhere(changes, (change) => change.start > start) - 1]?.syntax ?? "document"
  );
}
