// What a function tests or asserts.
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { codeHash } from "#syntax/similarity";
import { calleeOf } from "./calls";
import { operationOf } from "./operations";
import { conditionOf, statementOf } from "./structure";

/** Whether the function has tested or asserted something about `subject` before it gets to `place`. */
export function isTestedBefore(subject: Node, place: Node): boolean {
  const area = place.closest("function_definition");
  const first = area && firstTestsIn(area).get(codeHash(subject));
  return first !== undefined && first < place.start;
}

/** By the hash of each piece of code in a test, where the first such test ends. */
const firstTestsIn = perNode((area) => {
  const ends = new Map<number, number>();
  const conditions = area
    .findAll(["if_statement", "while_statement", "conditional_expression"])
    .flatMap((it) => conditionOf(it) ?? []);
  const guards = area
    .findAll("binary_expression")
    .flatMap((it) => operationOf(it, "&&", "||")?.left ?? []);
  const assertions = area
    .findAll("call_expression")
    .filter((it) => /assert|check|expect|require/i.test(calleeOf(it) ?? ""));
  for (const test of [...conditions, ...guards, ...assertions]) {
    for (const part of test.findAll([
      "identifier",
      "field_expression",
      "subscript_expression",
      "call_expression",
    ])) {
      ends.set(codeHash(part), Math.min(test.end, ends.get(codeHash(part)) ?? Infinity));
    }
  }
  return ends;
});

/** Whether a node's statement calls `assert`, or something that is named like it. */
export function isInAssertion(node: Node): boolean {
  return /assert/i.test(statementOf(node).children[0]?.get("function")?.text ?? "");
}
