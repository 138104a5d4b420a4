import { callsTo, withoutMove } from "#cpp/calls";
import { hasSpecifier } from "#cpp/declarations";
import { functionInfoOf } from "#cpp/functions";
import { variableOf } from "#cpp/scopes";
import type { Type } from "#cpp/spelled-types";
import { functionAround, withParentheses } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";

export default detect("statement", {
  file({ tree }, report) {
    for (const call of callsTo(tree, "std::move")) {
      const name = withoutMove(call);
      const variable =
        withParentheses(call).parent?.is("return_statement") && name.is("identifier")
          ? variableOf(name)
          : undefined;
      const owner = functionAround(call);
      if (
        variable?.kind !== "local" ||
        !owner?.is("function_definition") ||
        functionAround(variable.name) !== owner
      )
        continue;
      if (["static", "thread_local", "volatile"].some((it) => hasSpecifier(variable.owner, it)))
        continue;
      const [type, result] = [declaredTypeOf(variable), functionInfoOf(owner)?.returnType];
      if (
        !type ||
        !result ||
        type.reference ||
        result.reference ||
        (result.name !== "auto" && !isSame(type, result))
      )
        continue;
      report(
        call,
        `\`std::move\` stops ${quote(name)} from being built in the caller's place. Return it by name.`,
        () =>
          unsafeFix(
            "Return it by name",
            "nothing counts on the move taking place",
            replace(call, name.text),
          ),
      );
    }
  },
});

function isSame(one: Type, other: Type | undefined): boolean {
  return (
    one.name === other?.name &&
    one.pointers === other.pointers &&
    one.args.length === other.args.length &&
    one.args.every(
      (it, index) => it.isConst === other.args[index]?.isConst && isSame(it, other.args[index]),
    )
  );
}
