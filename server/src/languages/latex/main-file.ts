// Finds the main file of the document that a chapter belongs to.
import { posix } from "node:path";
import { detached } from "#syntax/search";
import type { Source } from "#syntax/source";
import type { Tree } from "#syntax/tree";
import { inputsOf } from "./declarations";
import { isAmong, MOST_FILES, parseOther, readFirst, texPaths } from "./other-files";

const MAGIC_ROOT = /^%\s*!\s*TEX\s+root\s*=\s*(.+?)\s*$/im;
const SUBFILE_ROOT = /^[ \t]*\\documentclass\[([^\]]+)\]\{subfiles\}/m;
const DOCUMENT_CLASS = /^[^%\n]*\\documentclass\b/m;
const READS_A_FILE = /\\(?:input|include\{|subfile|import|subimport)/;
const LINES_THAT_READ = new RegExp(`${READS_A_FILE.source}.*`, "g");
const FOLDERS_SEARCHED = 4;
const DEEPEST_INPUT = 4;

/** Undefined for a main file itself. */
export function findRoot(source: Source): Tree | undefined {
  const root = searchRoot(source);
  foundRoots.set(source, root);
  return root;
}

/** What `findRoot` said when this text was parsed, without going through the folders again. */
export function rootFoundFor(source: Source): Tree | undefined {
  return foundRoots.has(source) ? foundRoots.get(source) : findRoot(source);
}

const foundRoots = new WeakMap<Source, Tree | undefined>();

function searchRoot(source: Source): Tree | undefined {
  const { path, text, neighbours } = source;
  if (path === undefined || !neighbours) return undefined;
  const head = text.slice(0, 2000);
  const named = MAGIC_ROOT.exec(head)?.[1] ?? SUBFILE_ROOT.exec(head)?.[1];
  const root =
    named && readFirst(source, texPaths(posix.dirname(path), named.replaceAll("\\", "/")));
  if (root) return root.source.path === path ? undefined : root;
  if (declaresClass(text)) return undefined;

  let folder = posix.dirname(path);
  for (let level = 0; level < FOLDERS_SEARCHED; level++, folder = posix.join(folder, "..")) {
    const mains = neighbours
      .list(folder)
      .filter((name) => /\.tex$/i.test(name))
      .slice(0, MOST_FILES)
      .map((name) => posix.join(folder, name))
      .filter((it) => it !== path && neighbours.skim(it, isMainFile));
    const found =
      mains.find((it) => seemsToRead(source, it) && reads(it, source, 1)) ??
      mains.find((it) => reads(it, source, DEEPEST_INPUT));
    if (found) return readFirst(source, [found]);
  }
  return undefined;
}

function reads(main: string, target: Source, depth: number): boolean {
  const seen = new Set([main]);
  let level = [main];
  for (let step = 1; step <= depth && seen.size < MOST_FILES; step++) {
    const inputs = level.flatMap((reader) => {
      const folders = [...new Set([posix.dirname(main), posix.dirname(reader)])];
      const written = target.neighbours?.skim(reader, writtenInputsIn) ?? [];
      return written.flatMap((path) => folders.flatMap((folder) => texPaths(folder, path)));
    });
    if (isAmong(target, inputs)) return true;
    if (step === depth) break;
    level = inputs.filter(
      (path) => target.neighbours?.skim(path, linesThatRead) && !seen.has(path) && seen.add(path),
    );
  }
  return false;
}

/** Spares parsing other main files, which may well have the chapter's name in their prose. */
function seemsToRead({ neighbours, path: target = "" }: Source, main: string): boolean {
  return neighbours?.skim(main, linesThatRead)?.includes(posix.parse(target).name) ?? false;
}

function linesThatRead(text: string): string {
  return detached(text.match(LINES_THAT_READ)?.join("\n") ?? "");
}

function writtenInputsIn(text: string): string[] {
  const tree = READS_A_FILE.test(text) ? parseOther(text) : undefined;
  return tree ? inputsOf(tree).map(({ path }) => detached(path)) : [];
}

function isMainFile(text: string): boolean {
  return declaresClass(text.slice(0, 10_000));
}

function declaresClass(text: string): boolean {
  return text.includes("\\documentclass") && DOCUMENT_CLASS.test(text);
}
