import { accessOf, callOf, callsNamed } from "#kotlin/calls";
import { isDictated } from "#kotlin/classes";
import { lookupOf } from "#kotlin/collections";
import { operatorOf, unparenthesized } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { MAPS } from "#kotlin/library";
import { mayBeSmartCast } from "#kotlin/nullability";
import { declarationOf } from "#kotlin/scopes";
import { bodyOf, functionAround } from "#kotlin/structure";
import { hasType, typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const DIAGNOSTIC =
  /^(?:print(?:ln)?|log\w*|[dviwe]|debug|info|warn|trace|error|require\w*|check\w*|assert\w*|\w*(?:Exception|Error))$/;

export default detect("function", {
  file({ tree }, report) {
    for (const { node, nameNode, receiver, isSafe, args } of callsNamed(tree, "toString")) {
      if (!receiver || isSafe || args.length > 0 || isTestFile(tree)) continue;
      const value = unparenthesized(receiver);
      const isSafeChain = operatorOf(accessOf(value)) === "?.";
      if (!(isSafeChain || typeOf(value)?.isNullable) || isDiagnostic(node)) continue;
      // Code that takes anything at all shows a null as it shows any other value.
      if (typeOf(value)?.name === "Any" && !hasType(lookupOf(value)?.container, MAPS)) continue;
      const start = value.findAll("identifier")[0];
      if (
        mayBeSmartCast(value) ||
        (isSafeChain && start && mayBeSmartCast(start)) ||
        wasGivenValue(value) ||
        isNullableInNameOnly(value)
      )
        continue;
      const container = lookupOf(value)?.container;
      if (container && mayBeSmartCast(container)) continue;
      report(
        nameNode,
        `If ${quote(value)} is null, this gives the text "null". Use \`?.toString()\` with a fallback.`,
        () =>
          unsafeFix(
            "Use an empty string for null",
            "an empty string is the right fallback",
            replace({ start: receiver.end, end: node.end }, "?.toString().orEmpty()"),
          ),
      );
    }
  },
});

function isDiagnostic(text: Node): boolean {
  return (
    /^(?:toString|get(?:Localized)?Message)$/.test(functionAround(text)?.get("name")?.text ?? "") ||
    text.ancestors().some((it) => DIAGNOSTIC.test(callOf(it)?.name ?? ""))
  );
}

/** A local that is declared nullable, but starts with a value. */
function wasGivenValue(mention: Node): boolean {
  const variable = declarationOf(mention);
  return variable?.kind === "local" && typeOf(variable.value)?.isNullable === false;
}

/** A Java callback's parameter, or state that the function's opening `check` vouches for. */
function isNullableInNameOnly(mention: Node): boolean {
  const [variable, around] = [declarationOf(mention), functionAround(mention)];
  if (!variable || !around) return false;
  if (variable.kind === "property") return callOf(bodyOf(around)[0])?.name === "check";
  return (
    variable.kind === "parameter" &&
    isDictated(around) &&
    /^(?:on|before|after)[A-Z]/.test(around.get("name")?.text ?? "")
  );
}
