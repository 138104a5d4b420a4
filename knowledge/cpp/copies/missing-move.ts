import { isExpensiveToCopy } from "#cpp/copy-costs";
import { includeFor } from "#cpp/editing";
import { isTestFile } from "#cpp/files";
import type { FunctionInfo } from "#cpp/functions";
import { LOOPS } from "#cpp/kinds";
import { CONTAINERS } from "#cpp/library";
import { movableLastUseOf } from "#cpp/needless-copies";
import { assignmentIn } from "#cpp/operations";
import { memberReadFrom } from "#cpp/own-members";
import { declarationsOf } from "#cpp/scopes";
import { specialMembersIn } from "#cpp/special-members";
import { isOneOf, isPlain } from "#cpp/spelled-types";
import { operatorOf, soleStatementOf, statementOf } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const move of specialMembersIn(tree, "move-constructor", "move-assignment"))
      checkMembers(move, report);
    for (const variable of declarationsOf(tree)) {
      const use =
        variable.kind === "local" || variable.kind === "parameter"
          ? movableLastUseOf(variable)
          : undefined;
      if (use) reportCopy(use, report);
    }
  },
  delete_expression(deletion, report) {
    const [storage] = deletion.children;
    const loop = statementOf(deletion).previous;
    if (!deletion.part("[") || !loop?.is(LOOPS)) return;
    const [target, element] = assignmentIn(soleStatementOf(loop)) ?? [];
    if (
      !target?.is("subscript_expression") ||
      !element ||
      !sameCode(element.get("argument"), storage)
    )
      return;
    const type = typeOf(element) ?? typeOf(target);
    if (
      !isPlain(type) ||
      !(isExpensiveToCopy(type) || type?.definition?.kind.includes("type_parameter"))
    )
      return;
    report(
      element,
      "These elements are copied and then deleted. Move them, with `std::move_if_noexcept`.",
    );
  },
});

function reportCopy(value: Node, report: Report): void {
  report(
    value,
    `${quote(value)} is copied here and its value is not needed again. Use \`std::move\`.`,
    () =>
      unsafeFix(
        "Move it",
        "nothing still refers to it",
        replace(value, `std::move(${value.text})`),
        includeFor(value.tree, "std::move"),
      ),
  );
}

/** A move that copies a member of its source, which it does not touch again. */
function checkMembers({ parameters }: FunctionInfo, report: Report): void {
  const uses = parameters[0]?.declaration?.references ?? [];
  for (const [member, [use, again]] of groupBy(uses, memberReadFrom)) {
    const access = use?.parent;
    if (!member || !access || again) continue;
    const isStored =
      access.parent?.parent?.is("field_initializer") ||
      (access.field === "right" && operatorOf(access.parent) === "=");
    const type = typeOf(access);
    if (
      isStored &&
      isOneOf(type, CONTAINERS) &&
      isExpensiveToCopy(type) &&
      !type?.reference &&
      !type?.isConst
    )
      reportCopy(access, report);
  }
}
