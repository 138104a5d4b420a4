import { argumentsOf, methodCallsNamed } from "#cpp/calls";
import { ancestorsOf, type ClassInfo } from "#cpp/classes";
import { isOnlyRead } from "#cpp/constness";
import { DECLARING_KINDS } from "#cpp/declarations";
import { elementTypeOf } from "#cpp/element-types";
import { expectedTypeAt } from "#cpp/expected-types";
import { isHeader } from "#cpp/files";
import { definitionOf, functionsOf, signatureOf, type FunctionInfo } from "#cpp/functions";
import { classOfType, derivedClassesOf, descendantsOf } from "#cpp/hierarchies";
import { asConstReference, editParameter } from "#cpp/parameter-editing";
import { includeGuardOf } from "#cpp/preprocessor";
import { declarationOf, declarationsOf } from "#cpp/scopes";
import { spelledType, type Type } from "#cpp/spelled-types";
import { operatorOf, rootNameOf, unwrapped } from "#cpp/structure";
import { candidatesOf, typeOf } from "#cpp/types";
import { mayBeVirtual } from "#cpp/virtual-functions";
import { detect, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import type { Tree } from "#syntax/tree";

export default detect("statement", {
  file(root, report) {
    const { tree } = root;
    if (!mayBeIncluded(tree) && derivedClassesOf(tree).length === 0) return;
    for (const info of functionsOf(tree)) checkParameters(info, report);
    if (!holdsBaseByValue(tree)) return;
    const check = (value: Node | undefined, target: Type | undefined): void => {
      const base = target?.reference ? undefined : classOfType(target);
      if (!value || !base || descendantsOf(base.node).length === 0) return;
      const derived = classOfType(typeOf(value));
      if (!derived || !descendantsOf(base.node).includes(derived) || !addsSomething(derived))
        return;
      if (rootNameOf(value)?.is("this") || convertsFrom(base, derived)) return;
      report(
        value,
        `Only the ${quote(base.name)} part of this ${quote(derived.name)} is copied. Use a reference or a smart pointer.`,
      );
    };
    for (const { kind, initializer, owner, declarator } of declarationsOf(tree)) {
      if ((kind !== "local" && kind !== "global") || !initializer) continue;
      const element = initializer.is("initializer_list")
        ? elementTypeOf(spelledType(owner, declarator))
        : undefined;
      if (element) for (const value of initializer.children) check(value, element);
      check(unwrapped(initializer), spelledType(owner, declarator));
    }
    for (const assignment of tree.ofKind("assignment_expression")) {
      if (operatorOf(assignment) === "=")
        check(assignment.get("right"), typeOf(assignment.get("left")));
    }
    for (const exit of tree.ofKind("return_statement")) {
      if (exit.children[0]) check(exit.children[0], expectedTypeAt(exit.children[0]));
    }
    for (const { receiver, args } of methodCallsNamed(
      tree,
      "push_back",
      "emplace_back",
      "push_front",
      "push",
    )) {
      if (args.length === 1) check(args[0], elementTypeOf(typeOf(receiver)));
    }
    for (const call of tree.ofKind("call_expression")) {
      const candidates = candidatesOf(call);
      if (new Set(candidates.map(signatureOf)).size !== 1) continue;
      candidates[0]?.parameters.forEach(({ type }, index) => {
        if (!isOverridable(classOfType(type))) check(argumentsOf(call)[index], type);
      });
    }
  },
});

function checkParameters(info: FunctionInfo, report: Report): void {
  info.parameters.forEach(({ node, type, declaration }, index) => {
    const base = type?.reference ? undefined : classOfType(type);
    if (!base || base.node === info.classNode || !isOverridable(base)) return;
    if (!info.body && definitionOf(info)) return;
    const isFixable = (): boolean =>
      info.body !== undefined && !mayBeVirtual(info) && (!declaration || isOnlyRead(declaration));
    report(
      node,
      `Passing ${quote(base.name)} by value cuts off any derived part, overrides included. Take a reference.`,
      () =>
        unsafeFix(
          "Take a const reference",
          "the function needs no copy of its own",
          isFixable() ? editParameter(info, index, asConstReference) : undefined,
        ),
    );
  });
}

function isOverridable(info: ClassInfo | undefined): boolean {
  if (!info || info.isFinal) return false;
  const hasVirtuals = info.methods.some(
    ({ isVirtual, role }) => isVirtual && role !== "destructor",
  );
  return (
    hasVirtuals &&
    (descendantsOf(info.node).length > 0 ||
      (mayBeIncluded(info.node.tree) && info.bases.length === 0))
  );
}

/** Data, or a function that stands in for one of a base. */
function addsSomething(derived: ClassInfo): boolean {
  const inherited = new Set(
    ancestorsOf(derived).flatMap(({ methods }) => methods.map(({ name }) => name.text)),
  );
  return (
    derived.fields.length > 0 ||
    derived.methods.some(({ role, name }) => role === "plain" && inherited.has(name.text))
  );
}

function convertsFrom(base: ClassInfo, derived: ClassInfo): boolean {
  return base.methods.some(
    ({ role, parameters, isTemplate }) =>
      role === "constructor" && (isTemplate || parameters[0]?.type?.name === derived.name),
  );
}

function mayBeIncluded(tree: Tree): boolean {
  return isHeader(tree) || includeGuardOf(tree) !== undefined;
}

/** Most files name a base only through pointers and references, and then nothing can be sliced. */
function holdsBaseByValue(tree: Tree): boolean {
  const bases = new Set(
    derivedClassesOf(tree).flatMap((it) => it.bases.flatMap(({ definition }) => definition ?? [])),
  );
  return [...bases].some((base) =>
    declarationOf(base.get("name"))?.references.some((mention) => {
      const owner = mention.closest([...DECLARING_KINDS, "type_descriptor"]);
      const type = owner?.get("type")?.contains(mention) ? spelledType(owner) : undefined;
      return type?.pointers === 0 && !type.reference;
    }),
  );
}
