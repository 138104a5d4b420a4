import { include } from "#cpp/editing";
import { isHeader, isStandaloneHeader } from "#cpp/files";
import { isFromC } from "#cpp/library";
import { includesOf, isConditional } from "#cpp/preprocessor";
import {
  includesOnlyPlatformHeaders,
  includesOnlyStandardHeaders,
  missingHeadersOf,
} from "#cpp/standard-headers";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Tree } from "#syntax/tree";

export default detect("statement", {
  file({ tree }, report) {
    if (!includesOnlyPlatformHeaders(tree) || reliesOnIncluder(tree)) return;
    for (const [header, name] of missingHeadersOf(tree)) {
      if (isFromC(name.text) && !includesOnlyStandardHeaders(tree)) continue;
      report(
        name,
        `${quote(name)} is declared in \`<${header}>\`, which this file does not include.`,
        () =>
          unsafeFix(
            `Include \`<${header}>\``,
            "the standard library's name is meant",
            include(tree, header),
          ),
      );
    }
  },
});

/** A fragment such as an `.ipp` file, or a header whose only includes are optional extras. */
function reliesOnIncluder(tree: Tree): boolean {
  return (
    isHeader(tree) &&
    (!isStandaloneHeader(tree) || includesOf(tree).every((it) => isConditional(tree, it)))
  );
}
