import { environmentsNamed, insideOf, isBlank, isCommand } from "#latex/commands";
import { neighbourOf } from "#latex/siblings";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { remove } from "#syntax/edits";
import { words } from "#syntax/search";

const PATH_SYNTAX = /^(?:\(|--|\+\+|(?:node|edge|to|coordinate|rectangle|circle)\b)/;
const PATH_STARTERS = [
  ...words("draw path fill filldraw node coordinate clip shade addplot foreach"),
];

export default detect("statement", {
  file({ tree }, report) {
    for (const picture of environmentsNamed(tree, ["tikzpicture", "circuitikz", "scope", "axis"])) {
      for (const semicolon of insideOf(picture)) {
        if (!semicolon.is("symbol") || semicolon.text !== ";") continue;
        const next = neighbourOf(semicolon, "next", isBlank);
        if (!next || !PATH_SYNTAX.test(tree.text.slice(next.start, next.start + 12))) continue;
        report(
          next,
          "The semicolon before this ended the path, so TikZ drops what follows. Remove it, or start a new path.",
          () => {
            const end = neighbourOf(
              next,
              "next",
              (it) => it.text !== ";" && !isCommand(it, ...PATH_STARTERS),
            );
            return end?.text === ";"
              ? unsafeFix(
                  "Remove the semicolon",
                  "this belongs to the same path",
                  remove(semicolon),
                )
              : undefined;
          },
        );
      }
    }
  },
});
