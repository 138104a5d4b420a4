import { argumentsOf, qualifiedNameOf } from "#python/calls";
import { isPython2 } from "#python/files";
import { classOwning, isDecorated, isDunder, nameOf, passedParametersOf } from "#python/functions";
import { importFor } from "#python/imports";
import { isSubclassed, mayOverride } from "#python/inheritance";
import { scopeOf, variableOf } from "#python/scopes";
import { operatorOf, returnedBy, soleStatementOf } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const OPERATORS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "+": "add",
    "-": "sub",
    "*": "mul",
    "/": "truediv",
    "//": "floordiv",
    "%": "mod",
    "&": "and_",
    "|": "or_",
    "^": "xor",
  }),
);

export default detect("function", {
  lambda(lambda, report) {
    const body = lambda.get("body");
    if (!body || !lambda.named || scopeOf(lambda).kind === "class") return;
    const operator = body.is("binary_operator") ? OPERATORS.get(operatorOf(body) ?? "") : undefined;
    if (operator && passesParameters(lambda, body.children) && !isPython2(lambda.tree)) {
      report(lambda, `This is ${quote(`operator.${operator}`)}. Use that instead.`, () => {
        const imported = importFor(lambda, "operator", operator);
        return (
          imported &&
          unsafeFix(
            `Use ${quote(imported.name)}`,
            "no caller names the arguments",
            imported.edits,
            replace(lambda, imported.name),
          )
        );
      });
    }
    const target = forwardedTo(lambda, body);
    if (!target) return;
    report(lambda, `This only calls ${quote(target)}. Pass that itself.`, () =>
      unsafeFix(
        `Pass ${quote(target)}`,
        "it is called with the same arguments",
        replace(lambda, target.text),
      ),
    );
  },
  function_definition(definition, report) {
    const name = nameOf(definition);
    const statement =
      name.startsWith("_") && !isDunder(name) ? soleStatementOf(definition) : undefined;
    const target = forwardedTo(definition, returnedBy(statement));
    if (!target || isDecorated(definition) || definition.part("async") || mayOverride(definition))
      return;
    const owner = classOwning(definition);
    if (owner ? isSubclassed(owner) : !definition.parent?.is("module")) return;
    report(
      definition.get("name") as Node,
      `${quote(name)} only calls ${quote(target)}. Call that directly.`,
    );
  },
});

function passesParameters(wrapper: Node, values: readonly Node[]): boolean {
  const parameters = passedParametersOf(wrapper);
  return (
    parameters.length > 0 &&
    parameters.length === values.length &&
    parameters.every(
      ({ node, name, default: given, stars }, index) =>
        !given && !stars && !node.is("tuple_pattern") && values[index]?.text === name.text,
    )
  );
}

/** What the wrapper calls with its own parameters, if that is fixed by the time it is written. */
function forwardedTo(wrapper: Node, call: Node | undefined): Node | undefined {
  const target = call?.is("call") ? call.get("function") : undefined;
  if (!target || !passesParameters(wrapper, argumentsOf(call))) return undefined;
  if (!target.is("identifier")) return qualifiedNameOf(target) ? target : undefined;
  const bindings = variableOf(target)?.bindings ?? [];
  const isFixed =
    bindings.length <= 1 &&
    bindings.every(
      ({ kind, owner }) =>
        ["function", "class", "import"].includes(kind) && owner.end < wrapper.start,
    );
  return isFixed ? target : undefined;
}
