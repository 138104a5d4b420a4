import { couldBeConst, isOnlyRead } from "#cpp/constness";
import { isWorthAReference } from "#cpp/copy-costs";
import { elementTypeOf } from "#cpp/element-types";
import { functionsNamed } from "#cpp/functions";
import { MAPS } from "#cpp/library";
import { movableLastUseOf } from "#cpp/needless-copies";
import { objectUsesIn } from "#cpp/own-members";
import { addConst, addReference } from "#cpp/parameter-editing";
import { declarationOf, declaredBy, variableOf } from "#cpp/scopes";
import { isOneOf, spelledType } from "#cpp/spelled-types";
import { rootNameOf } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

export default detect("function", {
  for_range_loop(loop, report) {
    const [specifier, declarator, range] = [
      loop.get("type"),
      loop.get("declarator"),
      loop.get("right"),
    ];
    const written = spelledType(loop);
    if (
      !specifier ||
      !declarator ||
      !range ||
      !written ||
      written.reference ||
      written.pointers > 0
    )
      return;
    const element = elementTypeOf(typeOf(range));
    const type = written.name === "auto" ? element : written;
    if (!type || !isWorthAReference(type)) return;
    if (element ? element.name !== type.name : mayYieldOtherType(range)) return;
    const variables = declaredBy(loop);
    if (variables.every(({ references }) => references.length === 0)) return;
    if (!written.isConst && !variables.every((it) => isOnlyRead(it) && !movableLastUseOf(it)))
      return;
    const body = loop.get("body") as Node;
    const container = variableOf(range) ?? variableOf(rootNameOf(range));
    if (
      container &&
      (!body.within(container.references).every((use) => couldBeConst(use)) ||
        (container.kind === "field" && callsMutatingMember(body)))
    )
      return;
    // A map's pairs have a const key, so a reference to any other pair would still copy.
    const isExact = written.name !== "std::pair" || !isOneOf(typeOf(range), MAPS);
    report(
      spanOf(specifier, declarator),
      `Each pass copies an element into ${quote(declarator)} only to read it. Use \`const auto&\`.`,
      () =>
        unsafeFix(
          "Bind a const reference",
          "the loop does not change the container",
          addConst(loop),
          isExact ? addReference(loop) : replace(specifier, "auto&"),
        ),
    );
  },
});

function callsMutatingMember(body: Node): boolean {
  return objectUsesIn(body).some(
    (use) =>
      declarationOf(use)?.kind === "function" &&
      functionsNamed(use.tree, use.text).some(({ isConst }) => !isConst),
  );
}

/** The loop's variable may then be converted from each element, and a reference would save nothing. */
function mayYieldOtherType(range: Node): boolean {
  return (
    range.is(["call_expression", "initializer_list", "binary_expression"]) ||
    variableOf(range)?.owner.get("type")?.text === "auto"
  );
}
