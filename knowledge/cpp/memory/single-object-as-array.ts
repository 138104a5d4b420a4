import { allocationsOf, isRawPointer, releaseAt } from "#cpp/allocations";
import { argumentsOf, calledNameOf, callsTo, callTaking, methodCallOf } from "#cpp/calls";
import { pointeeOf } from "#cpp/element-types";
import { receiverOfValue, targetsGivenTo } from "#cpp/given-values";
import { CLASSES } from "#cpp/kinds";
import { dereferenceAt, isAddressTaken } from "#cpp/pointer-uses";
import { variableOf } from "#cpp/scopes";
import { isPlain, isScalar } from "#cpp/spelled-types";
import { indexOf, numberOf, operatorOf, wholeMention } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

const TAKES_LENGTH =
  /read|recv|write|send|buffer|span|^std::(?:mem|strn|fgets|snprintf)|getline|fill_n|copy_n/i;

export default detect("statement", {
  file({ tree }, report) {
    const singles = allocationsOf(tree).flatMap(({ node, kind }) => (kind === "new" ? node : []));
    for (const creation of [...singles, ...callsTo(tree, "std::make_unique", "std::make_shared")]) {
      const variable = variableOf(receiverOfValue(creation));
      const type = pointeeOf(typeOf(creation));
      if (!variable || !isPlain(type) || !(isScalar(type) || type?.definition?.is(CLASSES)))
        continue;
      const values = targetsGivenTo(variable.name);
      if (
        values.length !== 1 ||
        values[0] !== creation ||
        variable.kind === "parameter" ||
        variable.references.some(isAddressTaken)
      )
        continue;
      const [count, extra] = argumentsOf(creation);
      const use = variable.references.find((it) =>
        isUsedAsArray(it, isScalar(type) ? count : undefined),
      );
      if (!use) continue;
      report(
        creation,
        `${quote(creation)} makes one object, but line ${use.line + 1} uses ${quote(use)} as an array. Use \`std::vector\` or the form with \`[]\`.`,
        () => {
          const isDeletedAsOne = variable.references.some((it) => releaseAt(it)?.kind === "new");
          if (
            !creation.is("new_expression") ||
            !count ||
            extra ||
            !isScalar(type) ||
            isDeletedAsOne ||
            !isRawPointer(variable)
          )
            return undefined;
          return unsafeFix(
            "Allocate an array",
            "the number is meant as its length",
            replace(count.parent as Node, `[${count.text}]`),
          );
        },
      );
    }
  },
});

function isUsedAsArray(mention: Node, count: Node | undefined): boolean {
  const method = methodCallOf(wholeMention(mention).parent?.parent);
  const pointer = method?.name === "get" && !method.isArrow ? method.call : wholeMention(mention);
  const index = indexOf(dereferenceAt(pointer));
  if (index) return numberOf(index) !== 0;
  if (releaseAt(mention)?.kind === "new[]") return true;
  if (operatorOf(pointer.parent) === "+" && dereferenceAt(pointer)) return true;
  const call = callTaking(pointer);
  const isBulk = TAKES_LENGTH.test(calledNameOf(call));
  return (
    isBulk &&
    (numberOf(count) ?? Infinity) > 1 &&
    argumentsOf(call).some((it) => sameCode(it, count))
  );
}
