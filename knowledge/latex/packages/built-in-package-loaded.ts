import { argumentTextOf, environmentsNamed } from "#latex/commands";
import { isXparseDefiner, type Load } from "#latex/declarations";
import { certainLoadsOf, placeOfLoad, removeLoad } from "#latex/loading";
import { definitionsInProject, hasPackage, usesCommand } from "#latex/project";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Tree } from "#syntax/tree";

export default detect("statement", {
  file({ tree }, report) {
    for (const load of certainLoadsOf(tree)) {
      if (!isBuiltIn(load, tree) || hasPackage(tree, "latexrelease")) continue;
      const what = load.name === "inputenc" ? "UTF-8 input" : quote(load.name);
      report(placeOfLoad(load), `${what} is built into current LaTeX, so this load can go.`, () =>
        unsafeFix(
          `Remove ${quote(load.name)}`,
          "nobody builds this with a LaTeX from before 2020",
          removeLoad(load),
        ),
      );
    }
  },
});

function isBuiltIn({ name, options }: Load, tree: Tree): boolean {
  if (name === "inputenc") return options.join() === "utf8" && !usesCommand(tree, "inputencoding");
  if (options.length > 0) return false;
  if (name === "xparse") return !usesDroppedArgumentType(tree);
  // The package overwrites files, which the built-in environment does only when asked.
  if (name === "filecontents")
    return environmentsNamed(tree, ["filecontents", "filecontents*"]).every(({ text }) =>
      /^.*(?:overwrite|force)/.test(text),
    );
  return name === "expl3" || name === "textcomp";
}

function usesDroppedArgumentType(tree: Tree): boolean {
  return definitionsInProject(tree).some(
    ({ command }) =>
      isXparseDefiner(command) &&
      /[gGlu]/.test(argumentTextOf(command, 1).replace(/\{.*?\}|\\[A-Za-z]+/g, "")),
  );
}
