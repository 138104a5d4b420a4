import { assignedBy, isBlankValue, isNeutralDefault } from "#kotlin/assignments";
import { entriesOf, headOf, subjectOf } from "#kotlin/branches";
import { templateOf } from "#kotlin/editing";
import { isPath, numberOf, operationOf } from "#kotlin/expressions";
import { isRedefined } from "#kotlin/imports";
import type { Declaration } from "#kotlin/scopes";
import { scratchUserOf } from "#kotlin/scratch-properties";
import { bodyOf, loopsAround } from "#kotlin/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertLinesAfter } from "#syntax/indentation";
import type { Node } from "#syntax/node";

export default detect("function", {
  when_expression(choice, report) {
    const [subject, entries] = [subjectOf(choice), entriesOf(choice)];
    const last = entries.at(-1);
    if (
      !subject ||
      !last ||
      entries.length < 2 ||
      last.part("else") ||
      operationOf(subject, "%", "and")
    )
      return;
    if (!entries.every((entry) => entry.getAll("condition").every(isLiteralLabel))) return;
    const variable = bodyOf(last)
      .flatMap((it) => assignedBy(it) ?? [])
      .find(
        (it) =>
          hasNoRealValue(it, choice) &&
          entries.every((entry) => bodyOf(entry).some((statement) => assignedBy(statement) === it)),
      );
    if (!variable) return;
    report(
      headOf(choice),
      `For any other ${quote(subject)}, ${quote(variable.name)} is silently left unset. Add an \`else\`.`,
      () =>
        isPath(subject) && !isRedefined(choice.tree, "error")
          ? unsafeFix(
              "Fail on any other value",
              "no other value is expected",
              insertLinesAfter(last, [`else -> error("Unexpected value: ${templateOf(subject)}")`]),
            )
          : undefined,
    );
  },
});

function isLiteralLabel(label: Node): boolean {
  if (label.is(["range_test", "range_expression"])) return label.children.every(isLiteralLabel);
  return numberOf(label) !== undefined || label.is(["character_literal", "string_literal"]);
}

function hasNoRealValue(variable: Declaration, choice: Node): boolean {
  const { kind, owner, value, references } = variable;
  if (!isBlankValue(value) || isNeutralDefault(value) || !choice.contains(references[0] as Node))
    return false;
  if (kind === "local") return loopsAround(choice).every((loop) => loop.contains(owner));
  return scratchUserOf(variable) !== undefined;
}
