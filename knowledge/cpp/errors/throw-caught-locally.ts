import { calledNameOf } from "#cpp/calls";
import { isTestFile } from "#cpp/files";
import { isInMain, parametersOf } from "#cpp/functions";
import { localHandlerOf } from "#cpp/handlers";
import { STRINGS } from "#cpp/library";
import { isPureCall } from "#cpp/purity";
import { isOneOf, isScalar, type Type } from "#cpp/spelled-types";
import { isLibraryCall } from "#cpp/types";
import { detect } from "#rules/detector";
import type { Node } from "#syntax/node";

export default detect("function", {
  throw_statement(statement, report) {
    const handler = statement.children.length > 0 ? localHandlerOf(statement) : undefined;
    if (!handler || handler.has("throw_statement") || isTestFile(statement.tree)) return;
    const caught = parametersOf(handler)[0]?.type;
    const isGeneral = !caught || caught.name === "std::exception";
    if (
      (isGeneral && isInMain(statement)) ||
      handler.parent
        ?.get("body")
        ?.findAll("call_expression")
        .some((it) => mayThrow(it, caught))
    )
      return;
    report(
      statement,
      `This exception is caught on line ${handler.line + 1} of the same function. Deal with the error here instead.`,
    );
  },
});

function mayThrow(call: Node, caught: Type | undefined): boolean {
  if (call.closest("throw_statement")) return false;
  if (!isLibraryCall(call)) return !isPureCall(call);
  return (
    /^(?:std::sto\w+|at|substr|value)$/.test(calledNameOf(call)) &&
    !isScalar(caught) &&
    !isOneOf(caught, STRINGS)
  );
}
