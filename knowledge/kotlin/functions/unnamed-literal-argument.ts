import { callOf } from "#kotlin/calls";
import { hasVararg, isDictated, parametersOf } from "#kotlin/classes";
import { hasComments } from "#kotlin/comments";
import { isTestFile } from "#kotlin/files";
import { CLASSES } from "#kotlin/kinds";
import { spelledType, targetsOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { safeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";

export default detect("file", {
  file(root, report) {
    if (isTestFile(root.tree)) return;
    const literals = root
      .findAll(["boolean_literal", "null_literal"])
      .filter(({ parent }) => parent?.is("value_argument") && !parent.get("name"));
    for (const [list, bare] of groupBy(literals, (it) => it.parent?.parent)) {
      const [call, first] = [callOf(list?.parent), bare[0]];
      if (
        !list ||
        !call ||
        !first ||
        call.args.length < 2 ||
        /^(?:set|assert|put)/.test(call.name) ||
        (bare.length === 1 && first.is("null_literal"))
      )
        continue;
      const [target, overload] = targetsOf(call.nameNode);
      if (!target || overload || hasComments(list)) continue;
      const { owner } = target;
      const isAmbiguous =
        hasVararg(owner) ||
        isDictated(owner) ||
        (owner.is(CLASSES) && owner.has("secondary_constructor"));
      const parameters = parametersOf(owner);
      const names = bare.map((it) => nameIfItFits(parameters[it.parent?.index ?? -1], it));
      if (isAmbiguous || call.args.length > parameters.length || names.includes(undefined))
        continue;
      report(first, `Name this argument: ${quote(`${names[0]} = ${first.text}`)}.`, () =>
        safeFix(
          "Name the arguments",
          bare.map((it, index) => insertBefore(it, `${names[index]} = `)),
        ),
      );
    }
  },
});

/** A parameter of another type means that the call goes to a namesake in another file. */
function nameIfItFits(parameter: Node | undefined, literal: Node): string | undefined {
  const type = spelledType(parameter?.get("type"));
  const fits = literal.is("null_literal") ? type?.isNullable : type?.name === "Boolean";
  return fits ? parameter?.get("name")?.text : undefined;
}
