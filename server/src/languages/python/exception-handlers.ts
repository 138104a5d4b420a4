import type { Node } from "#syntax/node";
import { methodCallOf } from "./calls";
import { guardingTry } from "./flow";
import { nameOf } from "./functions";
import { DEFINITIONS, IMPORT_STATEMENTS } from "./kinds";
import { lookUp } from "./scopes";
import { bodyOf, expressionOf, functionAround, unparenthesized } from "./structure";

/** What stands between `except` and `as`. */
export function caughtBy(handler: Node): Node | undefined {
  const value = handler.get("value");
  return value?.is("as_pattern") ? value.children[0] : value;
}

/** The names that an `except` clause catches, without their modules. Empty for a bare one. */
export function typesCaughtBy(handler: Node): string[] {
  const caught = unparenthesized(caughtBy(handler));
  if (!caught) return [];
  return (caught.is("tuple") ? caught.children : [caught]).map(
    (type) => type.get("attribute")?.text ?? type.text,
  );
}

export function catchesEverything(handler: Node): boolean {
  const types = typesCaughtBy(handler);
  return (
    types.length === 0 ||
    types.some(
      (type) => (type === "Exception" || type === "BaseException") && !lookUp(type, handler),
    )
  );
}

/** The name after `as`. */
export function caughtNameOf(handler: Node): Node | undefined {
  return handler.get("value")?.get("alias")?.children[0];
}

/** Whether a `try` or `suppress` around the node, in the same function, stops this exception. */
export function isHandled(node: Node, type: string): boolean {
  for (let guard = guardingTry(node); guard; guard = guardingTry(guard)) {
    const handlers = guard.childrenOfKind("except_clause");
    if (handlers.some((it) => catchesEverything(it) || typesCaughtBy(it).includes(type)))
      return true;
  }
  return (
    node.closest("with_statement", DEFINITIONS)?.part("with_clause")?.text.includes(type) ?? false
  );
}

/** Whether a handler does nothing at all about the error. */
export function isSilentHandler(handler: Node): boolean {
  return bodyOf(handler).every(
    (it) => it.is(["pass_statement", "continue_statement"]) || expressionOf(it)?.is("ellipsis"),
  );
}

/** Whether a comment in or on a handler may give the reason for it. */
export function isExplainedHandler(handler: Node): boolean {
  const { tree } = handler;
  return (
    tree.commentsIn({
      start: tree.lines.startOf(handler.line - 1),
      end: tree.lines.startOf(handler.endLine + 1),
    }).length > 0
  );
}

const CLEAN_UP =
  /^_*(?:del|exit|aexit|close|clean_?up|shut_?down|tear_?down|finali[sz]e|dispose|destroy|quit|unlink|rmtree|kill|terminate|disconnect|flush)(?![a-z])/i;

/** Whether a handler guards clean-up or an optional import, where any failure is acceptable. */
export function isBestEffort(handler: Node): boolean {
  const attempt = bodyOf(handler.parent);
  const definition = functionAround(handler);
  return (
    (definition !== undefined && CLEAN_UP.test(nameOf(definition))) ||
    attempt.some((it) => it.is(IMPORT_STATEMENTS)) ||
    attempt.every((it) => CLEAN_UP.test(methodCallOf(expressionOf(it))?.name ?? ""))
  );
}
