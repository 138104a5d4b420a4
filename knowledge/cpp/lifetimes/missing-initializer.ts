import { argumentsOf, callTaking, isCallTo } from "#cpp/calls";
import { usageOf } from "#cpp/changes";
import { classInfoOf } from "#cpp/classes";
import type { Declaration } from "#cpp/declarations";
import { valueGivenAt } from "#cpp/given-values";
import { isAutomatic } from "#cpp/lifetimes";
import { isAddressTaken, lastNameOf } from "#cpp/pointer-uses";
import { declarationsOf, isObscured } from "#cpp/scopes";
import { isPlain, isPointer, isScalar, type Type } from "#cpp/spelled-types";
import { conditionOf, numberOf, statementOf } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter } from "#syntax/edits";
import type { Node } from "#syntax/node";

const C_STRUCTS =
  /^(?:std::)?(?:tm|timespec|timeval|utimbuf|sockaddr\w*|addrinfo|sigaction|termios|pollfd|epoll_event|msghdr)$/;
const FIELD_COUNTS: Readonly<Record<string, number>> = {
  timespec: 2,
  timeval: 2,
  utimbuf: 2,
  pollfd: 2,
};

export default detect("statement", {
  file({ tree }, report) {
    for (const variable of declarationsOf(tree)) {
      const { kind, initializer, owner, name, declarator } = variable;
      if (
        kind !== "local" ||
        initializer ||
        !declarator ||
        !owner.is("declaration") ||
        owner.parent?.is("for_statement")
      )
        continue;
      const type = declaredTypeOf(variable);
      const isLeftBare = isScalar(type)
        ? couldStartWithValue(variable)
        : isPlain(type) && isPartlySet(variable, type as Type);
      if (!isLeftBare || !isAutomatic(variable) || isObscured(variable)) continue;
      report(
        name,
        `${quote(name)} starts out as garbage. Give it its value where it is declared.`,
        () =>
          owner.parent?.has(["labeled_statement", "case_statement"])
            ? undefined
            : unsafeFix(
                "Start it at zero",
                "zero is a sensible value",
                insertAfter(declarator, "{}"),
              ),
      );
    }
  },
});

function couldStartWithValue(variable: Declaration): boolean {
  const [first] = variable.references;
  if (!first) return isPointer(declaredTypeOf(variable));
  const statement = statementOf(first);
  // Being read from a stream, or filled through its address, leaves no value to declare it with.
  if (!valueGivenAt(first)) return usageOf(first) === "escapes" && callTaking(first) !== undefined;
  return !statement.is("for_statement") && !conditionOf(statement)?.contains(first);
}

function isPartlySet({ references }: Declaration, type: Type): boolean {
  const info = type.definition?.is("struct_specifier") ? classInfoOf(type.definition) : undefined;
  const isAggregate =
    info &&
    info.methods.length === 0 &&
    info.bases.length === 0 &&
    info.fields.every((it) => !it.initializer && isScalar(declaredTypeOf(it)));
  if (!isAggregate && !C_STRUCTS.test(type.name)) return false;
  const [first] = references;
  const call = first && isAddressTaken(first) ? callTaking(first.parent as Node) : undefined;
  if (isCallTo(call, "std::memset", "bzero")) return (numberOf(argumentsOf(call)[1]) ?? 0) === 0;
  const handedOn = references.findIndex((it) => it.field !== "argument" || isAddressTaken(it));
  const fields = new Set(
    references.slice(0, Math.max(0, handedOn)).map((it) => lastNameOf(it.parent)),
  );
  return (
    fields.size > 0 && fields.size < (info?.fields.length ?? FIELD_COUNTS[type.name] ?? Infinity)
  );
}
