import { argumentsOf, calledNameOf, calleeOf } from "#cpp/calls";
import { isTestFile } from "#cpp/files";
import { enclosingFunction } from "#cpp/functions";
import { catchesAll } from "#cpp/handlers";
import { isInExternC } from "#cpp/namespace-scope";
import { functionAround, headerOf } from "#cpp/structure";
import { candidatesOf } from "#cpp/types";
import { detect } from "#rules/detector";
import type { Node } from "#syntax/node";

export default detect("place", {
  catch_clause(clause, report) {
    const body = clause.get("body");
    if (
      !body ||
      body.isBroken ||
      !catchesAll(clause) ||
      clause.parent?.childrenOfKind("catch_clause").length !== 1 ||
      isTestFile(clause.tree)
    )
      return;
    const info = enclosingFunction(clause);
    const isBoundary =
      info?.role === "destructor" ||
      info?.isNoexcept ||
      functionAround(clause)?.is("lambda_expression") ||
      isInExternC(clause);
    if (
      isBoundary ||
      body.has(["throw_statement", "assignment_expression"]) ||
      body.findAll("return_statement").some((it) => it.children.length > 0)
    )
      return;
    if (body.findAll("call_expression").some(mayLookAtException)) return;
    if (
      clause.tree
        .commentsIn({ start: clause.start, end: clause.tree.lines.endOf(clause.endLine) })
        .some(({ text }) => !/todo|fixme/i.test(text))
    )
      return;
    report(
      headerOf(clause),
      "This handler loses what went wrong. Catch `const std::exception&` and report its `what()`, or rethrow.",
    );
  },
});

function mayLookAtException(call: Node): boolean {
  const name = calledNameOf(call);
  return (
    /exception|throw|handle/i.test(name) ||
    (calleeOf(call) !== undefined &&
      (candidatesOf(call).length > 0 || argumentsOf(call).length === 0))
  );
}
