import { isElementSizeOf, sizeofOperandOf } from "#cpp/array-bounds";
import { argumentsOf, calledNameOf, callTaking, isCallTo } from "#cpp/calls";
import { withoutCasts } from "#cpp/casts";
import { layersOf } from "#cpp/declarations";
import { pointeeOf } from "#cpp/element-types";
import { receiverOfValue } from "#cpp/given-values";
import { variableOf } from "#cpp/scopes";
import { isArray, isPointer } from "#cpp/spelled-types";
import { operatorOf, withParentheses } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { occurrencesOf, sameCode } from "#syntax/similarity";

const TAKES_BYTE_COUNT =
  /^(?:std::)?(?:mem(?:set|cpy|move|cmp)|strn(?:cpy|cat|cmp)|fgets|snprintf|f?read|f?write|recv|send|bzero|getline)$/;

export default detect("statement", {
  sizeof_expression(size, report) {
    const pointer = sizeofOperandOf(size);
    const type = typeOf(pointer);
    const isDecayed =
      isArray(type) && variableOf(pointer)?.kind === "parameter" && !type?.reference;
    if (
      !pointer ||
      !(isDecayed || isPointer(type)) ||
      layersOf(variableOf(pointer)?.declarator).some((it) => it.is("parenthesized_declarator"))
    )
      return;
    const user = withParentheses(size).parent as Node;
    const isLength = operatorOf(user) === "/" && isElementSizeOf(pointer, user.get("right"));
    const call = callTaking(operatorOf(user) === "-" ? user : withParentheses(size));
    const isByteCount =
      TAKES_BYTE_COUNT.test(calledNameOf(call)) &&
      !isPointer(pointeeOf(type)) &&
      argumentsOf(call).some((it) => sameCode(withoutCasts(it), pointer));
    const isLimit =
      operatorOf(user) === "<" &&
      user.field === "condition" &&
      user.parent?.is("for_statement") === true &&
      isIndexedIn(pointer, user.parent);
    const isOwnAllocation =
      isCallTo(call, "std::malloc") &&
      !isPointer(pointeeOf(type)) &&
      call &&
      sameCode(receiverOfValue(call), pointer);
    if (isLength || isByteCount || isLimit || isOwnAllocation)
      report(
        size,
        `${quote(pointer)} is a pointer here, so this is the size of a pointer and not of the data. Pass the length along, or use a container.`,
      );
  },
});

function isIndexedIn(pointer: Node, loop: Node): boolean {
  return occurrencesOf(pointer, loop).some((it) => it.parent?.is("subscript_expression"));
}
