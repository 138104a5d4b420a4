import { commandsNamed, isCommand, previousVisible } from "#latex/commands";
import { isConditional } from "#latex/declarations";
import { isInPreamble } from "#latex/modes";
import { definitionsInProject } from "#latex/project";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { words } from "#syntax/search";
import { spanOf } from "#syntax/source";

const TAKEN =
  words(`a b c d i j k l o r t u v H L O P S AA aa ae AE oe OE ss div Re Im vec bar dot deg det dim
  ker hom Pr phi epsilon emptyset le ge to labelitemi arraystretch baselinestretch UrlFont UrlBreaks`);
const LIKELY_TAKEN = /^(?:the|end|label)|name$|fraction$|default$/;
const PREFIXES = ["global", "long", "protected", "outer", "expandafter"];

export default detect("statement", {
  file({ tree }, report) {
    for (const def of commandsNamed(tree, ["def"])) {
      const defined = def.get("defined");
      const body = def.get("definition");
      if (!defined || !body || !isInPreamble(def) || isConditional(def)) continue;
      const parameters = def.part("parameter_text")?.text.trimStart() ?? "";
      const name = defined.text.slice(1);
      if (!/^[A-Za-z]+$/.test(name) || name === "csname" || !/^(?:#\d)*$/.test(parameters))
        continue;
      if (isCommand(previousVisible(def), ...PREFIXES)) continue;
      const message = TAKEN.has(name)
        ? `This silently replaces the existing ${quote(defined)}. Choose another name, or say so with \`\\renewcommand\`.`
        : `\`\\def\` does not check whether ${quote(defined)} is taken. Use \`\\newcommand\`, or \`\\renewcommand\` to replace it.`;
      report(spanOf(def, defined), message, () => {
        const namesakes = definitionsInProject(tree).filter((it) => it.name === name);
        if (TAKEN.has(name) || LIKELY_TAKEN.test(name) || namesakes.length > 1) return undefined;
        const count = parameters ? `[${parameters.length / 2}]` : "";
        return unsafeFix(
          "Use `\\newcommand`",
          "no package defines the name",
          replace({ start: def.start, end: body.start }, `\\newcommand*{${defined.text}}${count}`),
        );
      });
    }
  },
});
