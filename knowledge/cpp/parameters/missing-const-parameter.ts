import { callTaking, methodCallOf } from "#cpp/calls";
import { isChangedIn, usageOf } from "#cpp/changes";
import { accessOf } from "#cpp/classes";
import { isOnlyRead, isOnlyReadThrough } from "#cpp/constness";
import { layersOf, type Declaration } from "#cpp/declarations";
import { isTestFile } from "#cpp/files";
import {
  definedFunctionsOf,
  definitionOf,
  enclosingFunction,
  fellowsNamed,
  functionsOf,
  hasUnseenClass,
  operatorDefinedBy,
  signatureOf,
  variantsOf,
  type FunctionInfo,
  type Parameter,
} from "#cpp/functions";
import { classOfType } from "#cpp/hierarchies";
import { CLASSES } from "#cpp/kinds";
import { CONTAINERS } from "#cpp/library";
import { memberReadFrom } from "#cpp/own-members";
import { addConst, editParameter } from "#cpp/parameter-editing";
import { hasFixedSignature, isCallback } from "#cpp/signatures";
import { initializerArgumentsOf, specialMemberOf, specialMembersIn } from "#cpp/special-members";
import {
  isArithmetic,
  isOneOf,
  isPlain,
  isPointer,
  isTemplateParameter,
  type Type,
} from "#cpp/spelled-types";
import { operatorOf } from "#cpp/structure";
import { isFixedByClass } from "#cpp/templates";
import { typeOf } from "#cpp/types";
import { hasHiddenCode } from "#cpp/unseen-code";
import { isLikelyVirtual, isVirtualMethod } from "#cpp/virtual-functions";
import { detect, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const LEAVES_OPERANDS_ALONE = words("== != < > <= >= <=> + - * /");

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const info of definedFunctionsOf(tree)) {
      info.parameters.forEach((parameter, index) => {
        if (!isOnlyLookedAt(parameter) || !isFreeToChange(info) || hasGenericRival(info, index))
          return;
        const name = parameter.declaration?.name as Node;
        const isKept = info.initializers.some(
          (it) => initializerArgumentsOf(it)[0]?.text === name.text && parameter.type?.reference,
        );
        report(
          parameter.node,
          `${quote(name)} is ${isKept ? "copied, not referred to" : "only read"}. Make it \`const\`, so that callers know and can pass const objects.`,
          () =>
            unsafeFix(
              "Add `const`",
              "it is not meant to be changed",
              editParameter(info, index, addConst),
            ),
        );
      });
    }
    for (const info of functionsOf(tree)) if (info.role === "operator") checkOperands(info, report);
    for (const info of specialMembersIn(tree, "copy-constructor", "copy-assignment")) {
      const [{ node, type } = {}] = info.parameters;
      if (
        !node ||
        type?.reference !== "&" ||
        type.isConst ||
        info.ending ||
        definitionOf(info) ||
        hasConstOverload(info)
      )
        continue;
      if (accessOf(info.node) === "public")
        report(node, "Without `const`, this cannot copy a const object or a temporary.");
    }
  },
});

/** The operands of comparisons, arithmetic and printing are const by convention, whatever the body needs. */
function checkOperands(info: FunctionInfo, report: Report): void {
  const operator = operatorDefinedBy(info) ?? "";
  const prints = operator === "<<" && isOneOf(info.parameters[0]?.type, "std::ostream");
  if ((!prints && !LEAVES_OPERANDS_ALONE.has(operator)) || info.ending || info.isTemplate) return;
  if (definitionOf(info) !== (info.body && info) || isVirtualMethod(info) || hasConstOverload(info))
    return;
  for (const { node, type, declaration } of info.parameters.slice(prints ? 1 : 0)) {
    if (
      type?.reference !== "&" ||
      type.isConst ||
      !isPlain(type) ||
      !node.has(["reference_declarator", "abstract_reference_declarator"])
    )
      continue;
    if (declaration && isChangedIn(declaration, info.node)) continue;
    report(
      node,
      `Without \`const\`, ${quote(info.name)} cannot take a const object or a temporary.`,
    );
  }
}

/** The `T&` of a class template's method, where the value is only assigned or appended. */
function isStoredElement(type: Type, { scope, references }: Declaration): boolean {
  const isOfClass =
    isTemplateParameter(type) && type.definition?.parent?.parent?.part(CLASSES)?.contains(scope);
  return (
    isOfClass === true &&
    references.every((use) => use.field === "right" || methodCallOf(callTaking(use)) !== undefined)
  );
}

