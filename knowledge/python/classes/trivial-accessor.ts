import { wordsOf } from "#languages/naming";
import { classOfSelf } from "#python/attributes";
import { codeOf, decoratorsOf, methodsOf, nameOf, parametersOf } from "#python/functions";
import { hasUnseenBase, isSubclassed, mayOverride } from "#python/inheritance";
import { accessesByName } from "#python/outside-uses";
import { assignmentOf, returnedBy } from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  class_definition(definition, report) {
    if (hasUnseenBase(definition) || isSubclassed(definition)) return;
    const methods = groupBy(methodsOf(definition), nameOf);
    for (const [name, [getter, second, deleter]] of methods) {
      const attribute = getter && !deleter ? fetchedBy(getter) : undefined;
      if (!getter || !attribute || mayOverride(getter)) continue;
      const isProperty = decoratorsOf(getter).includes("property");
      if (!isNamedAfter(isProperty ? `get_${name}` : name, attribute)) continue;
      const setter = isProperty ? second : methods.get(name.replace(/^get/, "set"))?.[0];
      if (setter ? !onlyStores(setter, attribute) : isProperty) continue;
      if (
        !isProperty &&
        accessesByName(definition.tree)
          .get(name)
          ?.some(({ field }) => field !== "function")
      )
        continue;
      const what = setter ? "and its setter only fetch and store" : "only fetches";
      report(
        getter.get("name") as Node,
        `${quote(name)} ${what} ${quote(attribute)}. Let callers use a plain attribute.`,
      );
    }
  },
});

function fetchedBy(method: Node): Node | undefined {
  const [statement, more] = codeOf(method);
  const value = more ? undefined : returnedBy(statement);
  return value?.is("attribute") &&
    classOfSelf(value.get("object")) &&
    parametersOf(method).length === 1
    ? value
    : undefined;
}

function isNamedAfter(method: string, attribute: Node): boolean {
  return (
    wordsOf(method).join("") === `get${wordsOf(attribute.get("attribute")?.text ?? "").join("")}`
  );
}

function onlyStores(setter: Node, attribute: Node): boolean {
  const [statement, more] = codeOf(setter);
  const store = more ? undefined : assignmentOf(statement);
  return (
    sameCode(store?.target, attribute) && store?.value.text === parametersOf(setter)[1]?.name.text
  );
}
