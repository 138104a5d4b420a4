import { allocatedVariablesOf, allocationOf, isRawPointer } from "#cpp/allocations";
import { calleeOf, callTaking, isCallTo } from "#cpp/calls";
import { withCasts } from "#cpp/casts";
import { usageOf } from "#cpp/changes";
import { classInfoOf, hasHiddenMembers } from "#cpp/classes";
import { hasSpecifier, isVariable, type Declaration } from "#cpp/declarations";
import { isPlainC } from "#cpp/files";
import { receiverOfValue, valueGivenAt } from "#cpp/given-values";
import { CLASSES } from "#cpp/kinds";
import { isFromC } from "#cpp/library";
import { isAutomatic, isCaptured } from "#cpp/lifetimes";
import { followPaths } from "#cpp/paths";
import {
  dereferenceAt,
  isAddressTaken,
  isCompared,
  isUnevaluated,
  mentionsOf,
} from "#cpp/pointer-uses";
import { macroCallAround } from "#cpp/preprocessor";
import { declarationsOf, isObscured, lookUp, variableOf } from "#cpp/scopes";
import { isArray, isOneOf, isPointer, isScalar, spelledType, type Type } from "#cpp/spelled-types";
import { hasStandard } from "#cpp/standards";
import { operatorOf, statementOf, withParentheses } from "#cpp/structure";
import { declaredTypeOf, memberAccessedBy, typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";

export default detect("function", {
  file({ tree }, report) {
    for (const variable of declarationsOf(tree)) {
      if (
        variable.kind !== "local" ||
        !variable.owner.is("declaration") ||
        variable.references.length === 0
      )
        continue;
      const { initializer, references, name } = variable;
      const own = initializer
        ?.within(references)
        .find((it) => it === initializer || (isScalar(typeOf(it)) && readsValue(it)));
      const use = own ?? (initializer ? undefined : firstUnsetRead(variable));
      if (!use || !isAutomatic(variable)) continue;
      report(
        use,
        own
          ? selfInitializationMessage(variable)
          : `${quote(name)} can be read here before it has a value. Initialize it where it is declared.`,
        () => {
          if (
            own ||
            isPointer(declaredTypeOf(variable)) ||
            isPlainC(tree) ||
            !hasStandard(tree, 11)
          )
            return undefined;
          return unsafeFix(
            "Start it at zero",
            "zero is the right value",
            insertAfter(variable.declarator as Node, "{}"),
          );
        },
      );
    }
    for (const variable of allocatedVariablesOf(tree)) {
      const use =
        isAutomatic(variable) && isRawPointer(variable)
          ? firstUnsetPartRead(variable, true)
          : undefined;
      if (use)
        report(
          use,
          `The memory behind ${quote(use)} is read here before anything has been stored in it. Initialize it first.`,
        );
    }
  },
});

function selfInitializationMessage({ name, scope }: Declaration): string {
  return isVariable(lookUp(name.text, scope))
    ? `${quote(name)} here means the variable being declared, which has no value yet. To read the outer ${quote(name)}, rename the new variable.`
    : `${quote(name)} is initialized from itself, before it has a value. Initialize it from something else, or rename it if you meant another ${quote(name)}.`;
}

function firstUnsetRead(variable: Declaration): Node | undefined {
  const type = declaredTypeOf(variable);
  const first = variable.references[0] as Node;
  if (hasSpecifier(variable.owner, "volatile")) return undefined;
  // Most variables are set straight away, and need no walk.
  if (statementOf(first).parent === variable.scope && isAddressTaken(first)) return undefined;
  if (!isScalar(type))
    return isArray(type) || type?.definition ? firstUnsetPartRead(variable, false) : undefined;
  if (!variable.references.some(readsValue) || isHidden(variable)) return undefined;
  const { holdsAt } = followPaths({
    area: variable.scope,
    mentions: mentionsOf(variable),
    effectOf: (it) =>
      it === variable.name ? "begins" : readsValue(it) || isUnevaluated(it) ? undefined : "ends",
  });
  return variable.references.find((it) => holdsAt.has(it) && readsValue(it));
}

/** Members are told apart, but a write to one element counts as a write to all. */
function firstUnsetPartRead(variable: Declaration, isOnHeap: boolean): Node | undefined {
  const isUse = (it: Node): boolean => readsPart(it, isOnHeap) || (!isOnHeap && isAppendedTo(it));
  const uses = variable.references.filter(isUse);
  if (uses.length === 0 || isHidden(variable)) return undefined;
  for (const [member, reads] of groupBy(uses, separateMemberAt)) {
    const { holdsAt } = followPaths({
      area: variable.scope,
      mentions: mentionsOf(variable),
      effectOf(mention) {
        if (isOnHeap ? isUnsetMemory(valueGivenAt(mention)) : mention === variable.name)
          return "begins";
        const other = separateMemberAt(mention);
        const setsOther =
          member && other && other !== member && valueGivenAt(mention.parent as Node);
        return setsOther ||
          isUse(mention) ||
          isUnevaluated(mention) ||
          (isOnHeap && isCompared(mention))
          ? undefined
          : "ends";
      },
    });
    const read = reads.find((it) => holdsAt.get(it) === "certain");
    if (read) return read;
  }
  return undefined;
}

/** The member in `object.member`, unless it shares its storage with others in a union. */
function separateMemberAt(mention: Node): Declaration | undefined {
  const member = mention.parent?.is("field_expression")
    ? memberAccessedBy(mention.parent)
    : undefined;
  return member?.kind === "field" && !member.owner.closest("union_specifier") ? member : undefined;
}

function isAppendedTo(mention: Node): boolean {
  return mention.index === 0 && isCallTo(callTaking(mention), "std::strcat", "std::strncat");
}

function isHidden(variable: Declaration): boolean {
  return isObscured(variable) || variable.references.some((it) => isCaptured(it, variable));
}

function isUnsetMemory(value: Node | undefined): boolean {
  const node = allocationOf(value)?.node;
  if (
    !node ||
    (!value?.parent?.is("init_declarator") && !value?.parent?.parent?.is("expression_statement"))
  )
    return false;
  if (!node.is("new_expression")) return isCallTo(node, "std::malloc");
  const makesPointers = /^\s*\*/.test(node.tree.text.slice(node.get("type")?.end, node.end));
  return !node.get("arguments") && (makesPointers || isBare(spelledType(node)));
}

/** Whether an object of this type gets no value from being created. */
function isBare(type: Type | undefined): boolean {
  if (!type?.definition?.is(CLASSES) || type.pointers > 0)
    return type !== undefined && isScalar({ ...type, dimensions: [] });
  const info = classInfoOf(type.definition);
  return (
    info.bases.length === 0 &&
    !hasHiddenMembers(info) &&
    !info.methods.some(({ role }) => role === "constructor") &&
    !info.fields.some((it) => it.initializer)
  );
}

function readsPart(mention: Node, isOnHeap: boolean): boolean {
  let part = isOnHeap ? dereferenceAt(mention) : mention;
  while (part && !isScalar(typeOf(part))) {
    const type = typeOf(part);
    if (!type)
      return isOnHeap && !typeOf(mention)?.definition && operatorOf(dereferenceAt(part)) === "->";
    const access: Node | undefined = part.field === "argument" ? part.parent : undefined;
    const isPart = isArray(type) ? access?.is("subscript_expression") : operatorOf(access) === ".";
    part = isPart && isBare(type) ? access : undefined;
  }
  const member = part?.is("field_expression") ? memberAccessedBy(part) : undefined;
  if (member && (member.kind !== "field" || hasSpecifier(member.owner, "static"))) return false;
  return part !== undefined && readsValue(part);
}

function readsValue(expression: Node): boolean {
  const node = withParentheses(expression);
  const user = node.parent as Node;
  const usage = usageOf(expression);
  // `stream >> pointer` stores text where the pointer points.
  if (usage === "assigned" && operatorOf(user) === ">>")
    return isPointer(typeOf(node)) && typeOf(node)?.name === "char";
  if (
    usage === "assigned" ||
    isUnevaluated(node) ||
    macroCallAround(node) ||
    node.closest(["gnu_asm_expression", "lambda_capture_specifier"])
  )
    return false;
  if (user.is(["update_expression", "assignment_expression"])) return true;
  const callee = calleeOf(callTaking(node));
  if (callee?.startsWith("std::") && isFromC(callee.slice("std::".length))) return true;
  if (
    usage !== "read" ||
    user.is(["expression_statement", "comma_expression"]) ||
    isOneOf(typeOf(withCasts(node)), "void")
  )
    return false;
  if (declaredTypeOf(variableOf(receiverOfValue(node)))?.reference) return false;
  // Archives and formatters overload these to fill their operand.
  return (
    !user.is("binary_expression") ||
    !["&", "|", "%"].includes(operatorOf(user) ?? "") ||
    isScalar(typeOf(user.get("left")))
  );
}
