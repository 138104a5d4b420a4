// Where a document gives a special character a meaning of its own.
import { perTree } from "#syntax/memo";
import type { Tree } from "#syntax/tree";
import { headOf } from "./commands";
import { commandsInProject } from "./project";
import { symbolsAt, textAfter } from "./source-text";

const CHARACTER_NAMED = /^\s*\{?\s*(?:`?\\?(\D)|(\d+))/;

/** Whether the document changes how TeX reads one of these characters. */
export function changesCategoryOf(tree: Tree, characters: string): boolean {
  return commandsInProject(tree, ["catcode", "@makeother"]).some((command) => {
    const [, character, code] = CHARACTER_NAMED.exec(textAfter(headOf(command), 12)) ?? [];
    return characters.includes(character ?? String.fromCharCode(Number(code)));
  });
}

const BETWEEN_HASHES = /(?<![\\#\w])#[A-Za-z][^#\n]{0,60}#(?![#\d])/g;
const HABIT = 3;

/** Code quoted as `#name#` again and again is no slip: a macro or a preprocessor reads it. */
export const usesHashAsDelimiter = perTree(
  (tree): boolean => symbolsAt(tree, BETWEEN_HASHES).length >= HABIT,
);
