// What a lambda is given, and when it runs.
import type { Node } from "#syntax/node";
import { callOf, callTaking, type Call } from "./calls";
import { parametersOf } from "./classes";
import { CLASSES, FUNCTIONS } from "./kinds";
import { INLINE_FUNCTIONS, LAZY_STEPS, RECEIVER_SCOPE_FUNCTIONS } from "./library";
import { hasModifier } from "./modifiers";
import { declarationOf, lookUp } from "./scopes";
import { functionAround } from "./structure";
import { typeOf } from "./types";

/** The lambda whose implicit parameter an `it` is. */
export function lambdaOfIt(name: Node): Node | undefined {
  if (name.text !== "it" || name.field === "member" || lookUp("it", name)) return undefined;
  return name.ancestors().find((lambda) => {
    if (!lambda.is("lambda_literal") || namesItsParameters(lambda)) return false;
    return !RECEIVER_SCOPE_FUNCTIONS.has(callTaking(lambda)?.name ?? "");
  });
}

function namesItsParameters({ parts }: Node): boolean {
  return parts[1]?.kind === "->" || parts[2]?.kind === "->";
}

/** Whether a lambda runs on the spot, as part of the code around it. */
export function isInlineLambda(lambda: Node): boolean {
  const call = callTaking(lambda);
  const parameter = parameterFilledBy(lambda);
  if (!parameter) return call !== undefined && INLINE_FUNCTIONS.has(call.name) && !isLazyStep(call);
  return (
    hasModifier(functionAround(parameter) ?? parameter, "inline") &&
    !parameter.previous?.is("parameter_modifiers")
  );
}

/** Whether a call only adds a step to a sequence, stream or flow. */
export function isLazyStep({ name, receiver }: Call): boolean {
  if (!LAZY_STEPS.has(name)) return false;
  const source = callOf(receiver);
  return (
    /^(?:Sequence|Stream|\w*Flow)$/.test(typeOf(receiver)?.name ?? "") ||
    (source !== undefined && (source.name === "stream" || isLazyStep(source)))
  );
}

/** The parameter that a lambda fills, where the function is declared in this file. */
export function parameterFilledBy(lambda: Node): Node | undefined {
  const target = declarationOf(callTaking(lambda)?.nameNode);
  if (target?.kind !== "function") return undefined;
  const parameters = parametersOf(target.owner);
  const argument = lambda.parent as Node;
  if (!argument.is("value_argument")) return parameters.at(-1);
  const label = argument.get("name")?.text;
  return label
    ? parameters.find((it) => it.get("name")?.text === label)
    : parameters[argument.index];
}

/** Whether a node is in a lambda, function or class within `area` that may run at another time. */
export function isDeferredIn(node: Node, area: Node): boolean {
  for (let around = node.parent; around && around !== area; around = around.parent) {
    if (
      around.is("lambda_literal")
        ? !isInlineLambda(around)
        : around.is(FUNCTIONS) || around.is(CLASSES)
    )
      return true;
  }
  return false;
}
