import { callsTo, withoutMove } from "#cpp/calls";
import { hasSpecifier } from "#cpp/declarations";
import { functionDirectlyAround } from "#cpp/functions";
import { variableOf } from "#cpp/scopes";
import { isSameType } from "#cpp/spelled-types";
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
      const owner = functionDirectlyAround(call);
      if (variable?.kind !== "local" || !owner || functionAround(variable.name) !== owner.node)
        continue;
      if (["static", "thread_local", "volatile"].some((it) => hasSpecifier(variable.owner, it)))
        continue;
      const [type, result] = [declaredTypeOf(variable), owner.returnType];
      if (
        !type ||
        !result ||
        type.reference ||
        result.reference ||
        (result.name !== "auto" && !isSameType(type, result))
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
