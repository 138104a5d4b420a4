// Writing an include guard. `includeGuardOf` finds the one that is there.
import { wordsOf } from "#languages/naming";
import { insertAt, type Edit } from "#syntax/edits";
import type { Tree } from "#syntax/tree";

const PLAIN_FOLDER = /^(?:src|source|inc|include|headers|lib)$/i;

/** A name for the header's include guard. Its folder tells it from a namesake's, elsewhere. */
export function guardNameFor(tree: Tree): string | undefined {
  const [file = "", folder = ""] = tree.source.path?.split("/").reverse() ?? [];
  const isTelling = /^[a-z]/i.test(folder) && !PLAIN_FOLDER.test(folder);
  const name = wordsOf(isTelling ? `${folder}/${file}` : file)
    .join("_")
    .toUpperCase();
  return /^[A-Z]\w*$/.test(name) && !tree.text.includes(name) ? name : undefined;
}

/** Ends an include guard at the end of the file. */
export function closeGuard({ text }: Tree): Edit {
  return insertAt(text.length, `${text.endsWith("\n") ? "" : "\n"}\n#endif\n`);
}
