import { methodCallsNamed } from "#cpp/calls";
import { freshName, include } from "#cpp/editing";
import { LOOPS } from "#cpp/kinds";
import { operationOf } from "#cpp/operations";
import { declaredBy, variableOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import { hasStandard } from "#cpp/standards";
import { rangeBetween } from "#cpp/stepping-loops";
import {
  bodyOf,
  conditionOf,
  expressionOf,
  operatorOf,
  soleStatementOf,
  statementsOf,
} from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { editedText, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { occurrencesOf, sameCode } from "#syntax/similarity";
import { spanOf } from "#syntax/source";

const SHIFTING = words("std::vector std::deque std::string");

export default detect("statement", {
  file({ tree }, report) {
    for (const { call, receiver, args } of methodCallsNamed(tree, "erase")) {
      const [loop, test, [position, count]] = [
        call.closest(LOOPS),
        call.closest("if_statement", LOOPS),
        args,
      ];
      if (
        !loop ||
        !test ||
        !position ||
        soleStatementOf(loop) !== test ||
        (count && count.text !== "1")
      )
        continue;
      // Only a container that can be indexed allows `begin() + i`.
      const index = operationOf(position, "+")?.right;
      if (typeOf(receiver) ? !isOneOf(typeOf(receiver), SHIFTING) : !index) continue;
      const [cursor, condition] = [
        variableOf((index ?? position).findAll("identifier")[0]),
        conditionOf(test),
      ];
      const uses = cursor && condition?.within(cursor.references);
      if (
        !condition ||
        !uses?.length ||
        !uses.every((use) => use.field === "argument" || use.parent?.is("subscript_argument_list"))
      )
        continue;
      const steps = [...bodyOf(test), ...statementsOf(test.get("alternative"))];
      if (
        !steps.every(
          (it) =>
            (it.is("expression_statement") && it.contains(call)) ||
            expressionOf(it)?.is("update_expression"),
        )
      )
        continue;
      report(
        call,
        `Each ${quote("erase")} shifts the rest of ${quote(receiver)}. Remove all the matches at once with ${hasStandard(tree, 20) ? "`std::erase_if`" : "`std::remove_if`"}.`,
        () => eraseAtOnce(loop, test, receiver, uses),
      );
    }
  },
});

/** For the usual loop over all of a container, which either erases at its iterator or advances it. */
function eraseAtOnce(loop: Node, test: Node, items: Node, uses: readonly Node[]): Fix | undefined {
  const [cursor] = declaredBy(loop.get("initializer"));
  const condition = conditionOf(test);
  const isWhole =
    sameCode(
      rangeBetween(cursor?.initializer, operationOf(conditionOf(loop), "!=")?.right),
      items,
    ) && !loop.get("update");
  const [advance, extra] = statementsOf(test.get("alternative")).map(expressionOf);
  const isUsual =
    variableOf(operationOf(expressionOf(soleStatementOf(test)), "=")?.left) === cursor &&
    variableOf(advance?.children[0]) === cursor &&
    operatorOf(advance) === "++" &&
    !extra;
  if (
    !condition ||
    !isWhole ||
    !isUsual ||
    !hasStandard(loop.tree, 14) ||
    occurrencesOf(items, condition).length > 0
  )
    return undefined;
  const name = freshName(loop, "element", "item");
  const edits = uses
    .map(({ parent }) => parent as Node)
    .map((access) =>
      access.is("field_expression")
        ? replace(spanOf(access, access.get("operator") ?? access), `${name}.`)
        : replace(access, name),
    );
  const predicate = `[&](auto&& ${name}) { return ${editedText(condition, edits)}; }`;
  const { text } = items;
  const code = `${text}.erase(std::remove_if(${text}.begin(), ${text}.end(), ${predicate}), ${text}.end());`;
  return unsafeFix(
    "Erase in one pass",
    "the test does not look at the container",
    replace(loop, code),
    include(loop.tree, "algorithm"),
  );
}
