import { storeInto } from "#python/bindings";
import {
  argumentsOf,
  calleeOf,
  callTaking,
  definitionCalledBy,
  isCallTo,
  methodCallOf,
} from "#python/calls";
import { isTestFile } from "#python/files";
import { guardingTry } from "#python/flow";
import {
  isDecorated,
  isPlaceholder,
  nameOf,
  parametersOf,
  returnsComputedValue,
} from "#python/functions";
import { DEFINITIONS, DISPLAYS, IMPORT_STATEMENTS, LOOPS } from "#python/kinds";
import { isNotebook } from "#python/program-shape";
import { isPure, isPureCall } from "#python/purity";
import { soleValueOf, variableOf } from "#python/scopes";
import { expressionOf, functionAround, operatorOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { occurrencesOf } from "#syntax/similarity";

const FUNCTIONS_OF_VALUE = words(
  "sorted reversed abs round min max sum str re.sub os.path.join os.path.abspath os.path.normpath math.sqrt math.floor math.ceil",
);
const STRING_METHODS = words(
  "strip lstrip rstrip upper casefold capitalize swapcase removeprefix removesuffix zfill splitlines",
);
/** Other objects have methods of these names that do act. */
const AMBIGUOUS_METHODS = words("lower title replace split join format center");

export default detect("function", {
  expression_statement(statement, report) {
    const call = expressionOf(statement);
    const isComparison = call?.kind === "comparison_operator" && operatorOf(call) === "==";
    if (!call || !(isComparison || (call.kind === "call" && isOnlyAValue(call, statement)))) return;
    if (isComparison && (isNotebook(call.tree) || call.closest("with_statement", DEFINITIONS)))
      return;
    const isShown =
      statement.parent?.is("module") &&
      !statement.next &&
      !statement.tree.source.path?.endsWith(".py");
    if (isShown || guardingTry(statement) || isTestFile(statement.tree) || isTimed(statement))
      return;
    if (
      statement.tree
        .commentsNear(statement)
        .some(({ text }) => /rais|check|valid|warm|cache|trigger|force/i.test(text))
    )
      return;
    const advice = isComparison
      ? "To assign, write a single `=`."
      : "Assign it, or delete the call.";
    report(call, `The result of ${quote(call)} is thrown away. ${advice}`);
  },
});

function isOnlyAValue(call: Node, statement: Node): boolean {
  if (FUNCTIONS_OF_VALUE.has(calleeOf(call) ?? "")) return argumentsOf(call).every(isPure);
  const method = methodCallOf(call);
  if (method)
    return (
      (STRING_METHODS.has(method.name) && isText(method.receiver)) ||
      (AMBIGUOUS_METHODS.has(method.name) && typeOf(method.receiver) === "str")
    );
  const definition = definitionCalledBy(call);
  if (!definition || !returnsValue(definition)) return false;
  const isRepeated =
    statement.next?.is("expression_statement") &&
    occurrencesOf(call, statement.next).some((it) => !it.parent?.is("expression_statement"));
  return (
    argumentsOf(call).every(isPure) &&
    (hasNoEffect(definition) ||
      (isRepeated === true && !/read|next|pop|get|skip/.test(nameOf(definition))))
  );
}

/** A class for editable text may well have a `strip` or an `upper` that works in place. */
function isText(receiver: Node): boolean {
  const type = typeOf(receiver);
  if (type) return type === "str" || type === "bytes";
  const [first] = variableOf(receiver)?.writes ?? [];
  return first !== undefined && isTreatedAsText(first);
}

/** Read from a file, parsed as a number, or compared with a literal. */
const isTreatedAsText = perNode((name): boolean => {
  const { bindings = [], reads = [] } = variableOf(name) ?? {};
  const isRead = bindings.some(({ kind, owner, value }) => {
    const source = kind === "for" ? owner.get("right") : value;
    return typeOf(source) === "file" || /^read(?:lines?)?$/.test(methodCallOf(source)?.name ?? "");
  });
  return (
    isRead ||
    reads.some(
      (read) =>
        isCallTo(callTaking(read), "int", "float") ||
        (/^[=!]=$/.test(operatorOf(read.parent) ?? "") && read.next?.is("string")),
    )
  );
});

const returnsValue = perNode(
  (definition): boolean =>
    !isDecorated(definition) && !isPlaceholder(definition) && returnsComputedValue(definition),
);

const hasNoEffect = perNode((definition): boolean => {
  if (
    definition.has([
      "raise_statement",
      "assert_statement",
      "global_statement",
      "nonlocal_statement",
      "print_statement",
      "delete_statement",
      "with_statement",
      "await",
      "yield",
      ...IMPORT_STATEMENTS,
    ])
  )
    return false;
  const isOwn = (name: Node | undefined): boolean =>
    soleValueOf(name)?.is(DISPLAYS) === true && variableOf(name)?.scope.node === definition;
  const stores = definition.findAll(["attribute", "subscript"]).filter(storeInto);
  const updatesArgument = parametersOf(definition).some(({ name }) =>
    variableOf(name)?.bindings.some(({ kind }) => kind === "augmented"),
  );
  return (
    !updatesArgument &&
    stores.every((it) => isOwn(it.children[0])) &&
    definition
      .findAll("call")
      .every(
        (call) =>
          (isPureCall(call) && !isCallTo(call, "int", "float", "getattr")) ||
          isOwn(methodCallOf(call)?.receiver) ||
          definitionCalledBy(call) === definition,
      )
  );
});

function isTimed(statement: Node): boolean {
  const timed = statement.closest(LOOPS, DEFINITIONS) ?? statement;
  const neighbours = [timed.previous, timed.next].filter((it) => it?.is("expression_statement"));
  const definition = functionAround(statement);
  return (
    neighbours.some((it) => /time|perf_counter|clock|now\(/.test(it?.text ?? "")) ||
    (definition !== undefined && /bench|time|profil|test/.test(nameOf(definition)))
  );
}
