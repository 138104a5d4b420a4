import type { Node } from "#syntax/node";
import { PAST_ANY_TEXT, type Span } from "#syntax/source";
import type { Tree } from "#syntax/tree";
import {
  namesIn,
  silences,
  spanOfLines,
  standsAlone,
  Switches,
  WHOLE_FILE,
  type Silence,
} from "./silence";

const NOQA = /#\s*((?:ruff|flake8)\s*:\s*)?noqa\b(?:\s*:\s*((?:[A-Z]+\d+[\s,]*)*))?/gi;
const RUFF_SWITCH = /#\s*ruff\s*:\s*(disable|enable)\[([^\]]*)\]/;
const NOSEC = /#\s*nosec\b:?((?:[\s,]*B\d+)*)/;
const PYLINT =
  /\bpylint\s*:\s*(?:skip-file|(disable-next|disable|enable)\s*=\s*([\w-]+(?:\s*,\s*[\w-]+)*))/g;

export function pythonSilences(tree: Tree): Silence[] {
  const [ruff, pylint] = [new Switches("ruff"), new Switches("pylint")];
  const direct = tree.comments
    .filter(({ text }) => /noqa|nosec|pylint|ruff/i.test(text))
    .flatMap((comment) => [...readRuff(comment, ruff), ...readPylint(comment, pylint)]);
  return [...direct, ...ruff.silences, ...pylint.silences];
}

function readRuff(comment: Node, switches: Switches): Silence[] {
  const line = spanOfLines(comment.tree, comment.line);
  const found = [...comment.text.matchAll(NOQA)].flatMap(([, isForFile, codes]) =>
    silences("ruff", codes === undefined ? ["*"] : namesIn(codes), isForFile ? WHOLE_FILE : line),
  );
  // Ruff's `S` checks are Bandit's, under the same numbers.
  const bandit = NOSEC.exec(comment.text)?.[1]?.replaceAll("B", "S");
  if (bandit !== undefined)
    found.push(...silences("ruff", bandit ? namesIn(bandit) : numberedUnder("S"), line));
  const [, verb, codes = ""] = RUFF_SWITCH.exec(comment.text) ?? [];
  if (verb === "disable") switches.off(namesIn(codes), restOfBlock(comment));
  if (verb === "enable") switches.on(namesIn(codes), comment.start);
  return found;
}

function readPylint(comment: Node, switches: Switches): Silence[] {
  return [...comment.text.matchAll(PYLINT)].flatMap(([, verb, list = ""]) => {
    if (!verb) return silences("pylint", ["*"], WHOLE_FILE);
    const checks = namesIn(list).flatMap(expandGroup);
    if (verb === "disable-next") {
      return silences("pylint", checks, spanOfLines(comment.tree, comment.line + 1));
    }
    if (verb === "enable") {
      switches.on(checks, comment.start);
      return [];
    }
    const opened = statementOpenedBefore(comment);
    if (!standsAlone(comment)) {
      return silences("pylint", checks, opened ?? spanOfLines(comment.tree, comment.line));
    }
    switches.off(checks, opened ?? restOfBlock(comment));
    return [];
  });
}

/** Besides single checks, Pylint takes `all` and the letter of a category. */
function expandGroup(name: string): string[] {
  if (name === "all") return ["*"];
  return /^[CRWEF]$/.test(name) ? numberedUnder(name) : [name];
}

/** Every code that is this letter and a number: `S101`, but not `SIM101`. */
function numberedUnder(letter: string): string[] {
  return [..."0123456789"].map((digit) => `${letter}${digit}*`);
}

/** The `def`, `class` or the like whose header ends just before the comment. */
function statementOpenedBefore({ tree, start }: Node): Node | undefined {
  let end = start;
  while (end > 0 && /\s/.test(tree.text[end - 1] ?? "")) end--;
  if (tree.text[end - 1] !== ":") return undefined;
  const owner = tree.root.nodeAt({ start: end - 1, end });
  return owner.part("block") ? owner : undefined;
}

/** Comments hang outside the tree, so only indentation tells which block one is in. */
function restOfBlock({ tree, start, line }: Node): Span {
  const depth = tree.lines.indentationOf(line).length;
  if (depth === 0) return { start, end: PAST_ANY_TEXT };
  const around = tree.root.nodeAt({ start, end: start });
  const block = [around, ...around.ancestors()].find((node) => node.is("block"));
  const isOwn = block && tree.lines.columnAt(block.start) >= depth;
  return { start, end: isOwn ? block.end : start };
}
