import { hasComments } from "#python/editing";
import {
  codeOf,
  docstringOf,
  isDecorated,
  methodsOf,
  nameOf,
  parametersOf,
  type Parameter,
} from "#python/functions";
import { importFor } from "#python/imports";
import { SCALAR_LITERALS } from "#python/kinds";
import { isPure } from "#python/purity";
import { scopeOpenedBy } from "#python/scopes";
import { assignmentOf } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { insertLinesBefore, linesAt } from "#syntax/indentation";
import type { Node } from "#syntax/node";

const FEW_METHODS = 4;

export default detect("function", {
  class_definition(definition, report) {
    const methods = methodsOf(definition);
    const init = methods.find((method) => nameOf(method) === "__init__");
    if (!init || methods.length > FEW_METHODS + 1 || isDecorated(definition)) return;
    if (definition.get("superclasses")?.children.some(({ text }) => text !== "object")) return;
    const [self, ...fields] = parametersOf(init);
    if (
      !self ||
      fields.length < 2 ||
      fields.some(({ stars }) => stars) ||
      scopeOpenedBy(definition).variables.has("__slots__")
    )
      return;
    const stores = codeOf(init).map(assignmentOf);
    if (
      !stores.every(
        (store) => store?.target.get("object")?.text === self.name.text && isPure(store.value),
      )
    )
      return;
    const attributes = fields.map(
      ({ name }) =>
        stores.find((store) => store?.value.text === name.text)?.target.get("attribute")?.text,
    );
    if (attributes.some((it) => !it || it.startsWith("_")) || stores.length > 2 * fields.length)
      return;
    const isExactCopy =
      stores.length === fields.length &&
      fields.every(({ name }, index) => name.text === attributes[index]);
    report(
      init.get("name") as Node,
      `This only copies its parameters. Make ${quote(nameOf(definition))} a \`@dataclass\`.`,
      () => (isExactCopy ? toDataclass(definition, init, fields) : undefined),
    );
  },
});

function toDataclass(definition: Node, init: Node, fields: readonly Parameter[]): Fix | undefined {
  const isPlain = fields.every(
    ({ node, annotation, default: value }) =>
      annotation && node.line === node.endLine && (!value || value.is(SCALAR_LITERALS)),
  );
  const hasOtherFields =
    codeOf(definition).some((statement) => statement.is("expression_statement")) ||
    methodsOf(definition).some((method) => fields.some(({ name }) => name.text === nameOf(method)));
  if (
    !isPlain ||
    hasOtherFields ||
    docstringOf(init) ||
    isDecorated(init) ||
    init.has(["keyword_separator", "positional_separator"])
  )
    return undefined;
  const imported = importFor(definition, "dataclasses", "dataclass", "from");
  if (!imported || hasComments(init)) return undefined;
  // Without `eq=False`, instances could no longer be put in a set or used as keys.
  return unsafeFix(
    "Make it a dataclass",
    "the new `repr` suits you",
    imported.edits,
    insertLinesBefore(definition, [`@${imported.name}(eq=False)`]),
    replace(
      init,
      linesAt(
        init,
        fields.map(({ node }) => node.text),
      ),
    ),
  );
}
