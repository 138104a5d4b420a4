import { perTree } from "#syntax/memo";
import { words } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { commandsNamed } from "./commands";
import { hasPackage, hasPlainClass, projectOf } from "./project";

const UNICODE_PACKAGES =
  words(`fontspec xltxtra xunicode mathspec xeCJK ctex luatexja luacode luatextra
  iftex ifxetex ifluatex`);
const UNICODE_PROGRAM = /\b(?:xe|lua)(?:la)?tex/i;
const HEADER_LENGTH = 1000;

/** Whether the whole preamble can be seen, and has no sign of XeLaTeX or LuaLaTeX. */
export const isForPdfLatex = perTree((tree): boolean => {
  const { isComplete, files } = projectOf(tree);
  if (!isComplete || hasPackage(tree, ...UNICODE_PACKAGES)) return false;
  const header = files.flatMap((file) => file.commentsIn({ start: 0, end: HEADER_LENGTH }));
  if (header.some(({ text }) => UNICODE_PROGRAM.test(text))) return false;
  // Another class may load `fontspec` unseen.
  return hasPlainClass(tree) || hasPackage(tree, "inputenc", "fontenc");
});

/** Whether `inputenc` is told of anything but plain UTF-8. */
export function hasOtherInputEncoding(tree: Tree): boolean {
  return projectOf(tree).loads.some(
    ({ name, options }) => name === "inputenc" && options.some((it) => it !== "utf8"),
  );
}

/** A plain TeX or ConTeXt file, where LaTeX's commands do not exist. */
export function isPlainTeX(tree: Tree): boolean {
  return commandsNamed(tree, ["bye", "starttext"]).length > 0;
}
