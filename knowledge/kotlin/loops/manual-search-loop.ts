import { assignedBy, incrementedBy, isFreshAt } from "#kotlin/assignments";
import { callOf } from "#kotlin/calls";
import { declareInstead } from "#kotlin/editing";
import { operationOf, operatorOf, rangeOf } from "#kotlin/expressions";
import { indexedBy } from "#kotlin/index-loops";
import { JUMPS } from "#kotlin/kinds";
import { MAPS } from "#kotlin/library";
import { eachLoopsOf, lambdaFor, type EachLoop } from "#kotlin/loops";
import { negationOf } from "#kotlin/negation";
import { asReceiver } from "#kotlin/precedence";
import { isPure } from "#kotlin/purity";
import { bodyOf } from "#kotlin/structure";
import { hasType, typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

interface Search {
  /** The function that finds the first match, and the one that finds the last. */
  readonly names: readonly [first: string, last: string];
  /** What it gives when nothing matches. */
  readonly otherwise: string;
}

const ANY: Search = { names: ["any", "any"], otherwise: "false" };
const NONE: Search = { names: ["none", "none"], otherwise: "true" };
const ELEMENT: Search = { names: ["firstOrNull", "lastOrNull"], otherwise: "null" };
const POSITION: Search = { names: ["indexOfFirst", "indexOfLast"], otherwise: "-1" };

export default detect("function", {
  file({ tree }, report) {
    for (const loop of eachLoopsOf(tree)) {
      const [test, step, more] = loop.body;
      const counter = step && incrementedBy(step);
      if (!test?.is("if_expression") || test.part("else") || more || (step && !counter)) continue;
      const [[action, exit, extra], condition] = [bodyOf(test), test.get("condition")];
      if (
        !action ||
        !condition ||
        extra ||
        (exit && exit.text !== "break") ||
        loop.iterable.is("this_expression")
      )
        continue;
      // A counting loop allocates nothing, and a lambda on a range reads no better.
      if (rangeOf(loop.iterable) || operationOf(loop.iterable, "step")) continue;
      const returns = action.is("return_expression") && !action.get("label");
      const variable = assignedBy(action);
      if (!returns && !isFreshAt(variable, loop.node)) continue;
      // Rewriting only the last of several like searches would make them look different.
      if (
        returns &&
        loop.node.previous?.is("for_statement") &&
        loop.node.previous.has("return_expression")
      )
        continue;
      const { source, index } = withoutIndex(loop);
      const search = searchFor(
        action.get(returns ? "value" : "right")?.text,
        source.element,
        counter?.name.text ?? index,
      );
      const stops = returns || exit !== undefined;
      if (
        !search ||
        indexedBy(loop.iterable) ||
        condition.has(JUMPS) ||
        (!stops && !isPure(condition))
      )
        continue;
      const mentioned = condition.findAll("identifier").map(({ text }) => text);
      if (
        [variable?.name.text, counter?.name.text, index].some((it) => it && mentioned.includes(it))
      )
        continue;
      const fallback = returns
        ? loop.node.next?.is("return_expression") && loop.node.next.get("value")
        : variable?.value;
      const isExact = fallback && fallback.text === search.otherwise;
      if (!fallback || (!isExact && (search === ANY || search === NONE))) continue;
      if (mayBeIterator(loop.iterable)) continue;
      const isAll =
        search === NONE && ["!", "!=", "!in", "!is"].includes(operatorOf(condition) ?? "");
      const name = isAll ? "all" : search.names[stops ? 0 : 1];
      report(
        loop.header,
        `This loop searches ${quote(source.iterable)}. Use \`${name} { }\`.`,
        () => {
          if (
            !isExact ||
            counter ||
            (hasType(source.iterable, MAPS) && search !== ANY && search !== NONE)
          )
            return undefined;
          const code = `${asReceiver(source.iterable)}.${name} ${lambdaFor(source, isAll ? negationOf(condition) : condition.text)}`;
          const edits = variable
            ? declareInstead(variable, loop.node, code)
            : replace(spanOf(loop.node, loop.node.next as Node), `return ${code}`);
          return unsafeFix(`Use ${quote(name)}`, "the condition has no side effects", edits);
        },
      );
    }
  },
});

/** `for` takes an iterator or an enumeration too, and these have no `any` or `firstOrNull`. */
function mayBeIterator(iterable: Node): boolean {
  const name = typeOf(iterable)?.name;
  if (name) return /Iterator|Enumeration/.test(name);
  return /[iI]terator$|^(?:keys|elements|fields|fieldNames)$/.test(callOf(iterable)?.name ?? "");
}

function searchFor(
  result: string | undefined,
  element: string,
  index: string | undefined,
): Search | undefined {
  if (result === undefined) return undefined;
  return new Map([
    ["true", ANY],
    ["false", NONE],
    [element, ELEMENT],
    [index, POSITION],
  ]).get(result);
}

function withoutIndex(loop: EachLoop): { source: EachLoop; index?: string } {
  const call = callOf(loop.iterable);
  const [index, element] = loop.node.get("variable")?.childrenOfKind("variable_declaration") ?? [];
  if (call?.name !== "withIndex" || !call.receiver || !index || !element) return { source: loop };
  return { source: { ...loop, iterable: call.receiver, element: element.text }, index: index.text };
}
