import { bitsOf } from "#cpp/arithmetic";
import { calleeOf, callTaking } from "#cpp/calls";
import type { Declaration } from "#cpp/declarations";
import { declarationInitializedBy } from "#cpp/given-values";
import { EQUALITIES, operationUsing, otherOperand } from "#cpp/operations";
import { declaredBy, variableOf } from "#cpp/scopes";
import { streamReadsOf } from "#cpp/streams";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    const reads = streamReadsOf(tree).filter(
      ({ by, targets }) => /^f?getc?(?:har)?$/.test(by) && targets.length === 0,
    );
    for (const { node } of reads) {
      const assignment = operationUsing(node, "=");
      const variable = variableOf(assignment?.left) ?? declarationInitializedBy(node);
      if (
        !variable ||
        bitsOf(declaredTypeOf(variable)) !== 8 ||
        /\bfe(?:of|rror)\b/.test(variable.scope.text)
      )
        continue;
      if (![assignment?.node, ...variable.references].some((it) => it && isComparedWithEof(it)))
        continue;
      report(
        node,
        `${quote(variable.name)} is a character, which cannot tell \`EOF\` from data. Make it an \`int\`.`,
        () => widen(variable),
      );
    }
  },
});

function isComparedWithEof(value: Node): boolean {
  const test = operationUsing(value, ...EQUALITIES);
  return test !== undefined && otherOperand(test, value).text === "EOF";
}

function widen({ owner, references, kind }: Declaration): Fix | undefined {
  const type = owner.get("type");
  const isUsedAsNumber = (use: Node): boolean =>
    operationUsing(use, "=", ...EQUALITIES) !== undefined ||
    /^std::(?:f?putc|is)/.test(calleeOf(callTaking(use)) ?? "");
  if (
    !type ||
    kind !== "local" ||
    declaredBy(owner).length > 1 ||
    !references.every(isUsedAsNumber)
  )
    return undefined;
  return unsafeFix(
    "Make it an `int`",
    "it is not compared with a character beyond ASCII",
    replace(type, "int"),
  );
}
