import { commandsNamed, headOf } from "#latex/commands";
import { projectOf } from "#latex/project";
import { detect } from "#rules/detector";

export default detect("statement", {
  file({ tree }, report) {
    for (const command of commandsNamed(tree, ["makeglossaries"])) {
      const isAutomatic = projectOf(tree).loads.some(({ options }) =>
        options.some((it) => /^automake(?!\s*=\s*false)/.test(it)),
      );
      if (!isAutomatic)
        report(
          headOf(command),
          "The glossary appears only after the `makeglossaries` program has run between two LaTeX runs.",
        );
    }
  },
});
