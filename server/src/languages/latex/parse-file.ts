import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";
import type { Source } from "#syntax/source";
import { Tree, type Earlier } from "#syntax/tree";
import { extensionOf } from "../descriptions";
import { PassageRecycler } from "./passages";
import type { Syntax } from "./reader";
import { scan, type Scanned } from "./scanner";
import { vocabularyOf, type Vocabulary } from "./vocabulary";

const scans = new WeakMap<Tree, Pick<Scanned, "syntaxChanges"> & { vocabulary: Vocabulary }>();

interface Recycling {
  readonly recycler: PassageRecycler;
  readonly last?: Earlier;
}

/** Parses one file, with what the files read before it taught the scanner. */
export function parseFile(
  source: Source,
  earlier: readonly Tree[] = [],
  recycling?: Recycling,
): Tree {
  const inherited = earlier.flatMap((tree) => scans.get(tree)?.vocabulary ?? []);
  const vocabulary = vocabularyOf(inherited, source.options);
  const { root, comments, errors, syntaxChanges } = scan(
    source.text,
    vocabulary,
    isPackage(source),
    recycling?.recycler,
  );
  const tree = new Tree(source, root, comments, errors, recycling?.last);
  scans.set(tree, { syntaxChanges, vocabulary });
  return tree;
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
