import {
  argumentsOf,
  callTaking,
  isCallTo,
  methodCalledOn,
  methodCallsNamed,
  qualifiedNameOf,
} from "#python/calls";
import { isOnlyTested } from "#python/conditions";
import { isHandled } from "#python/exception-handlers";
import { isTestFile } from "#python/files";
import { classOwning, nameOf } from "#python/functions";
import { variableOf } from "#python/scopes";
import { functionAround, operatorOf } from "#python/structure";
import { followText, typedTextsOf } from "#python/typed-text";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import type { Tree } from "#syntax/tree";

const NUMBER_TYPES = ["int", "float"];

export default detect("file", {
  file({ tree }, report) {
    const typed = typedTextsOf(tree).filter(({ source }) => argumentsOf(source).length > 0);
    for (const text of [...typed, ...followText(commandLineArgumentsOf(tree))]) {
      const conversion = conversionOf(text.node);
      if (!conversion || text.variables.some(({ writes: [first] }) => first && isChecked(first)))
        continue;
      if (isHandled(conversion, "ValueError") || isHandledByCaller(conversion) || isTestFile(tree))
        continue;
      if (text.source.is("subscript") && tree.text.includes(`${text.source.text}.is`)) continue;
      report(
        conversion,
        `A typo makes ${quote(conversion)} end the program with a traceback. Catch \`ValueError\` and say what was expected.`,
      );
    }
  },
});

function commandLineArgumentsOf(tree: Tree): Node[] {
  if (!tree.text.includes("argv")) return [];
  return tree
    .ofKind("subscript")
    .filter(
      (it) => qualifiedNameOf(it.get("value")) === "sys.argv" && it.get("subscript")?.is("integer"),
    );
}

function conversionOf(text: Node): Node | undefined {
  const call = callTaking(text);
  if (isCallTo(call, ...NUMBER_TYPES)) return call;
  const split = methodCalledOn(text);
  if (split?.name !== "split") return undefined;
  const mapping = callTaking(split.call);
  if (
    mapping &&
    isCallTo(mapping, "map") &&
    NUMBER_TYPES.includes(qualifiedNameOf(argumentsOf(mapping)[0]) ?? "")
  )
    return mapping;
  const element = split.call.parent?.is("for_in_clause")
    ? split.call.parent.parent?.get("body")
    : undefined;
  if (isCallTo(element, ...NUMBER_TYPES)) return element;
  const parts = mapping && isCallTo(mapping, "map") ? mapping : split.call;
  return parts.parent?.is("assignment") &&
    parts.parent.get("left")?.is(["pattern_list", "tuple_pattern"])
    ? parts
    : undefined;
}

/** Whether some condition vets the variable: by a method, a function or a list of choices. */
const isChecked = perNode((name): boolean =>
  (variableOf(name)?.reads ?? []).some((read) => {
    const call = callTaking(read);
    if (call)
      return (
        !isCallTo(call, "int", "float", "print", "str") &&
        (isOnlyTested(call) || /match|valid|check|len/.test(call.get("function")?.text ?? ""))
      );
    return (
      /^(?:is|count)/.test(read.parent?.get("attribute")?.text ?? "") ||
      /in$/.test(operatorOf(read.parent) ?? "") ||
      /\.is(?:digit|decimal|numeric)\(/.test(
        read.closest(["if_statement", "while_statement"])?.get("condition")?.text ?? "",
      )
    );
  }),
);

function isHandledByCaller(node: Node): boolean {
  const definition = functionAround(node);
  return definition !== undefined && isCalledUnderHandler(definition);
}

const isCalledUnderHandler: (definition: Node) => boolean = perNode((definition): boolean => {
  const uses = classOwning(definition)
    ? methodCallsNamed(definition.tree, nameOf(definition)).map(({ call }) => call)
    : (variableOf(definition.get("name"))?.reads ?? []);
  return uses.some((use) => isHandled(use, "ValueError") || isHandledByCaller(use));
}, false);
