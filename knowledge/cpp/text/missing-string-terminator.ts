import { argumentsOf, callsTo, callTaking, isCallTo, methodCallOf } from "#cpp/calls";
import { withoutCasts } from "#cpp/casts";
import { usageOf } from "#cpp/changes";
import { castAround, destinationOf } from "#cpp/conversions";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { pointeeOf } from "#cpp/element-types";
import { declarationInitializedBy } from "#cpp/given-values";
import { CHARACTERS, STRINGS } from "#cpp/library";
import { operationUsing } from "#cpp/operations";
import { variableOf } from "#cpp/scopes";
import { isArithmetic, isArray, isOneOf, isPointer } from "#cpp/spelled-types";
import { isCharacterData, streamReadsOf } from "#cpp/streams";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  file({ tree }, report) {
    for (const length of callsTo(tree, "std::strlen")) {
      const buffer = bufferSizedBy(length);
      if (!buffer?.references.some((use) => isCopyOf(argumentsOf(length)[0], use))) continue;
      report(
        length,
        `${quote(buffer.name)} has no room for the terminating zero. Add 1 to the length.`,
        () =>
          unsafeFix(
            "Add 1",
            "the buffer holds a C string",
            rewrite(length, "$LENGTH + 1", { LENGTH: length }),
          ),
      );
    }
    for (const cast of [...tree.ofKind("cast_expression"), ...callsTo(tree, "reinterpret_cast")]) {
      if (typeOf(cast)?.name !== "char" || !isPointer(typeOf(cast))) continue;
      const operand = withoutCasts(cast);
      const source = pointeeOf(typeOf(operand));
      if (
        !isArithmetic(source) ||
        isCharacterData(source) ||
        isOneOf(source, CHARACTERS) ||
        !isTakenAsString(cast)
      )
        continue;
      report(
        cast,
        `The bytes at ${quote(operand)} are no C string, and need not end with a zero. Pass their length too.`,
      );
    }
    const received = callsTo(tree, "read", "recv").flatMap((call) => argumentsOf(call)[1] ?? []);
    const filled = streamReadsOf(tree).flatMap(({ by, targets }) =>
      by === "read" || by === "fread" ? targets : [],
    );
    for (const target of [...received, ...filled]) {
      const use = unterminatedUseOf(target);
      if (use)
        report(
          use,
          `${quote(use)} was filled with raw bytes, and nothing ends them with a zero. Add one, or pass the length.`,
        );
    }
  },
});

function bufferSizedBy(length: Node): Declaration | undefined {
  const allocation = length.parent?.is("new_declarator")
    ? length.parent.parent
    : callTaking(length);
  if (!allocation || !(allocation.is("new_expression") || isCallTo(allocation, "std::malloc")))
    return undefined;
  const value = castAround(allocation)?.node ?? allocation;
  return variableOf(operationUsing(value, "=")?.left) ?? declarationInitializedBy(value);
}

function isCopyOf(text: Node | undefined, use: Node): boolean {
  const call = callTaking(use);
  return use.index === 0 && isCallTo(call, "std::strcpy") && sameCode(argumentsOf(call)[1], text);
}

function isTakenAsString(value: Node): boolean {
  const call = callTaking(value);
  const method = methodCallOf(call);
  if (method)
    return (
      ["append", "assign"].includes(method.name) &&
      method.args.length === 1 &&
      isOneOf(typeOf(method.receiver), STRINGS)
    );
  if (call)
    return (
      isCallTo(call, "std::strlen", "std::puts", "std::string") && argumentsOf(call).length === 1
    );
  const isSoleArgument = value.parent?.is("argument_list") && value.parent.children.length === 1;
  const receiver = isSoleArgument
    ? typeOf(value.parent?.previous)
    : (destinationOf(value) ?? typeOf(operationUsing(value, "+=")?.left));
  return isOneOf(receiver, STRINGS);
}

function unterminatedUseOf(target: Node): Node | undefined {
  const buffer = variableOf(target);
  if (
    buffer?.kind !== "local" ||
    buffer.initializer ||
    hasSpecifier(buffer.owner, "static") ||
    !isArray(typeOf(target))
  )
    return undefined;
  const others = buffer.references.filter(
    (use) => use !== target && usageOf(use) !== "unevaluated",
  );
  return others.length > 0 && others.every(isTakenAsString)
    ? others.find((use) => use.start > target.end)
    : undefined;
}
