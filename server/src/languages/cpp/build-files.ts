// What the project's build files say about a source file.
import type { Source } from "#syntax/source";

/** CMake's own variable or a project's, a compile feature, or a compiler's flag. */
const STANDARD_IN_CMAKE =
  /(?:(?:CXX|CPP)_(?:STANDARD|STD)\s+"?|\bcxx_std_|[-/]std[=:](?:c|gnu)\+\+)(98|11|14|17|20|23|26)\b/g;

export function yearOf(standard: number): number {
  return (standard >= 98 ? 1900 : 2000) + standard;
}

/** The oldest standard in the nearest `CMakeLists.txt` that names any: the code must suit that one. */
export function standardOfBuild({ path, neighbours }: Source): number | undefined {
  if (!path || !neighbours) return undefined;
  const folders = path.split("/").slice(0, -1);
  for (let depth = folders.length; depth > 0; depth--) {
    const script = [...folders.slice(0, depth), "CMakeLists.txt"].join("/");
    const oldest = neighbours.skim(script, oldestStandardIn);
    if (oldest) return oldest;
  }
  return undefined;
}

function oldestStandardIn(script: string): number | undefined {
  return [...script.replace(/#.*/g, "").matchAll(STANDARD_IN_CMAKE)]
    .map((match) => Number(match[1]))
    .sort((left, right) => yearOf(left) - yearOf(right))[0];
}
