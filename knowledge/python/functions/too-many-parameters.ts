import { isTestFile } from "#python/files";
import { isDecorated, nameOf, passedParametersOf } from "#python/functions";
import { mayOverride } from "#python/inheritance";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

const MOST = 6;

export default detect("statement", {
  parameters(list, report) {
    const definition = list.parent as Node;
    if (list.children.length <= MOST || isTestFile(list.tree)) return;
    const star = list.children.find(({ text }) => text.startsWith("*"));
    const positional = passedParametersOf(definition).filter(
      ({ node }) => !star || node.start < star.start,
    );
    if (
      positional.length <= MOST ||
      positional.filter((it) => it.default).length * 2 > positional.length
    )
      return;
    if (isDecorated(definition) || (nameOf(definition) !== "__init__" && mayOverride(definition)))
      return;
    report(
      definition.get("name") as Node,
      `${quote(nameOf(definition))} takes ${positional.length} values by position. Group them, or make some keyword-only.`,
    );
  },
});
