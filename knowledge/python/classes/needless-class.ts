import { attributesOf } from "#python/attributes";
import { methodCallOf } from "#python/calls";
import { isTestFile } from "#python/files";
import {
  basesOf,
  codeOf,
  docstringOf,
  isDecorated,
  isDunder,
  isMethod,
  isPlaceholder,
  methodsOf,
  nameOf,
  parametersOf,
} from "#python/functions";
import { classNamedBy, hasUnseenBase, isSubclassed } from "#python/inheritance";
import { isConstant } from "#python/literals";
import { isLibraryModule } from "#python/program-shape";
import { variableOf } from "#python/scopes";
import { expressionOf, functionAround, soleStatementOf } from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";

export default detect("file", {
  class_definition(definition, report) {
    const [method, other] = codeOf(definition);
    if (other && isBagOfFunctions(definition)) {
      const name = definition.get("name") as Node;
      report(name, `No method of ${quote(name)} uses an instance. Make them plain functions.`);
    }
    if (
      other ||
      !method?.is("function_definition") ||
      isPlaceholder(method) ||
      isTestFile(definition.tree)
    )
      return;
    if (isDecorated(definition) || hasUnseenBase(definition) || isSubclassed(definition)) return;
    const name = definition.get("name") as Node;
    if (
      !variableOf(name)?.reads.every(({ field }) => field === "function") ||
      /Mixin|Base/.test(name.text)
    )
      return;
    if (nameOf(method) === "__init__" && onlyPassesConstants(method)) {
      report(
        name,
        `${quote(name)} only fills in its base's arguments. A function that returns an instance would do.`,
      );
      return;
    }
    if (
      functionAround(definition) ||
      /interface|protocol/i.test(docstringOf(definition)?.text ?? "")
    )
      return;

    const self = variableOf(parametersOf(method)[0]?.name);
    if (
      (self?.reads.length ?? 0) > 0 ||
      (isDunder(nameOf(method)) && nameOf(method) !== "__init__") ||
      inheritsBehaviour(definition) ||
      standsInForStatefulClass(method)
    )
      return;
    report(
      name,
      `${quote(name)} keeps no state. Make ${nameOf(method) === "__init__" ? "it" : quote(nameOf(method))} a plain function.`,
    );
  },
});

function isBagOfFunctions(definition: Node): boolean {
  const { tree } = definition;
  if (basesOf(definition).length > 0 || isLibraryModule(tree) || isTestFile(tree)) return false;
  const methods = methodsOf(definition);
  return (
    methods.length === codeOf(definition).length &&
    methods.every(needsNoInstance) &&
    !isDecorated(definition) &&
    !isSubclassed(definition) &&
    !/Mixin|Base/.test(nameOf(definition)) &&
    !methods.some(standsInForStatefulClass)
  );
}

function needsNoInstance(method: Node): boolean {
  if (isDunder(nameOf(method)) || isPlaceholder(method)) return false;
  if (!isMethod(method)) return true;
  return !isDecorated(method) && variableOf(parametersOf(method)[0]?.name)?.reads.length === 0;
}

function onlyPassesConstants(init: Node): boolean {
  const call = methodCallOf(expressionOf(soleStatementOf(init)));
  const args = call?.args.filter(({ text }) => text !== "self") ?? [];
  return (
    call?.name === "__init__" &&
    args.length > 0 &&
    args.every((argument) => isConstant(argument.get("value") ?? argument))
  );
}

function inheritsBehaviour(definition: Node): boolean {
  return basesOf(definition).some((base) => {
    const parent = classNamedBy(base) as Node;
    return (
      inheritsBehaviour(parent) ||
      attributesOf(parent).size > 0 ||
      !methodsOf(parent).every(isPlaceholder)
    );
  });
}

function standsInForStatefulClass(method: Node): boolean {
  return !isDunder(nameOf(method)) && statefulMethodsOf(method.tree).has(nameOf(method));
}

const statefulMethodsOf = perTree(
  (tree) =>
    new Set(
      tree
        .ofKind("class_definition")
        .filter((other) => attributesOf(other).size > 0)
        .flatMap(methodsOf)
        .map(nameOf),
    ),
);
