import { allocatedVariablesOf, releaseAt } from "#cpp/allocations";
import type { Declaration } from "#cpp/declarations";
import { removeStatements } from "#cpp/editing";
import { isTestFile } from "#cpp/files";
import { isNeedlesslyOnHeap } from "#cpp/ownership";
import { dereferenceAt } from "#cpp/pointer-uses";
import { declaredBy } from "#cpp/scopes";
import { statementOf, unparenthesized } from "#cpp/structure";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const variable of allocatedVariablesOf(tree).filter(isNeedlesslyOnHeap)) {
      report(
        variable.name,
        `${quote(variable.name)} never leaves this block. Make it a plain local, which cleans up by itself.`,
        () => makeLocal(variable),
      );
    }
  },
});

function makeLocal({ name, owner, initializer, references }: Declaration): Fix | undefined {
  const creation = unparenthesized(initializer);
  if (!creation?.is("new_expression") || declaredBy(owner).length > 1) return undefined;
  const args = creation.get("arguments");
  const isEmpty = args?.children.length === 0;
  // With a type's name first in the parentheses, the result could declare a function.
  if (args?.is("argument_list") && args.children[0]?.is("call_expression")) return undefined;
  const edits = references.map((mention) => {
    const release = releaseAt(mention);
    if (release) return removeStatements(statementOf(release.node));
    const operator = dereferenceAt(mention)?.get("operator");
    return operator && replace(operator, operator.is("->") ? "." : "");
  });
  const declaration = `${creation.get("type")?.text} ${name.text}${isEmpty ? "{}" : (args?.text ?? "")};`;
  return unsafeFix(
    "Make it a local variable",
    "it may be destroyed at the end of the block",
    replace(owner, declaration),
    edits,
  );
}
