import { storeInto } from "#python/bindings";
import { callTaking, isCallTo } from "#python/calls";
import { isDunder } from "#python/functions";
import { ITERATIONS, SCALAR_LITERALS } from "#python/kinds";
import { stringOf } from "#python/literals";
import { accessesByName, isPartOfInterface } from "#python/outside-uses";
import { isRunByTool } from "#python/program-shape";
import { variableOf } from "#python/scopes";
import { assignmentOf, operatorOf } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("file", {
  list(list, report) {
    if (
      list.field !== "right" ||
      list.children.length < 2 ||
      !list.children.every((item) => item.is(SCALAR_LITERALS))
    )
      return;
    const target = assignmentOf(list.parent)?.target;
    const variable = variableOf(target);
    if (
      !target ||
      variable?.bindings.length !== 1 ||
      isDunder(variable.name) ||
      isRunByTool(list.tree)
    )
      return;
    const isAlphabet =
      list.children.length >= 4 && list.children.every((item) => stringOf(item)?.length === 1);
    if (variable.scope.kind === "function" && !isAlphabet) return;
    const accesses =
      variable.scope.kind === "class" ? (accessesByName(list.tree).get(variable.name) ?? []) : [];
    const uses = [...variable.reads, ...accesses];
    if (uses.length === 0 || !uses.every(worksOnTuple)) return;
    report(
      target,
      `${quote(target)} is never changed. Make it a tuple${isAlphabet ? " or a string" : ""}, so that it cannot be.`,
      () =>
        list.parent?.get("type") || isPartOfInterface(variable)
          ? undefined
          : unsafeFix(
              "Make it a tuple",
              "no other file needs a list",
              replace(list, `(${list.text.slice(1, -1)})`),
            ),
    );
  },
});

function worksOnTuple(use: Node): boolean {
  const user = use.parent as Node;
  if (user.is("subscript")) return use.field === "value" && !user.part("slice") && !storeInto(user);
  if (user.is("comparison_operator")) return use.index === 1 && /in$/.test(operatorOf(user) ?? "");
  if (user.is(ITERATIONS) || user.get("attribute")?.text === "index") return true;
  return isCallTo(callTaking(use), "len", "enumerate", "zip", "sorted", "set", "random.choice");
}
