import { isLibraryCall } from "#kotlin/calls";
import { operatorOf } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { assertedLookupOf } from "#kotlin/maps";
import { isNullOnlyUntilSetUp } from "#kotlin/nullability";
import { declarationOf } from "#kotlin/scopes";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";

export default detect("statement", {
  unary_expression(assertion, report) {
    const value = assertion.parts[1]?.kind === "!!" ? assertion.get("argument") : undefined;
    if (
      !value ||
      isTestFile(value.tree) ||
      isLibraryCall(value, "readLine") ||
      assertedLookupOf(assertion)
    )
      return;
    if (value.text.startsWith("_") && assertion.parent?.parent?.is("getter")) return;
    const owner = declarationOf(value)?.owner;
    // One finding for a chain is enough.
    if (
      (owner && isNullOnlyUntilSetUp(owner)) ||
      value
        .findAll("unary_expression")
        .some((it) => it.start === value.start && operatorOf(it) === "!!")
    )
      return;
    report(
      assertion,
      `If ${quote(value)} is null, this crashes without saying why. Use \`?.\`, \`?:\` or \`checkNotNull\` with a message.`,
    );
  },
});
