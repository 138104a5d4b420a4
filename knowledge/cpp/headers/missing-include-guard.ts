import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { isStandaloneHeader } from "#cpp/files";
import { definesMain } from "#cpp/functions";
import { closeGuard, guardNameFor } from "#cpp/include-guards";
import { prescanOf } from "#cpp/mask";
import { directivesOf, includeGuardOf, isConditional, macrosOf } from "#cpp/preprocessor";
import { declarationsOf } from "#cpp/scopes";
import { detect, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { editBetween, insertAt, replace } from "#syntax/edits";
import { covers } from "#syntax/source";
import type { Tree } from "#syntax/tree";

const NEEDS_NO_GUARD =
  /generated|do not edit|@interface|#\s*import|^export module|multiple (?:times|inclusion)|no include guard|is included (?:only )?(?:in|by|from) \S+\.h/im;

export default detect("statement", {
  file({ tree }, report) {
    if (!isStandaloneHeader(tree) || includeGuardOf(tree)) return;
    const directives = directivesOf(tree);
    if (
      directives.some(
        ({ name, argument }) => name === "error" || name === "undef" || argument === "once",
      )
    )
      return;
    if (
      NEEDS_NO_GUARD.test(tree.text) ||
      tree.text.includes("_Pragma") ||
      /pch|stdafx/i.test(tree.source.path ?? "")
    )
      return;
    reportMisspeltGuard(tree, report);
    const definition = declarationsOf(tree).find(isDefinition);
    if (!definition || isConditional(tree, definition.owner) || definesMain(tree)) return;
    const { name } = definition;
    report(
      name,
      `Including this header twice defines ${quote(name)} twice. Add an include guard or \`#pragma once\`.`,
      () => {
        const guard = guardNameFor(tree);
        const start =
          directives[0] && directives[0].start < name.start
            ? Math.min(directives[0].start, tree.root.children[0]?.start ?? 0)
            : 0;
        return guard
          ? unsafeFix(
              "Add an include guard",
              `no other header uses ${quote(guard)}`,
              insertAt(start, `#ifndef ${guard}\n#define ${guard}\n\n`),
              closeGuard(tree),
            )
          : undefined;
      },
    );
  },
});

function isDefinition({ kind, owner }: Declaration): boolean {
  if (kind === "global") return !hasSpecifier(owner, "extern");
  return kind === "class" || kind === "enum" || owner.is("function_definition");
}

function reportMisspeltGuard(tree: Tree, report: Report): void {
  const [test, next] = directivesOf(tree);
  const macros = macrosOf(tree);
  const [macro] = macros;
  if (test?.name !== "ifndef" || !macro || macro.start !== next?.start || macro.body) return;
  const tested = test.argument;
  const [conditional] = prescanOf(tree).conditionals;
  if (!conditional || !tree.root.children.every((node) => covers(conditional, node))) return;
  const { start, end, text } = editBetween(tested, macro.macroName);
  const isClose = Math.max(end - start, text.length) <= tested.length / 2;
  if (!isClose || macros.some(({ macroName }) => macroName === tested)) return;
  report(
    macro.nameSpan,
    `The guard tests ${quote(tested)} but defines ${quote(macro.macroName)}, so it never takes effect.`,
    () =>
      unsafeFix(
        `Define ${quote(tested)}`,
        "nothing tests the old name",
        replace(macro.nameSpan, tested),
      ),
  );
}
