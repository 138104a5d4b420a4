import { commandsNamed, contentOf, isControlWord, nameOf, nextVisible } from "#latex/commands";
import { endsInOwnSpace, isDisplay } from "#latex/formulas";
import { isInText } from "#latex/modes";
import { projectOf } from "#latex/project";
import { mayBeBareArgument } from "#latex/prose";
import { SWITCHES } from "#latex/signatures";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const PRINTING = words(
  "LaTeX LaTeXe TeX BibTeX XeTeX XeLaTeX LuaTeX LuaLaTeX today textregistered texttrademark",
);
/** Endings that are joined to a name on purpose, as in `\TeX book`. */
const SUFFIX = /^(?:2|e?s|th|ed|ing|ers?|ish|nic(?:al|ians?)?|book|works|studio|maker|ify)$/;
const WORD_START = /^[\p{Script=Latin}\p{Script=Cyrillic}\d$(]/u;
const WRAPPER = /^(?:text(?:bf|it|sl|sc|rm|sf|tt|up|normal)|emph|mbox|ensuremath)$/;
/** A length, a keyword of TeX's, a single letter, or a fragment that leads into the next word. */
const NO_WHOLE_WORD = /^[-+.\d]|^(?:plus|minus|to|by|width|height|depth|\p{L})$|[-~`(/[]$/u;

export default detect("statement", {
  file({ tree }, report) {
    const { commands } = projectOf(tree);
    const own = [...commands.values()].filter(
      ({ body, parameters }) => parameters === 0 && body && printsWord(body),
    );
    const names = [
      ...own.map(({ name }) => name),
      ...[...PRINTING].filter((name) => !commands.has(name)),
    ];
    for (const command of commandsNamed(tree, names)) {
      const next = command.next?.is("space") ? nextVisible(command) : undefined;
      if (
        !next ||
        !isControlWord(command) ||
        !(WORD_START.test(next.text) || WRAPPER.test(nameOf(next)))
      )
        continue;
      if (SUFFIX.test(next.text) || !isInText(command) || mayBeBareArgument(command)) continue;
      report(
        command,
        `The space after ${quote(command)} is dropped, so ${quote(next)} is glued to it. Write ${quote(`${command.text}{}`)}.`,
        () => unsafeFix("Add `{}`", "a space is wanted here", insertAfter(command, "{}")),
      );
    }
  },
});

function printsWord(body: Node): boolean {
  const last = body.children.at(-1);
  return (
    last !== undefined &&
    !last.is("space") &&
    body.children.every(isPlainText) &&
    !endsInOwnSpace(body.text) &&
    !NO_WHOLE_WORD.test(contentOf(body))
  );
}

function isPlainText(node: Node): boolean {
  if (node.is("group"))
    return node.children.every((child) => isPlainText(child) || SWITCHES.has(nameOf(child)));
  if (node.is("math")) return !isDisplay(node);
  if (!node.is("command")) return node.is(["word", "number", "space", "symbol"]);
  const isWrapped =
    WRAPPER.test(nameOf(node)) && node.parts.length > 1 && !/(?:\s|~|\\xspace)\}$/.test(node.text);
  return isWrapped || PRINTING.has(nameOf(node));
}
