import { environmentsNamed, headOf, insideOf, isCommand, squeezed } from "#latex/commands";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

const SHARED_OPTIONS = 3;
const REPEATS = [
  {
    environments: ["axis", "semilogxaxis", "semilogyaxis", "loglogaxis", "polaraxis"],
    command: "addplot",
    fewest: 2,
  },
  { environments: ["tikzpicture"], command: "node", fewest: 4 },
  { environments: ["tikzpicture"], command: "draw", fewest: 4 },
];

export default detect("statement", {
  file({ tree }, report) {
    for (const { environments, command, fewest } of REPEATS) {
      for (const picture of environmentsNamed(tree, environments)) {
        const paths = insideOf(picture).filter((it) => isCommand(it, command));
        if (!paths[0] || paths.length < fewest) continue;
        const [first = [], ...others] = paths.map(optionsOf);
        const otherOptions = others.map((options) => new Set(options.map(squeezed)));
        const shared = first.filter((option) =>
          otherOptions.every((options) => options.has(squeezed(option))),
        );
        if (shared.length >= SHARED_OPTIONS)
          report(
            headOf(paths[0]),
            `All ${paths.length} \`\\${command}\` commands here repeat ${quote(shared.join(", "))}. Give these once, in a style.`,
          );
      }
    }
  },
});

function optionsOf(path: Node): string[] {
  const { end } = headOf(path);
  const options = /^[+3\s]*\[([^\]]*)\]/.exec(path.tree.text.slice(end, end + 500))?.[1] ?? "";
  return (
    options
      .replace(/%.*/g, "")
      .match(/(?:\{[^{}]*\}|[^,{}])+/g)
      ?.map((it) => it.trim())
      .filter(Boolean) ?? []
  );
}
