import { isHeader } from "#cpp/files";
import { closeGuard, guardNameFor } from "#cpp/include-guards";
import { directivesOf, includeGuardOf, isConditional } from "#cpp/preprocessor";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";

export default detect("statement", {
  file({ tree }, report) {
    const pragmas = directivesOf(tree).filter(
      (it) => it.name === "pragma" && !isConditional(tree, it),
    );
    const isScoped = pragmas.some(({ argument }) => argument.includes("push_options"));
    for (const pragma of pragmas) {
      if (/^GCC\s+optimize/.test(pragma.argument) && !isScoped) {
        report(
          pragma,
          "Only GCC knows this pragma. Set the optimisation level in the build's flags.",
        );
      } else if (pragma.argument === "once" && isHeader(tree) && !includeGuardOf(tree)) {
        report(
          pragma,
          "`#pragma once` is not standard. An include guard works with every compiler.",
          () => {
            const guard = guardNameFor(tree);
            return guard
              ? unsafeFix(
                  "Use an include guard",
                  `no other header uses ${quote(guard)}`,
                  replace(pragma, `#ifndef ${guard}\n#define ${guard}`),
                  closeGuard(tree),
                )
              : undefined;
          },
        );
      }
    }
  },
});
