// Adding a package to the preamble, for a fix that needs it.
import { insertAt, type Edit } from "#syntax/edits";
import { indentationOf } from "#syntax/indentation";
import { words } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { commandsNamed, environmentsNamed, isBlank, nameOf } from "./commands";
import { classOf } from "./declarations";
import { isPlainTeX } from "./engines";
import { certainLoadsOf, isPreambleKnown } from "./loading";
import { isInMath } from "./modes";
import { DEFINE_INTEGRALS } from "./packages";
import { classNameOf, hasPackage, projectOf } from "./project";

/** Other packages go before these. */
const LOADED_LAST = ["hyperref", "cleveref", "bookmark", "glossaries"];
/** Commands that people write themselves for want of the package. */
const OFTEN_HOME_MADE = new Map([
  ["amsmath", words("text eqref binom dfrac tfrac boxed implies iint iiint lvert rvert")],
  ["booktabs", words("toprule midrule bottomrule")],
  ["url", words("url")],
]);
const AMSMATH_ENVIRONMENTS = words("align align* aligned gather gather* equation* pmatrix bmatrix");
/** `amsmath` refuses plain TeX's forms of these. */
const PLAIN_ARRAYS = ["matrix", "pmatrix", "cases"];

/**
 * The edits, none or one, that make sure that a package is loaded. Undefined if it is missing and
 * would break the build, or if the preamble is in another file, which a fix cannot reach.
 */
export function usePackage(tree: Tree, name: string, options = ""): Edit[] | undefined {
  if (hasPackage(tree, name) || (name === "amsmath" && getsAmsmathUnseen(tree))) return [];
  const documentClass = classOf(tree);
  if (!documentClass || documentClass.name === "subfiles") return undefined;
  if (clashesWithDocument(tree, name)) return undefined;
  const loads = certainLoadsOf(tree);
  const late = loads.find((load) => mustFollow(load.name, name));
  const line = `\\usepackage${options && `[${options}]`}{${name}}`;
  const above = (loads.at(-1) ?? documentClass).command;
  const endsLine = above.next && isBlank(above.next) && /[\r\n]/.test(above.next.text);
  const edit = late
    ? insertAt(late.command.start, `${line}\n${indentationOf(late.command)}`)
    : insertAt(
        endsLine || tree.commentsNear(above).some((it) => it.start >= above.end)
          ? tree.lines.endOf(above.endLine)
          : above.end,
        `\n${indentationOf(above)}${line}`,
      );
  return [{ ...edit, shared: true }];
}

/** A document that uses its environments has it from a class or package that we cannot read. */
function getsAmsmathUnseen(tree: Tree): boolean {
  return (
    projectOf(tree).documentClass !== undefined &&
    !isPreambleKnown(tree) &&
    environmentsNamed(tree, AMSMATH_ENVIRONMENTS).length > 0
  );
}

function mustFollow(loaded: string, added: string): boolean {
  if (added === "amsmath" && DEFINE_INTEGRALS.has(loaded)) return true;
  return LOADED_LAST.includes(loaded) && !LOADED_LAST.includes(added);
}

function clashesWithDocument(tree: Tree, name: string): boolean {
  const { commands } = projectOf(tree);
  const isTaken = [...(OFTEN_HOME_MADE.get(name) ?? [])].some(
    (it) => nameOf(commands.get(it)?.command) === "newcommand",
  );
  return isTaken || (name === "amsmath" && commandsNamed(tree, PLAIN_ARRAYS).some(isInMath));
}

/** Whether `amsmath` is out of reach: in plain TeX, and in a class that clashes with it. */
export function lacksAmsmath(tree: Tree): boolean {
  return isPlainTeX(tree) || (classNameOf(tree) === "iopart" && !hasPackage(tree, "amsmath"));
}
