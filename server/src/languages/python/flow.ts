import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { calleeOf, definitionCalledBy } from "./calls";
import { isDecorated, isGenerator, isPlaceholder, returnsOf } from "./functions";
import { JUMPS, LOOPS } from "./kinds";
import { NEVER_RETURNING } from "./library";
import { numberOf } from "./literals";
import { bodyOf, branchesOf, expressionOf, findOwn, unparenthesized } from "./structure";

/** Whether control can reach the end of these statements. Errs toward yes. */
export function canFallThrough(statements: readonly Node[]): boolean {
  return statements.every(canComplete);
}

/** Whether control can go on to the next statement. Errs toward yes. */
export const canComplete: (statement: Node) => boolean = perNode((statement): boolean => {
  switch (statement.kind) {
    case "expression_statement":
      return !neverReturns(expressionOf(statement));
    case "assert_statement":
      return !statement.children[0]?.is("false") && numberOf(statement.children[0]) !== 0;
    case "if_statement":
      return (
        !statement.part("else_clause") ||
        branchesOf(statement).some(({ body }) => canFallThrough(body))
      );
    case "for_statement":
    case "while_statement":
      if (breaksOf(statement).length > 0) return true;
      return !isEndless(statement) && canFallThrough(bodyOf(statement.get("alternative")));
    case "try_statement":
      return canCompleteTry(statement);
    case "with_statement":
      // The context manager may swallow an exception, but it cannot undo a jump.
      return canFallThrough(bodyOf(statement)) || maySwallowExceptions(statement);
    case "match_statement":
      return (
        !bodyOf(statement).some(isCatchAllCase) ||
        bodyOf(statement).some((clause) => canFallThrough(bodyOf(clause)))
      );
    default:
      return !statement.is(JUMPS);
  }
}, true);

function canCompleteTry(statement: Node): boolean {
  if (!canFallThrough(bodyOf(statement.part("finally_clause")))) return false;
  if (canFallThrough([...bodyOf(statement), ...bodyOf(statement.part("else_clause"))])) return true;
  return statement.childrenOfKind("except_clause").some((clause) => canFallThrough(bodyOf(clause)));
}

function maySwallowExceptions(statement: Node): boolean {
  const managers = statement.part("with_clause")?.text ?? "";
  return (
    /suppress|raises|catch|ignor/i.test(managers) ||
    !statement.has(["return_statement", "break_statement", "continue_statement"])
  );
}

function isCatchAllCase(clause: Node): boolean {
  return !clause.get("guard") && /^[a-z_]\w*$/.test(clause.part("case_pattern")?.text ?? "");
}

/** Whether the node calls `sys.exit` or the like, or a function of this file that only raises. */
function neverReturns(call: Node | undefined): boolean {
  if (!call?.is("call")) return false;
  if (NEVER_RETURNING.has(calleeOf(call) ?? "")) return true;
  const definition = definitionCalledBy(call);
  if (!definition || definition.part("async")) return false;
  if (/\b(NoReturn|Never)$/.test(definition.get("return_type")?.text ?? "")) return true;
  // A method may be overridden, and a decorator may catch.
  if (isDecorated(definition) || call.get("function")?.is("attribute")) return false;
  if (returnsOf(definition).length > 0 || isGenerator(definition) || isPlaceholder(definition))
    return false;
  return !canFallThrough(bodyOf(definition));
}

/** `while True:` and `while 1:`. */
export function isEndless(loop: Node): boolean {
  const condition = unparenthesized(loop.get("condition"));
  return condition !== undefined && (condition.is("true") || Boolean(numberOf(condition)));
}

/** The `break` and `continue` statements that belong to this loop. */
export const jumpsOf = perNode((loop): readonly Node[] =>
  loop
    .findAll(["break_statement", "continue_statement"])
    .filter((jump) => loopLeftBy(jump) === loop),
);

export function breaksOf(loop: Node): Node[] {
  return jumpsOf(loop).filter((jump) => jump.is("break_statement"));
}

export function continuesOf(loop: Node): Node[] {
  return jumpsOf(loop).filter((jump) => jump.is("continue_statement"));
}

export function loopLeftBy(jump: Node): Node | undefined {
  let inner = jump;
  while (inner.parent && !(inner.parent.is(LOOPS) && inner.field === "body")) inner = inner.parent;
  return inner.parent;
}

/** Whether a loop can end before its last pass, by `break`, `return` or `raise`. */
export function canLeaveEarly(loop: Node): boolean {
  if (breaksOf(loop).length > 0) return true;
  return findOwn(loop, ["return_statement", "raise_statement"]).length > 0;
}

/** The `try` statement, in the same function, whose handlers would see an exception from here. */
export function guardingTry(node: Node): Node | undefined {
  for (let inner = node; inner.parent && !inner.is("function_definition"); inner = inner.parent) {
    const isGuarded = inner.field === "body" && inner.parent.is("try_statement");
    if (isGuarded && inner.parent.part("except_clause")) return inner.parent;
  }
  return undefined;
}
