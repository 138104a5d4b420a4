import { assignedBy } from "#kotlin/assignments";
import { isTestFile } from "#kotlin/files";
import { hasModifier } from "#kotlin/modifiers";
import { isPure } from "#kotlin/purity";
import { writesOf, type Declaration } from "#kotlin/scopes";
import { scratchPropertiesOf } from "#kotlin/scratch-properties";
import { bodyOf } from "#kotlin/structure";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { remove, removeLines, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("file", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const [user, properties] of scratchPropertiesOf(tree)) {
      for (const property of properties) {
        report(
          property.name,
          `Only ${quote(user.get("name") ?? "")} uses ${quote(property.name)}, and sets it first. Make it a local variable there.`,
          () => moveInto(user, property),
        );
      }
    }
  },
});

function moveInto(user: Node, property: Declaration): Fix | undefined {
  const { owner, references, annotatedType, value } = property;
  const first = references[0] as Node;
  const assignment = first.parent as Node;
  if (
    !hasModifier(owner, "private") ||
    references.some(({ field }) => field === "member") ||
    (value && !isPure(value))
  )
    return undefined;
  if (assignedBy(assignment) !== property || !bodyOf(user).includes(assignment)) return undefined;
  const keyword = writesOf(property).length > 1 ? "var" : "val";
  const { lines } = owner.tree;
  const blankLine =
    lines.textOf(owner.endLine + 1).trim() === "" && !owner.previous
      ? [remove({ start: lines.startOf(owner.endLine + 1), end: lines.startOf(owner.endLine + 2) })]
      : [];
  return unsafeFix(
    "Make it a local variable",
    "nothing reads it by reflection",
    removeLines(owner),
    blankLine,
    replace(first, `${keyword} ${first.text}${annotatedType ? `: ${annotatedType.text}` : ""}`),
  );
}
