import { methodCallOf, withoutMove } from "#cpp/calls";
import { accessOf, classInfoOf, hasHiddenMembers, type ClassInfo } from "#cpp/classes";
import { hasCommentNear } from "#cpp/comments";
import type { FunctionInfo } from "#cpp/functions";
import { hasUnion } from "#cpp/hierarchies";
import { CONTAINERS, STRINGS } from "#cpp/library";
import { assignmentIn } from "#cpp/operations";
import { memberReadFrom, ownNameOf } from "#cpp/own-members";
import { variableOf } from "#cpp/scopes";
import {
  initializedNameOf,
  initializerArgumentsOf,
  specialMemberOf,
  specialMembersIn,
} from "#cpp/special-members";
import { isArray, isOneOf, isPointer, isScalar } from "#cpp/spelled-types";
import { bodyOf, conditionOf, expressionOf, operatorOf, soleStatementOf } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { hasHiddenCode, hasTrailingMacro } from "#cpp/unseen-code";
import { mayBeVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    for (const method of specialMembersIn(
      tree,
      "default-constructor",
      "destructor",
      "copy-constructor",
      "move-constructor",
      "copy-assignment",
      "move-assignment",
    )) {
      const { node, name, body, declarator, classNode } = method;
      const info = classNode && classInfoOf(classNode);
      if (info && isNeedlesslyDeleted(method, info)) {
        report(
          name,
          `${quote(info.name)} has no default constructor anyway, since it declares another. Remove this line.`,
        );
      }
      if (!body?.is("compound_statement") || method.isTemplate || (info && hasUnion(info)))
        continue;
      if (!isEmpty(method) && !(info && (isMemberwise(method, info) || onlyClears(method, info))))
        continue;
      if (method.role === "constructor" && isWrittenOnPurpose(method)) continue;
      if (tree.commentsIn(body).length > 0 || hasHiddenCode(node) || hasTrailingMacro(method))
        continue;
      if (body.children.length === 0 && /\w/.test(body.text)) continue;
      const mustStay =
        !node.parent?.is("field_declaration_list") ||
        mayBeVirtual(method) ||
        accessOf(node) !== "public" ||
        method.role !== "destructor";
      const advice = mustStay
        ? "Write `= default`."
        : "Remove it, which also brings back the implicit moves, or write `= default`.";
      report(name, `This ${quote(name)} does only what the compiler's would. ${advice}`, () => {
        const end = tree.text[body.end] === ";" ? body.end + 1 : body.end;
        return unsafeFix(
          "Use `= default`",
          "nothing relies on it being user-provided",
          replace({ start: declarator.end, end }, " = default;"),
        );
      });
    }
  },
});

function isEmpty({ body, parameters, initializers, role, classNode }: FunctionInfo): boolean {
  if (body?.children.length !== 0 || parameters.length > 0 || initializers.length > 0) return false;
  // Defaulting would start to zero these members, which the author may have set out to avoid.
  return (
    role === "destructor" ||
    !classNode ||
    !classInfoOf(classNode).fields.some((it) => !it.initializer && isArray(declaredTypeOf(it)))
  );
}

function isNeedlesslyDeleted(method: FunctionInfo, { methods }: ClassInfo): boolean {
  return (
    method.ending === "delete" &&
    specialMemberOf(method) === "default-constructor" &&
    // In a list of all the special members, the line is there to be complete.
    !methods.some(
      (it) =>
        it !== method &&
        (specialMemberOf(it) === "default-constructor" || (it.ending && specialMemberOf(it))),
    ) &&
    methods.some(
      (it) =>
        it.role === "constructor" &&
        !it.ending &&
        !specialMemberOf(it) &&
        accessOf(it.node) === "public",
    )
  );
}

function isMemberwise(method: FunctionInfo, info: ClassInfo): boolean {
  const [{ type, declaration: source } = {}, extra] = method.parameters;
  const isMove = type?.reference === "&&";
  if (!source || extra || !(isMove || (type?.reference && type.isConst))) return false;
  const transfers = transfersIn(method);
  if (
    !transfers ||
    transfers.length !== info.fields.length ||
    transfers.length === 0 ||
    info.bases.length > 0 ||
    hasHiddenMembers(info)
  )
    return false;
  const values = new Map(transfers);
  return info.fields.every((field) => {
    const value = values.get(field.name.text);
    const fieldType = declaredTypeOf(field);
    if (
      !value ||
      isPointer(fieldType) ||
      fieldType?.reference ||
      fieldType?.name.includes("atomic")
    )
      return false;
    const origin = isMove ? withoutMove(value) : value;
    const object = origin.get("argument");
    return (
      object !== undefined &&
      variableOf(object) === source &&
      memberReadFrom(object) === field.name.text
    );
  });
}

type Transfer = [member: string | undefined, value: Node | undefined];

/** What each member is given, if that is all that the function does. */
function transfersIn({
  node,
  role,
  initializers,
  returnType,
}: FunctionInfo): Transfer[] | undefined {
  let statements = bodyOf(node);
  if (role !== "constructor") {
    if (
      returnType?.reference !== "&" ||
      returnType.isConst ||
      statements.at(-1)?.children[0]?.text !== "*this"
    )
      return undefined;
    statements = statements.slice(0, -1);
    const [first, ...rest] = statements;
    const test =
      first?.is("if_statement") && !first.get("alternative") ? conditionOf(first) : undefined;
    if (test?.children.some((it) => it.is("this"))) {
      const leavesAtOnce =
        operatorOf(test) === "==" && soleStatementOf(first)?.is("return_statement");
      statements = leavesAtOnce
        ? rest
        : operatorOf(test) === "!="
          ? [...bodyOf(first), ...rest]
          : statements;
    }
  }
  return [
    ...initializers.map((it): Transfer => [
      initializedNameOf(it),
      initializerArgumentsOf(it).length === 1 ? initializerArgumentsOf(it)[0] : undefined,
    ]),
    ...statements.map((it): Transfer => [ownNameOf(assignmentIn(it)?.[0]), assignmentIn(it)?.[1]]),
  ];
}

/** A constant of the class needs a constructor that is written out, and a comment gives a reason. */
function isWrittenOnPurpose({ node, name }: FunctionInfo): boolean {
  return (
    /constexpr/i.test(node.tree.lines.textOf(name.line)) ||
    hasCommentNear(node, /uninitiali[sz]ed|intentional|workaround/i)
  );
}

/** A destructor that empties containers which are about to be destroyed, in an order that cannot matter. */
function onlyClears({ role, node }: FunctionInfo, { fields }: ClassInfo): boolean {
  const statements = role === "destructor" ? bodyOf(node) : [];
  return (
    statements.length > 0 &&
    statements.every((statement) => {
      const call = methodCallOf(expressionOf(statement));
      const member = call?.name === "clear" ? variableOf(call.receiver) : undefined;
      const type = member && fields.includes(member) ? declaredTypeOf(member) : undefined;
      return (
        isOneOf(type, CONTAINERS) &&
        !type?.reference &&
        type?.args.every((it) => isScalar(it) || isOneOf(it, STRINGS))
      );
    })
  );
}
