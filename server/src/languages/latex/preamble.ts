import { posix } from "node:path";
import type { Source } from "#syntax/source";
import type { Tree } from "#syntax/tree";
import { documentEnvironmentOf } from "./commands";
import { classOf, inputsOf, loadsOf } from "./declarations";
import { isAmong, MOST_FILES, readFirst, texPaths } from "./other-files";

/** The files that make up a document's preamble, apart from the file under review. */
export interface Preamble {
  readonly files: readonly Tree[];
  /** Whether it reads a file that could not be found. */
  readonly hasGaps: boolean;
}

/** Follows `\input` before `\begin{document}`, and the packages and class that lie beside the root. */
export function preambleOf(root: Tree, reviewed: Source): Preamble {
  const folder = posix.dirname(root.source.path ?? "");
  const files = new Set([root]);
  let hasGaps = false;
  for (const tree of files) {
    const bodyStart = documentEnvironmentOf(tree)?.start ?? Infinity;
    const inputs = inputsOf(tree)
      .filter(({ command }) => command.start < bodyStart)
      .map(({ path }) => texPaths(folder, path));
    const className = classOf(tree)?.name;
    const packages = [
      ...loadsOf(tree).map(({ name }) => `${name}.sty`),
      ...(className ? [`${className}.cls`] : []),
    ];
    for (const paths of [...inputs, ...packages.map((name) => [posix.join(folder, name)])]) {
      if (isAmong(reviewed, paths)) continue;
      const file = files.size < MOST_FILES ? readFirst(reviewed, paths) : undefined;
      if (file) files.add(file);
      else hasGaps ||= inputs.includes(paths);
    }
  }
  return { files: [...files].filter(({ source }) => source !== reviewed), hasGaps };
}
