import { methodCalledOn, methodCallsNamed, type MethodCall } from "#cpp/calls";
import type { Declaration } from "#cpp/declarations";
import { STRINGS } from "#cpp/library";
import { assignmentIn } from "#cpp/operations";
import { isPure } from "#cpp/purity";
import { declaredBy, isObscured, variableOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import { numberOf, statementOf, unwrapped } from "#cpp/structure";
import { declaredTypeOf, typeOf } from "#cpp/types";
import { detect, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { remove, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  file({ tree }, report) {
    for (const method of methodCallsNamed(tree, "substr")) checkSubstring(method, report);
    const converted = methodCallsNamed(tree, "c_str").map(({ receiver }) => variableOf(receiver));
    for (const variable of new Set(converted))
      if (variable?.kind === "local") checkLiteral(variable, report);
  },
});

function checkSubstring({ call, receiver, args, isArrow }: MethodCall, report: Report): void {
  const statement = statementOf(call);
  const [target, value] = assignmentIn(statement) ?? [];
  const [from, length] = args;
  if (
    value !== call ||
    !from ||
    isArrow ||
    !sameCode(target, receiver) ||
    !isOneOf(typeOf(receiver), STRINGS) ||
    !isPure(receiver)
  )
    return;
  if (length && numberOf(from) !== 0) return;
  const assignment = call.parent as Node;
  report(
    assignment,
    `This copies what is left of ${quote(receiver)}. Shorten it in place with ${length ? "`resize` or " : ""}\`erase\`.`,
    () =>
      length
        ? undefined
        : unsafeFix(
            "Erase in place",
            "the position is never past the end",
            replace(assignment, `${receiver.text}.erase(0, ${from.text})`),
          ),
  );
}

function checkLiteral(variable: Declaration, report: Report): void {
  const { initializer, name, owner, references } = variable;
  const literal = unwrapped(initializer);
  const type = declaredTypeOf(variable);
  if (
    !literal?.is("string_literal") ||
    literal.text.includes("\\0") ||
    !isOneOf(type, "std::string") ||
    type?.reference
  )
    return;
  const calls = references.map(methodCalledOn);
  if (!calls.every((it) => it?.name === "c_str") || isObscured(variable)) return;
  report(name, `${quote(name)} is only turned back into a C string. Use the literal itself.`, () =>
    declaredBy(owner).length > 1 || owner.get("type")?.next?.is("type_qualifier")
      ? undefined
      : unsafeFix(
          "Point at the literal",
          "nothing needs a copy of the text",
          replace(owner.get("type") as Node, type?.isConst ? "char*" : "const char*"),
          calls.map((it) => it && remove({ start: it.receiver.end, end: it.call.end })),
        ),
  );
}
