import { methodCallOf } from "#cpp/calls";
import { isRead, isWrite, usageOf } from "#cpp/changes";
import { hasUnknownBase } from "#cpp/classes";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { elementTypeOf } from "#cpp/element-types";
import { definitionOf, enclosingFunction, operatorDefinedBy } from "#cpp/functions";
import { classOfType, hasUnion } from "#cpp/hierarchies";
import { STATEMENTS } from "#cpp/kinds";
import { CONTAINERS, SEQUENCES, STRINGS } from "#cpp/library";
import { actsAsLocal } from "#cpp/namespace-scope";
import { mayBeBorrowed } from "#cpp/needless-copies";
import { memberReadFrom } from "#cpp/own-members";
import { addReference } from "#cpp/parameter-editing";
import { declarationsOf, declaredBy, isObscured, variableOf } from "#cpp/scopes";
import { isArray, isOneOf, isPointer, isScalar } from "#cpp/spelled-types";
import {
  expressionOf,
  functionAround,
  isInLoop,
  loopsAround,
  operatorOf,
  rootNameOf,
} from "#cpp/structure";
import { candidatesOf, declaredTypeOf, typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const GROWING = words(
  "push_back emplace_back push_front push emplace insert append erase pop_back pop resize assign",
);
const ELEMENTS = words("at front back top");

export default detect("function", {
  file({ tree }, report) {
    for (const variable of declarationsOf(tree)) {
      const { kind, references, owner, name } = variable;
      const last = references.at(-1);
      const original = last && actsAsLocal(variable) ? originalOf(variable) : undefined;
      if (!last || (kind !== "parameter" && !original)) continue;
      if (declaredTypeOf(variable)?.reference || !changeMadeBy(last, variable)) continue;
      const change = lostChangeOf(variable);
      if (!change || !isIndependentCopy(variable, change)) continue;
      if (kind === "parameter") {
        report(
          owner,
          `${quote(name)} is a copy, so the caller never sees ${quote(change)}. Take a reference, or return the result.`,
        );
        continue;
      }
      report(
        change,
        `${quote(name)} is a copy, and is not read after this change. Declare it as a reference.`,
        () =>
          original &&
          isMutableSequence(original) &&
          declaredBy(owner).length === 1 &&
          keepsType(variable, original)
            ? unsafeFix(
                "Declare it as a reference",
                "the original is meant to change",
                addReference(owner),
              )
            : undefined,
      );
    }
  },
});

/** The container that a loop variable or local was copied out of. */
function originalOf({ owner, initializer }: Declaration): Node | undefined {
  if (owner.is("for_range_loop")) return owner.get("right");
  if (
    initializer?.is("subscript_expression") ||
    (initializer?.is("pointer_expression") && operatorOf(initializer) === "*")
  )
    return initializer.get("argument");
  const method = methodCallOf(initializer);
  return method && ELEMENTS.has(method.name) ? method.receiver : undefined;
}

/** The expression of a statement that does nothing but change the variable, if `use` is in one. */
function changeMadeBy(use: Node, variable: Declaration): Node | undefined {
  const change = expressionOf(use.closest(STATEMENTS));
  if (!change?.is(["assignment_expression", "update_expression", "call_expression"]))
    return undefined;
  const method = methodCallOf(change);
  if (method && !method.isArrow && method.receiver === use && isPlainSetter(change)) return change;
  if (change.is("call_expression") && !GROWING.has(method?.name ?? "")) return undefined;
  const root = rootNameOf(method?.receiver ?? change.children[0]);
  if (!root || variableOf(root) !== variable || !isWrite(root)) return undefined;
  return root === use || (isRead(use) && !use.closest("argument_list", STATEMENTS))
    ? change
    : undefined;
}

/** A call of a method that does nothing but assign to the members of its object. */
function isPlainSetter(call: Node): boolean {
  const definitions = candidatesOf(call).map(definitionOf);
  const assignsMember = (statement: Node): boolean => {
    const change = expressionOf(statement);
    const target = change?.is(["assignment_expression", "update_expression"])
      ? variableOf(change.children[0])
      : undefined;
    return (
      target?.kind === "field" &&
      !hasSpecifier(target.owner, "static") &&
      !statement.has("call_expression")
    );
  };
  return (
    definitions.length > 0 &&
    definitions.every((it) => it?.body?.children.length && it.body.children.every(assignsMember))
  );
}

/** The first of the changes that follow the variable's last read. */
function lostChangeOf(variable: Declaration): Node | undefined {
  const { owner, name } = variable;
  // Reading one member says nothing about a change to another.
  const member = memberReadFrom(variable.references.at(-1) as Node);
  const references = variable.references.filter(
    (use) => !member || (memberReadFrom(use) ?? member) === member,
  );
  const reads = references.filter((use) => !changeMadeBy(use, variable));
  const first = references.find(({ start }) => start > (reads.at(-1)?.start ?? 0)) as Node;
  const area = functionAround(name);
  const whole = area ?? name.tree.root;
  const isReadOnNextPass = loopsAround(first).some(
    (loop) => loop !== owner && !loop.get("body")?.contains(owner) && loop.containsAny(reads),
  );
  const mayBeSeen =
    references.some((use) => functionAround(use) !== area) ||
    reads.some((use) => mayBeBorrowed(use) || usageOf(use) === "escapes");
  if (
    isReadOnNextPass ||
    mayBeSeen ||
    whole.has("goto_statement") ||
    isObscured(variable) ||
    hasSpecifier(owner, "static")
  )
    return undefined;
  return changeMadeBy(first, variable);
}

function isIndependentCopy(variable: Declaration, change: Node): boolean {
  const type = declaredTypeOf(variable);
  if (!type || isArray(type)) return false;
  const { kind, owner, name, references } = variable;
  if (isPointer(type)) {
    const value = change.get("right");
    return (
      kind === "parameter" &&
      value?.is("new_expression") === true &&
      change.get("left")?.text === name.text
    );
  }
  if (isScalar(type)) {
    if (owner.is("for_range_loop"))
      return type.name !== "bool" || owner.get("type")?.text === "bool";
    // A working value that is stepped once too often is harmless; only a `void` function needs the effect.
    const isOnlyEffect =
      references.every((use) => changeMadeBy(use, variable)) ||
      !functionAround(name)?.has("call_expression");
    return kind === "parameter"
      ? isOnlyEffect && !isInLoop(change) && isOneOf(enclosingFunction(name)?.returnType, "void")
      : references.every((use) => changeMadeBy(use, variable));
  }
  const info = classOfType(type);
  if (!info) return isOneOf(type, CONTAINERS) || isOneOf(type, "std::pair");
  const actsElsewhere = info.methods.some(
    (it) =>
      it.role === "destructor" ||
      (operatorDefinedBy(it)?.match(/^(?:\W*=|\+\+|--)$/) && !it.isConst),
  );
  return (
    !actsElsewhere &&
    !hasUnknownBase(info) &&
    !hasUnion(info) &&
    info.fields.every((it) => !declaredTypeOf(it)?.reference)
  );
}

function isMutableSequence(container: Node): boolean {
  const type = typeOf(container);
  const isSequence =
    (isOneOf(type, SEQUENCES) || isOneOf(type, STRINGS) || isArray(type)) &&
    elementTypeOf(type)?.name !== "bool";
  return (
    isSequence &&
    container.is("identifier") &&
    !type?.isConst &&
    !enclosingFunction(container)?.isConst
  );
}

function keepsType(variable: Declaration, container: Node): boolean {
  return declaredTypeOf(variable)?.name === elementTypeOf(typeOf(container))?.name;
}
