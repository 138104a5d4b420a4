import { classOfSelf } from "#python/attributes";
import { methodCallOf } from "#python/calls";
import { isPython2 } from "#python/files";
import { basesOf, isDecorated } from "#python/functions";
import { classNamedBy } from "#python/inheritance";
import { lookUp, scopeOf, unresolvedNamesOf, variableOf } from "#python/scopes";
import { rootNameOf } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { removeListItem, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  class_definition(definition, report) {
    const [base, second] = basesOf(definition);
    const variable = variableOf(rootNameOf(base));
    if (!base || second || isDecorated(definition)) return;
    const mentions = definition.within(
      variable?.reads ?? unresolvedNamesOf(definition.tree).get(rootNameOf(base)?.text ?? "") ?? [],
    );
    for (const mention of mentions) {
      const method = methodCallOf(mention.closest("call"));
      const self = method?.args[0];
      if (
        !method ||
        !self ||
        !sameCode(method.receiver, base) ||
        classOfSelf(self) !== definition ||
        self.text !== "self"
      )
        continue;
      // `super()` without arguments works only directly in a method.
      if (scopeOf(self) !== variableOf(self)?.scope || variableOf(self)?.bindings.length !== 1)
        continue;
      report(
        method.call.get("function") as Node,
        `This names the base ${quote(base)} again. Call ${quote(`super().${method.name}`)}.`,
        () =>
          isPython2(definition.tree) || lookUp("super", self) || isCombinedWithOthers(definition)
            ? undefined
            : unsafeFix(
                "Use `super()`",
                "no subclass with several bases relies on the direct call",
                replace(method.receiver, "super()"),
                removeListItem(self),
              ),
      );
    }
  },
});

function isCombinedWithOthers(definition: Node): boolean {
  return definition.tree
    .ofKind("class_definition")
    .map(basesOf)
    .some((bases) => bases.length > 1 && bases.some((base) => classNamedBy(base) === definition));
}
