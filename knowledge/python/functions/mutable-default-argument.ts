import { storeInto } from "#python/bindings";
import { argumentOf, callTaking, definitionCalledBy, isCallTo } from "#python/calls";
import { usageOf } from "#python/changes";
import { classOwning, codeOf, decoratorsOf, parametersOf, type Parameter } from "#python/functions";
import { isConstant } from "#python/literals";
import { accessesByName } from "#python/outside-uses";
import { isLibraryModule } from "#python/program-shape";
import { variableOf } from "#python/scopes";
import { functionAround } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter, replace } from "#syntax/edits";
import { insertLinesBefore } from "#syntax/indentation";
import type { Node } from "#syntax/node";

const MUTABLE_DISPLAYS = [
  "list",
  "dictionary",
  "set",
  "list_comprehension",
  "dictionary_comprehension",
  "set_comprehension",
];
const CONSTRUCTORS = [
  "list",
  "dict",
  "set",
  "bytearray",
  "collections.deque",
  "collections.defaultdict",
  "collections.Counter",
  "collections.OrderedDict",
];
const SHARED_ON_PURPOSE = /^_|cache|memo/i;
const READ_ONLY_TYPE = /\b(?:Sequence|Mapping|Iterable|Collection|AbstractSet)\b/;
/** Web frameworks copy the defaults of a route. */
const ROUTE = /\.(?:get|post|put|patch|delete|route)$/;

export default detect("function", {
  function_definition(definition, report) {
    for (const parameter of parametersOf(definition)) {
      const { name, default: value, annotation } = parameter;
      if (!value || !(value.is(MUTABLE_DISPLAYS) || isCallTo(value, ...CONSTRUCTORS))) continue;
      if (SHARED_ON_PURPOSE.test(name.text) || READ_ONLY_TYPE.test(annotation?.text ?? ""))
        continue;
      if (value.tree.commentsNear(value).some((comment) => /shar|cach|static/i.test(comment.text)))
        continue;
      if (decoratorsOf(definition).some((it) => ROUTE.test(it)) || !isChangedOrKept(name)) continue;
      if (isPrivateState(definition, parameter)) continue;
      report(
        value,
        `Every call that leaves out ${quote(name)} gets this same object. Default to \`None\` and create it inside.`,
        () => createInside(definition, parameter, value),
      );
    }
  },
});

function isChangedOrKept(name: Node): boolean {
  const { reads = [], bindings = [] } = variableOf(name) ?? {};
  const replacement = bindings.find(({ kind }) => kind === "assignment")?.owner;
  return reads.some((read) => {
    if (replacement && read.start > replacement.start) return false;
    const store = read.field === "right" ? read.previous : undefined;
    const isKept =
      read.parent?.is("return_statement") || (store?.is("attribute") && mayChangeLater(store));
    return (
      isKept ||
      (read.field === "left" && read.parent?.is("augmented_assignment")) ||
      usageOf(read) === "mutated" ||
      isHandedToOwnCode(read)
    );
  });
}

/** A library is taken at its word when it never changes the attribute that keeps the value. */
function mayChangeLater(attribute: Node): boolean {
  const { tree } = attribute;
  if (!isLibraryModule(tree)) return true;
  const uses = accessesByName(tree).get(attribute.get("attribute")?.text ?? "") ?? [];
  return uses.some(
    (use) => storeInto(use)?.is("augmented_assignment") || usageOf(use) === "mutated",
  );
}

function isHandedToOwnCode(read: Node): boolean {
  const call = callTaking(read);
  return (
    call !== undefined && definitionCalledBy(call) !== undefined && !isLibraryModule(read.tree)
  );
}

/** An inner function whose callers never pass the parameter keeps its state there on purpose. */
function isPrivateState(definition: Node, { name, node }: Parameter): boolean {
  if (!functionAround(definition) || classOwning(definition)) return false;
  return (variableOf(definition.get("name"))?.reads ?? []).every(
    ({ field, parent }) => field !== "function" || !argumentOf(parent, node.index, name.text),
  );
}

function createInside(
  definition: Node,
  { name, annotation }: Parameter,
  value: Node,
): Fix | undefined {
  const [first] = codeOf(definition);
  // A name in the default could mean something else inside the function.
  const isSelfContained =
    isConstant(value) ||
    value
      .findAll("identifier")
      .every((it) => !variableOf(it) || variableOf(it)?.bindings[0]?.imported);
  if (!first || !isSelfContained || value.line !== value.endLine) return undefined;
  // A cell such as `calls[0] += 1` is there to last between calls.
  const isCounter = variableOf(name)?.reads.some(
    ({ parent, next }) =>
      next?.is("integer") && parent?.parent?.is("augmented_assignment") && storeInto(parent),
  );
  if (isCounter) return undefined;
  const needsOptional = annotation && !/None|Optional|Any|["']/.test(annotation.text);
  return unsafeFix(
    `Create ${quote(name)} on each call`,
    "no caller relies on the shared value",
    needsOptional ? insertAfter(annotation, " | None") : [],
    replace(value, "None"),
    insertLinesBefore(first, [`if ${name.text} is None:`, `\t${name.text} = ${value.text}`]),
  );
}
