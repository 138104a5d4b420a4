import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { argumentsOf, calledNameOf, calleeOf } from "./calls";
import { hasAttribute } from "./declarations";
import { definitionOf } from "./functions";
import { FUNCTIONS, JUMPS, LOOPS } from "./kinds";
import { NEVER_RETURNING } from "./library";
import { mayBeMacro } from "./preprocessor";
import {
  bodyOf,
  conditionOf,
  expressionOf,
  findOwn,
  numberOf,
  operandsOf,
  operatorOf,
  statementsOf,
} from "./structure";
import { candidatesOf } from "./types";

/** Whether control can reach the end of these statements. Errs toward yes. */
export function canFallThrough(statements: readonly Node[]): boolean {
  const lastLabel = statements.findLastIndex((statement) => statement.is("labeled_statement"));
  return statements.slice(Math.max(0, lastLabel)).every(canComplete);
}

/** Whether control can go on to the next statement. Errs toward yes. */
export const canComplete: (statement: Node) => boolean = perNode((statement): boolean => {
  if (statement.is(LOOPS)) {
    if (jumpsOf(statement).length > 0 && (breaksOutOf(statement) || !isEndless(statement)))
      return true;
    return (
      !isEndless(statement) && (!statement.is("do_statement") || canFallThrough(bodyOf(statement)))
    );
  }
  switch (statement.kind) {
    case "compound_statement":
    case "else_clause":
    case "case_statement":
      return canFallThrough(statementsOf(statement));
    case "labeled_statement":
    case "attributed_statement":
      return canComplete(statement.children.at(-1) as Node);
    case "expression_statement":
      return !neverReturns(expressionOf(statement));
    case "if_statement": {
      const alternative = statement.get("alternative");
      return !alternative || canFallThrough(bodyOf(statement)) || canComplete(alternative);
    }
    case "switch_statement": {
      const cases = bodyOf(statement);
      return (
        !cases.some((it) => it.part("default")) ||
        breaksOutOf(statement) ||
        canComplete(cases.at(-1) as Node)
      );
    }
    case "try_statement":
      return [statement, ...statement.childrenOfKind("catch_clause")].some((it) =>
        canFallThrough(bodyOf(it)),
      );
    default:
      return !statement.is(JUMPS);
  }
}, true);

/**
 * Whether the node calls `exit`, `assert(false)`, a `[[noreturn]]` function or a macro named like
 * one, or writes to a log that ends the program.
 */
export function neverReturns(expression: Node | undefined): boolean {
  const call = streamOf(expression);
  if (!call?.is("call_expression")) return false;
  const callee = calleeOf(call) ?? "";
  if (NEVER_RETURNING.has(callee) || /UNREACHABLE|(?:^|_)(?:THROW|ABORT|FATAL|PANIC)$/.test(callee))
    return true;
  const [condition] = argumentsOf(call);
  if (UNCONDITIONAL_LOG.test(callee)) return /^Q?FATAL$/.test(condition?.text ?? "");
  if (/assert$/i.test(callee) && condition) return operandsOf(condition, "&&").some(isAlwaysFalse);
  return candidatesOf(call).some(({ node, body, classNode }) => {
    if (hasAttribute(node, "noreturn")) return true;
    return (
      body !== undefined &&
      !classNode &&
      findOwn(body, ["return_statement", "co_return_statement"]).length === 0 &&
      !canComplete(body)
    );
  });
}

/** Not `LOG_IF` or `LOG_EVERY_N`, nor `DLOG`, which release builds leave out. */
const UNCONDITIONAL_LOG = /(?:^|_)(?:P|SYS)?LOG$/;

/** The `out` of `out << a << b`. Any other expression is its own. */
function streamOf(expression: Node | undefined): Node | undefined {
  let stream = expression;
  while (operatorOf(stream) === "<<") stream = stream?.get("left");
  return stream;
}

function isAlwaysFalse(condition: Node): boolean {
  const isNegatedText =
    operatorOf(condition) === "!" && condition.children[0]?.is("string_literal");
  return condition.is("false") || numberOf(condition) === 0 || (isNegatedText ?? false);
}

/** `while (true)`, `while (1)` and `for (;;)`. */
export function isEndless(loop: Node): boolean {
  const condition = conditionOf(loop);
  return condition
    ? condition.is("true") || Boolean(numberOf(condition))
    : loop.is("for_statement");
}

/** The `break` and `continue` statements that belong to this loop or `switch`. */
export const jumpsOf = perNode((owner): readonly Node[] =>
  owner
    .findAll(["break_statement", "continue_statement"])
    .filter((jump) => targetOf(jump) === owner),
);

export function targetOf(jump: Node): Node | undefined {
  return jump.closest(
    jump.is("break_statement") ? [...LOOPS, "switch_statement"] : LOOPS,
    FUNCTIONS,
  );
}

export function breaksOutOf(owner: Node): boolean {
  return jumpsOf(owner).some((jump) => jump.is("break_statement"));
}

/** Whether a loop can end before its condition says so. */
export function canLeaveEarly(loop: Node): boolean {
  const exits = ["return_statement", "co_return_statement", "throw_statement", "goto_statement"];
  return (
    breaksOutOf(loop) ||
    findOwn(loop, exits).length > 0 ||
    findOwn(loop, "call_expression").some(neverReturns)
  );
}

const FAILURE_NAME =
  /(?:^|::|_)(?:throw|raise|die|fatal|fail|panic|abort|exit|quit|usage|bail|unreachable)|error$/i;

/** Whether a statement calls a macro, or a function that we cannot see and that is named like a failure. */
export function mayNotReturn(statement: Node | undefined): boolean {
  const call = expressionOf(statement);
  const name = call?.is("call_expression") ? call.get("function") : call;
  if (!call || !name) return false;
  if (name.is("identifier") && mayBeMacro(name)) return true;
  // Libraries differ on whether `LOG_FATAL << …` ends the program.
  const stream = streamOf(call);
  if (stream?.is("identifier") && /(?:^|_)FATAL$/.test(stream.text)) return true;
  const callee = calledNameOf(call);
  if (callee.startsWith("std::") || !FAILURE_NAME.test(callee)) return false;
  return !candidatesOf(call).some(({ body }) => body && canComplete(body));
}

/** Whether a statement calls a free function, other than the library's, whose body we cannot see. */
export function callsUnseenFunction(statement: Node | undefined): boolean {
  const call = expressionOf(statement);
  const callee = calleeOf(call);
  if (!call || !callee || callee.startsWith("std::")) return false;
  return !candidatesOf(call).some((it) => definitionOf(it));
}
