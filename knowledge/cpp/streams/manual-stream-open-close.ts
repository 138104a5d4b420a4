import { methodCalledOn, methodCallOf, type MethodCall } from "#cpp/calls";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { removeStatements } from "#cpp/editing";
import { declaredBy, isObscured } from "#cpp/scopes";
import { fileStreamsOf, openingArgumentsOf } from "#cpp/streams";
import { expressionOf, operandsOf, statementOf } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect, type Report } from "#rules/detector";
import { safeFix, unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { removeListItem, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const DEFAULT_MODES: Readonly<Record<string, string>> = {
  "std::ifstream": "in",
  "std::ofstream": "out",
  "std::fstream": "in out",
};

export default detect("function", {
  file({ tree }, report) {
    for (const stream of fileStreamsOf(tree)) {
      const methods = stream.references.map(methodCalledOn);
      if (
        isObscured(stream) ||
        hasSpecifier(stream.owner, "static") ||
        methods.some((it) => it?.name === "exceptions")
      )
        continue;
      const [first, last] = [methods[0], methods.at(-1)];
      if (
        first?.name === "open" &&
        !stream.initializer &&
        methods.filter((it) => it?.name === "open").length === 1
      )
        checkOpen(stream, first, report);
      if (last?.name === "close") checkClose(stream, last, report);
      checkMode(stream, report);
    }
  },
});

function checkOpen({ name, owner }: Declaration, { call, args }: MethodCall, report: Report): void {
  const statement = statementOf(call);
  if (statement.parent !== owner.parent || expressionOf(statement) !== call) return;
  // `stream(std::string(path))` would declare a function.
  const isMovable =
    owner.next === statement &&
    declaredBy(owner).length === 1 &&
    !args.some((it) => it.is("call_expression") && !methodCallOf(it));
  report(call, `Pass the path to the constructor of ${quote(name)}, which opens the file.`, () =>
    isMovable
      ? safeFix(
          "Open in the constructor",
          replace({ start: name.end, end: (call.get("arguments") as Node).start }, ""),
        )
      : undefined,
  );
}

function checkClose({ name, scope }: Declaration, { call }: MethodCall, report: Report): void {
  const statement = statementOf(call);
  const { next } = statement;
  const isLast = !next || (next.is("return_statement") && !next.has("call_expression"));
  if (statement.parent !== scope || expressionOf(statement) !== call || !isLast) return;
  report(call, `${quote(name)} closes itself at the end of its scope. This call can go.`, () =>
    unsafeFix(
      "Remove the call",
      "no destructor here needs the file closed",
      removeStatements(statement),
    ),
  );
}

function checkMode(stream: Declaration, report: Report): void {
  const [, mode] = openingArgumentsOf(stream);
  const flags =
    mode &&
    operandsOf(mode, "|").map(
      ({ text }) => /(?:ios|ios_base|stream)::(\w+)$/.exec(text)?.[1] ?? "?",
    );
  if (!mode || flags?.sort().join(" ") !== DEFAULT_MODES[declaredTypeOf(stream)?.name ?? ""])
    return;
  // In braces or after a name in parentheses, what is left could be read as a declaration.
  const isFixable = !mode.previous?.is("call_expression");
  report(mode, `${quote(mode)} is already the default for ${quote(stream.name)}.`, () =>
    isFixable ? safeFix("Remove the mode", removeListItem(mode)) : undefined,
  );
}
