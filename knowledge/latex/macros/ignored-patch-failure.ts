import {
  argumentsOf,
  argumentTextOf,
  commandsNamed,
  contentOf,
  headOf,
  nameOf,
} from "#latex/commands";
import { usesCommand } from "#latex/project";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAt } from "#syntax/edits";
import { groupBy, words } from "#syntax/search";

const PATCHERS = [
  ...words(
    "patchcmd pretocmd apptocmd xpatchcmd xpretocmd xapptocmd bidi@patchcmd bidi@pretocmd bidi@apptocmd",
  ),
];

export default detect("statement", {
  file({ tree }, report) {
    const patches = commandsNamed(tree, PATCHERS);
    if (patches.length === 0 || usesCommand(tree, "tracingpatches")) return;
    const byTarget = groupBy(patches, (patch) => `${nameOf(patch)} ${argumentTextOf(patch)}`);
    for (const [patch, alternative] of byTarget.values()) {
      if (!patch || alternative) continue;
      const given = argumentsOf(patch);
      const onFailure = given[nameOf(patch).endsWith("patchcmd") ? 4 : 3];
      if (!onFailure || contentOf(onFailure)) continue;
      const target = contentOf(given[0]);
      report(
        headOf(patch),
        `If this patch of ${quote(target)} fails, nothing will say so. Raise a warning in the last argument.`,
        () =>
          unsafeFix(
            "Warn when the patch fails",
            "it is meant to apply always",
            insertAt(
              onFailure.start + 1,
              `\\PackageWarning{patch}{Could not patch \\string${target}}`,
            ),
          ),
      );
    }
  },
});
