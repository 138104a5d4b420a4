// The files of a document other than the one under review.
import { posix } from "node:path";
import { LimitError, LIMITS } from "#syntax/limits";
import type { Source } from "#syntax/source";
import type { Tree } from "#syntax/tree";
import { parseFile } from "./parse-file";

export const MOST_FILES = 300;
const CACHED_CHARACTERS = 1_500_000;

/** The files that a name in `\input` may stand for, in the order that TeX tries them. */
export function texPaths(folder: string, written: string): string[] {
  const path = posix.isAbsolute(written) ? written : posix.join(folder, written);
  return /\.(?:tex|sty|cls|ltx)$/i.test(path) ? [path] : [`${path}.tex`, path];
}

export function isAmong({ path = "" }: Source, paths: readonly string[]): boolean {
  return paths.includes(posix.normalize(path));
}

export function readFirst(from: Source, paths: readonly string[]): Tree | undefined {
  for (const path of paths) {
    const tree = read(from, path);
    if (tree) return tree;
  }
  return undefined;
}

/** Undefined past a limit, which only the file under review is told of. */
export function parseOther(text: string, path?: string): Tree | undefined {
  if (text.length > LIMITS.characters) return undefined;
  try {
    return parseFile({ language: "latex", text, path });
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

/** The same few files are asked for on every keystroke. */
const cache = new Map<string, Tree>();
let cachedCharacters = 0;

function read({ neighbours }: Source, path: string): Tree | undefined {
  const text = neighbours?.read(path);
  if (text === undefined) return undefined;
  if (cache.get(path)?.text === text) return cache.get(path);
  const tree = parseOther(text, path);
  if (!tree) return undefined;
  cachedCharacters += text.length - (cache.get(path)?.text.length ?? 0);
  if (cachedCharacters > CACHED_CHARACTERS) {
    cache.clear();
    cachedCharacters = text.length;
  }
  cache.set(path, tree);
  return tree;
}
