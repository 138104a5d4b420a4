import { entriesOf, headOf, subjectOf } from "#kotlin/branches";
import { memberOn } from "#kotlin/calls";
import { isPath } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { annotationsOf } from "#kotlin/modifiers";
import { declarationOf } from "#kotlin/scopes";
import { classOfType, typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { occurrencesOf } from "#syntax/similarity";

const FEWEST_CODES = 3;
const PLATFORM_CODES = /FLAG|MASK|REQUEST|RESULT|VIEW|ACTION|EXTRA|KEY|MSG|OPCODE|PERMISSION/;

export default detect("file", {
  when_expression(choice, report) {
    const [subject, entries] = [subjectOf(choice), entriesOf(choice)];
    if (!subject || !isPath(subject) || isTestFile(choice.tree)) return;
    const codes = entries
      .flatMap((it) => it.getAll("condition"))
      .filter(isOwnCode)
      .map(({ text }) => text);
    const prefix = /^[A-Z]+_/.exec(codes[0] ?? "")?.[0];
    if (prefix && codes.length >= FEWEST_CODES && codes.every((it) => it.startsWith(prefix))) {
      if (/viewType/i.test(subject.text) || /@(?:Int|String)Def/.test(choice.tree.text)) return;
      report(
        headOf(choice),
        `The ${quote(prefix)} constants are a closed set. Make them an \`enum class\`.`,
      );
    } else if (
      /^(?:type|kind|tag)$/.test(subject.get("member")?.text ?? "") &&
      readsOwnParts(subject, entries)
    ) {
      report(
        headOf(choice),
        `${quote(subject)} decides which properties mean anything. Use a sealed type with a class for each kind.`,
      );
    }
  },
});

function isOwnCode(label: Node): boolean {
  const value = declarationOf(label)?.value;
  return (
    value !== undefined &&
    value.is(["number_literal", "string_literal"]) &&
    !value.text.startsWith("0x") &&
    !PLATFORM_CODES.test(label.text)
  );
}

function readsOwnParts(subject: Node, entries: readonly Node[]): boolean {
  const holder = subject.get("receiver") as Node;
  const owner = classOfType(typeOf(holder), subject);
  if (!owner || annotationsOf(owner).length > 0) return false;
  const parts = entries
    .map((entry) =>
      [...new Set(occurrencesOf(holder, entry).flatMap((it) => memberOn(it) ?? []))].sort().join(),
    )
    .filter(Boolean);
  return (
    new Set(parts).size > 1 &&
    parts.some((one) =>
      parts.some((other) => !one.split(",").some((it) => other.split(",").includes(it))),
    )
  );
}
