import {
  argumentsOf,
  calleeOf,
  callsTo,
  callTaking,
  definitionCalledBy,
  isCallTo,
  methodCallOf,
  methodCallsNamed,
} from "#python/calls";
import { isTestFile } from "#python/files";
import { canFallThrough } from "#python/flow";
import { classOwning, isDecorated, isGenerator, isPlaceholder, returnsOf } from "#python/functions";
import { variableOf } from "#python/scopes";
import {
  assignmentOf,
  bodyOf,
  expressionOf,
  statementOf,
  withParentheses,
} from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { sameCode } from "#syntax/similarity";

const IN_PLACE = words("sort reverse append extend insert remove clear add discard update");
const USERS =
  words(`assignment augmented_assignment binary_operator attribute subscript interpolation print_statement
  for_statement argument_list keyword_argument if_statement while_statement not_operator`);

export default detect("file", {
  file({ tree }, report) {
    const inPlace = methodCallsNamed(tree, ...IN_PLACE).filter(
      ({ call, receiver }) => isUsed(call) && isCollection(receiver, call),
    );
    const shuffles = callsTo(tree, "random.shuffle").filter(isUsed);
    const local = tree
      .ofKind("call")
      .filter((call) => isUsed(call) && !calleeOf(call) && callsProcedure(call));
    for (const call of [...inPlace.map((it) => it.call), ...shuffles, ...local]) {
      if (isCallTo(callTaking(call), "sys.exit", "exit", "SystemExit") || isTestFile(tree))
        continue;
      report(
        call,
        `${quote(call.get("function") ?? call)} returns nothing, so this value is always \`None\`.`,
        () => callAlone(call),
      );
    }
  },
});

/** Storing the call's own `None` back in the name must not hide what the name held. */
function isCollection(receiver: Node, call: Node): boolean {
  const [only, ...others] =
    variableOf(receiver)?.bindings.filter(({ value }) => value !== call) ?? [];
  const type = typeOf(receiver) ?? (others.length === 0 ? typeOf(only?.value) : undefined);
  return ["list", "set", "dict"].includes(type ?? "");
}

function isUsed(call: Node): boolean {
  return withParentheses(call).parent?.is(USERS) ?? false;
}

function callsProcedure(call: Node): boolean {
  const definition = definitionCalledBy(call);
  if (!definition || !returnsNothing(definition)) return false;
  // A subclass may override a method with one that does return something.
  return !classOwning(definition) || isCallTo(callTaking(call), "print");
}

const returnsNothing = perNode(
  (definition): boolean =>
    returnsOf(definition).every((it) => it.children.length === 0) &&
    !isDecorated(definition) &&
    !definition.part("async") &&
    !isGenerator(definition) &&
    !isPlaceholder(definition) &&
    canFallThrough(bodyOf(definition)),
);

function callAlone(call: Node): Fix | undefined {
  const whole = expressionOf(statementOf(call));
  const isPrinted =
    isCallTo(whole, "print") && argumentsOf(whole).length === 1 && callTaking(call) === whole;
  const isStoredBack =
    whole === call.parent && sameCode(assignmentOf(whole)?.target, methodCallOf(call)?.receiver);
  return whole && (isPrinted || isStoredBack)
    ? unsafeFix("Only make the call", "`None` was not wanted", replace(whole, call.text))
    : undefined;
}
