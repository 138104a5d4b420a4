import { argumentsOf, callTaking, isAlgorithmCall } from "#cpp/calls";
import { usageOf } from "#cpp/changes";
import { couldBeConst, goesToUnknownCode, isOnlyRead, looksChangedInPlace } from "#cpp/constness";
import { isWorthAReference } from "#cpp/copy-costs";
import type { Declaration } from "#cpp/declarations";
import {
  counterpartOf,
  definitionOf,
  functionsOf,
  isCoroutine,
  parametersOf,
  type FunctionInfo,
  type Parameter,
} from "#cpp/functions";
import { STRINGS } from "#cpp/library";
import { changesPossibleAlias, movableLastUseOf } from "#cpp/needless-copies";
import { asConstReference, editParameter } from "#cpp/parameter-editing";
import { isObscured } from "#cpp/scopes";
import { allCallsOf, isCallback, isCalledFromOutside } from "#cpp/signatures";
import { specialMemberOf } from "#cpp/special-members";
import { isOneOf, type Type } from "#cpp/spelled-types";
import { isInLoop } from "#cpp/structure";
import { isTemporary } from "#cpp/temporaries";
import { candidatesOf } from "#cpp/types";
import { mayBeVirtual, seemsVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    for (const info of functionsOf(tree)) {
      if (info.role === "macro" || (!info.body && info.ending)) continue;
      info.parameters.forEach((parameter, index) => {
        if (!isCopiedForNothing(parameter, info.node) || mustKeepSignature(info)) return;
        if ((!info.body && definitionOf(info)) || getsOnlyTemporaries(info, index)) return;
        report(parameter.node, messageFor(parameter), () =>
          unsafeFix(
            "Take a const reference",
            "the argument does not change during the call",
            mayBeVirtual(info) || !isSurelyOnlyRead(parameter)
              ? undefined
              : editParameter(info, index, asConstReference),
          ),
        );
      });
    }
  },
  lambda_expression(lambda, report) {
    if (!isAlgorithmCall(callTaking(lambda))) return;
    for (const parameter of parametersOf(lambda).filter((it) => isCopiedForNothing(it, lambda))) {
      report(parameter.node, messageFor(parameter), () =>
        unsafeFix(
          "Take a const reference",
          "the argument does not change during the call",
          isSurelyOnlyRead(parameter) ? asConstReference(parameter.node) : undefined,
        ),
      );
    }
  },
});

function messageFor({ declaration, node }: Parameter): string {
  return `${quote(declaration?.name ?? node)} is copied on every call but only read. Take it by const reference.`;
}

function isCopiedForNothing({ type, declaration, node }: Parameter, owner: Node): boolean {
  if (
    !type ||
    !declaration ||
    !isWorthAReference(type) ||
    node.is("variadic_parameter_declaration")
  )
    return false;
  // Whatever the body does, it can neither change nor move a const copy.
  if (!owner.get("body")) return type.isConst && owner.parent?.is("compound_statement") === false;
  const last = declaration.references.at(-1);
  if (
    !last ||
    (!type.isConst &&
      (!seemsOnlyRead(declaration, type) || movableLastUseOf(declaration) || goesToSink(last)))
  )
    return false;
  return (
    !last.parent?.is("return_statement") &&
    !isCoroutine(owner) &&
    !changesPossibleAlias(owner, type)
  );
}

/** The callee takes it by value and keeps it, so it wants a `std::move` and not a reference. */
function goesToSink(use: Node): boolean {
  const call = callTaking(use);
  return (call ? candidatesOf(call) : []).some((callee) => {
    const { type, declaration } = definitionOf(callee)?.parameters[use.index] ?? {};
    return !type?.reference && declaration?.references.some((it) => usageOf(it) === "moved");
  });
}

/** A temporary is built in the parameter's place, so nothing is copied. */
function getsOnlyTemporaries(info: FunctionInfo, index: number): boolean {
  const calls = allCallsOf(info) ?? [];
  const fallback =
    info.parameters[index]?.default ?? counterpartOf(info)?.parameters[index]?.default;
  return (
    calls.length > 0 && calls.every((call) => isTemporary(argumentsOf(call)[index] ?? fallback))
  );
}

function isSurelyOnlyRead({ type, declaration }: Parameter): boolean {
  return declaration !== undefined && (type?.isConst || isOnlyRead(declaration));
}

/** Unknown code is not changing a string that nobody looks at afterwards. */
function seemsOnlyRead(parameter: Declaration, type: Type): boolean {
  // `return` moves a parameter, where it would have to copy from a reference.
  if (parameter.references.some(({ parent }) => parent?.is("return_statement"))) return false;
  const last = parameter.references.at(-1) as Node;
  if (
    !isOneOf(type, STRINGS) ||
    !goesToUnknownCode(last) ||
    isInLoop(last) ||
    looksChangedInPlace(last)
  )
    return isOnlyRead(parameter);
  return (
    !isObscured(parameter) && parameter.references.every((use) => use === last || couldBeConst(use))
  );
}

/** A method whose class is out of sight is still worth a word, unless it looks like an override. */
function mustKeepSignature(info: FunctionInfo): boolean {
  if (isCalledFromOutside(info) || isCallback(info) || specialMemberOf(info) === "copy-assignment")
    return true;
  return seemsVirtual(info);
}
