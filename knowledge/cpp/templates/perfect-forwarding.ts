import { argumentsOf, callsTo } from "#cpp/calls";
import { declaredNameOf, hasSpecifier } from "#cpp/declarations";
import { functionInfoOf } from "#cpp/functions";
import { PARAMETERS } from "#cpp/kinds";
import { declarationOf } from "#cpp/scopes";
import { unqualified } from "#cpp/structure";
import { isFixedByClass } from "#cpp/templates";
import { detect, forKinds } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

export default detect("statement", {
  file({ tree }, report) {
    for (const call of callsTo(tree, "std::forward")) {
      const [callee, [argument]] = [call.get("function"), argumentsOf(call)];
      if (!callee || !argument) continue;
      report(
        spanOf(callee, unqualified(callee)),
        `Passes ${quote(argument)} on as it arrived: it can be moved from only if the caller gave an rvalue, such as a temporary.`,
      );
    }
  },
  ...forKinds(PARAMETERS, (parameter, report) => {
    const declarator = parameter.get("declarator");
    const marker = declarator?.part("&&");
    if (!marker || hasSpecifier(parameter, "const") || !isDeducedByItsFunction(parameter)) return;
    const name = declaredNameOf(declarator);
    report(
      marker,
      `${name ? quote(name) : "This"} is a forwarding reference: since its type is deduced, it accepts variables as well as temporaries.`,
    );
  }),
});

function isDeducedByItsFunction(parameter: Node): boolean {
  const type = parameter.get("type");
  if (type?.is("placeholder_type_specifier")) return true;
  const declaration = type?.is("type_identifier") ? declarationOf(type) : undefined;
  if (declaration?.kind !== "template-parameter") return false;
  const { scope, name } = declaration;
  if (scope.is("lambda_expression")) return scope.get("declarator") === parameter.parent?.parent;
  const owner = scope.children.at(-1);
  const info =
    owner &&
    functionInfoOf(owner.is("friend_declaration") ? (owner.children.at(-1) ?? owner) : owner);
  if (!info || info.declarator !== parameter.parent?.parent) return false;
  return !isFixedByClass(info, name.text);
}
