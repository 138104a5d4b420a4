import { withoutMove } from "#cpp/calls";
import { accessOf, classesOf } from "#cpp/classes";
import type { Declaration } from "#cpp/declarations";
import { definitionOf, type FunctionInfo } from "#cpp/functions";
import { assignmentIn } from "#cpp/operations";
import { variableOf } from "#cpp/scopes";
import { bodyOf, returnedValueOf, soleStatementOf } from "#cpp/structure";
import { detect } from "#rules/detector";
import { quote, quoteAll } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    for (const info of classesOf(tree)) {
      const accessors = info.methods.filter(
        (it) => it.role === "plain" && !it.isVirtual && !it.isOverride,
      );
      const setters = new Map(accessors.map((method) => [memberSetBy(method), method]));
      setters.delete(undefined);
      if (
        setters.size === 0 ||
        /Q_PROPERTY|UPROPERTY|^class \w*(?:EXPORT|API)\b/.test(info.node.text)
      )
        continue;
      for (const getter of accessors) {
        const member = memberReturnedBy(getter);
        const setter = setters.get(member);
        if (!member || !setter || accessOf(member.owner) === "public") continue;
        if (accessOf(getter.node) !== "public" || accessOf(setter.node) !== "public") continue;
        report(
          getter.name,
          `${quoteAll([getter.name, setter.name])} make ${quote(member.name)} public in all but name. Expose it, or offer real operations.`,
        );
        break;
      }
    }
  },
});

function memberReturnedBy(method: FunctionInfo): Declaration | undefined {
  return memberAt(returnedValueOf(soleStatementOf(definitionOf(method)?.node)));
}

function memberSetBy(method: FunctionInfo): Declaration | undefined {
  if (method.parameters.length === 0) return undefined;
  const [first, ...rest] = bodyOf(definitionOf(method)?.node);
  const [left, value] = assignmentIn(first) ?? [];
  const isPlainSetter =
    value &&
    variableOf(withoutMove(value))?.kind === "parameter" &&
    rest.every(({ text }) => text === "return;");
  return isPlainSetter ? memberAt(left) : undefined;
}

function memberAt(expression: Node | undefined): Declaration | undefined {
  if (expression?.is("subscript_expression")) return memberAt(expression.get("argument"));
  const variable = variableOf(expression);
  return variable?.kind === "field" ? variable : undefined;
}