/** Of a class from another file, only data members are used. */
function isOnlyAskedForData({ definition, name }: Type, { references }: Declaration): boolean {
  return (
    !definition && name !== "auto" && references.every((use) => memberReadFrom(use) !== undefined)
  );
}

function isHandedBack(use: Node): boolean {
  const result = use.parent?.is("return_statement")
    ? enclosingFunction(use)?.returnType
    : undefined;
  return result?.args.some(({ reference }) => reference) ?? false;
}

/** A specialization copies its signatures from the primary template. */
function isTraitsHook({ classNode }: FunctionInfo): boolean {
  return classNode?.get("name")?.is("template_type") === true;
}

function isExplained({ node }: FunctionInfo): boolean {
  const whole = node.parent?.is("template_declaration") ? node.parent : node;
  return node.tree
    .commentsNear({ start: whole.start, end: whole.start })
    .some(({ text }) => /non-?const|not const/i.test(text));
}

function isOnlyLookedAt({ type, declaration, node }: Parameter): boolean {
  if (
    !type ||
    type.isConst ||
    !declaration?.references.length ||
    node.is("variadic_parameter_declaration")
  )
    return false;
  const depth = type.pointers + Math.min(1, type.dimensions.length);
  if (depth + (type.reference ? 1 : 0) !== 1 || type.reference === "&&") return false;
  const target: Type = { ...type, pointers: 0, dimensions: [] };
  const isValue =
    isArithmetic(target) ||
    isOneOf(target, CONTAINERS) ||
    isOneOf(target, "std::pair") ||
    classOfType(target) !== undefined ||
    (depth === 0 && (isStoredElement(type, declaration) || isOnlyAskedForData(type, declaration)));
  // An alias may hide the `*` or `&`, and `const` before it would mean something else.
  if (!isValue || layersOf(declaration.declarator).length < 2) return false;
  if (
    declaration.references.every(
      (use) =>
        usageOf(use) === "unevaluated" ||
        use.parent?.is("cast_expression") ||
        (depth > 0 && isOnlyPosition(use)),
    )
  )
    return false;
  // The result may be a reference that an alias hides.
  if (declaration.references.some(isHandedBack)) return false;
  return type.reference ? isOnlyRead(declaration) : isOnlyReadThrough(declaration);
}

/** A pointer that is compared or measured against, like the end of a range, keeps its partner's type. */
function isOnlyPosition({ parent }: Node): boolean {
  if (!parent?.is("binary_expression")) return false;
  const operator = operatorOf(parent) ?? "";
  return operator === "-" ? isPointer(typeOf(parent.get("right"))) : /^[=!<>]=?$/.test(operator);
}

function isFreeToChange(info: FunctionInfo): boolean {
  const isOwnOperation = specialMemberOf(info) !== undefined;
  // An override would hardly be handed a mutable reference that it has no use for.
  const isOutOfLine =
    hasUnseenClass(info) &&
    !isLikelyVirtual(info) &&
    !isCallback(info) &&
    info.parameters.every(({ type }) => !type?.pointers);
  return (
    (isOwnOperation || isOutOfLine || !hasFixedSignature(info)) &&
    !isExplained(info) &&
    !isTraitsHook(info) &&
    !hasHiddenCode(info.node) &&
    !hasConstOverload(info)
  );
}

function hasConstOverload(info: FunctionInfo): boolean {
  const namesOf = ({ parameters }: FunctionInfo): string =>
    parameters.map(({ type }) => `${type?.name}${type?.reference}`).join();
  return variantsOf(info).some(
    (it) => namesOf(it) === namesOf(info) && signatureOf(it) !== signatureOf(info),
  );
}

/** With `const`, a mutable argument would match an overload's `T&` or `T*` better. */
function hasGenericRival(info: FunctionInfo, index: number): boolean {
  const own = info.parameters[index]?.type;
  return fellowsNamed(info, info.name.text).some((rival) => {
    const pack = rival.parameters.find(({ node }) => node.is("variadic_parameter_declaration"));
    const type = (rival.parameters[index] ?? pack)?.type;
    const takesItToo = type?.reference || (isPointer(type) && !own?.reference);
    return (
      type && takesItToo && !type.isConst && type.name !== own?.name && isDeducedBy(rival, type)
    );
  });
}

function isDeducedBy(info: FunctionInfo, { name, definition }: Type): boolean {
  if (name === "auto") return true;
  return (
    definition !== undefined &&
    definition.parent === info.node.previous &&
    !isFixedByClass(info, name)
  );
}
