// Which standard of C++ a file has to compile under.
import { perTree } from "#syntax/memo";
import type { Tree } from "#syntax/tree";
import { standardOfBuild, yearOf } from "./build-files";
import { directivesOf } from "./preprocessor";

const DEFAULT_STANDARD = 17;

/** Whether the user can compile what came with this standard: 11, 14, 17, 20, 23 or 26. */
export function hasStandard(tree: Tree, wanted: number): boolean {
  return yearOf(standardOf(tree)) >= yearOf(wanted);
}

const standardOf = perTree(
  (tree): number =>
    tree.source.options?.cppStandard ??
    (supportsCpp98(tree) ? 98 : (standardOfBuild(tree.source) ?? DEFAULT_STANDARD)),
);

const TESTS_FOR_CPP11 =
  /__cplusplus\s*(?:(?:>=|<)\s*201103|(?:>|<=)\s*199711)|(?:USING|HAS|HAVE)_(?:CPP|CXX)_?11\b/;

/** The file makes C++11 optional, and so must compile without it. Qt's macro has outlived that need. */
function supportsCpp98(tree: Tree): boolean {
  const isOptional = directivesOf(tree).some(
    ({ name, argument }, index, all) =>
      name.includes("if") && TESTS_FOR_CPP11.test(argument) && all[index + 1]?.name !== "error",
  );
  return isOptional || (tree.text.includes("_NULLPTR") && /[A-Z]{2}_NULLPTR\b/.test(tree.text));
}

const ADAPTS_TO_STANDARD = /__cplusplus|__cpp_|_CPLUSPLUS|[A-Z]_CONSTEXPR|[A-Z]_ENABLE_IF/;

/** Whether the file tests the standard, or wraps newer features in macros, as portable libraries do. */
export const mayTargetOlderStandards = perTree(({ text }): boolean =>
  ADAPTS_TO_STANDARD.test(text),
);
