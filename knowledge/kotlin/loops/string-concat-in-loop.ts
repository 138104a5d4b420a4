import { isFreshAt } from "#kotlin/assignments";
import { endsInJump } from "#kotlin/branches";
import { memberOn } from "#kotlin/calls";
import { suspendContextOf } from "#kotlin/coroutines";
import { declareInstead } from "#kotlin/editing";
import { operationOf, operatorOf } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { JUMPS, STATEMENT_LISTS, STRINGS } from "#kotlin/kinds";
import { MAPS } from "#kotlin/library";
import { eachLoopsOf, isIterable, isShortLoop, lambdaFor, repeaterAround } from "#kotlin/loops";
import { asReceiver } from "#kotlin/precedence";
import { isPure } from "#kotlin/purity";
import { declarationOf, writesOf, type Declaration } from "#kotlin/scopes";
import { hasType } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";

export default detect("function", {
  assignment(append, report) {
    const target = append.get("left");
    if (!target?.is("identifier") || !isAppend(append, target)) return;
    const loop = repeaterAround(append);
    const text = loop && declarationOf(target);
    if (
      !loop ||
      !text?.isVar ||
      !hasType(target, "String") ||
      loop.contains(text.owner) ||
      isShortLoop(loop) ||
      isTestFile(loop.tree)
    )
      return;
    const writes = writesOf(text);
    if (writes[firstIndexWhere(writes, ({ start }) => start >= loop.start)] !== target) return;
    if (
      endsInJump(append.next ? (append.parent?.children ?? []) : []) ||
      !loop.within(text.references).every(isPartOfAppend)
    )
      return;
    report(
      target,
      `${quote(target)} is copied whole on every pass. Use \`joinToString\` or \`buildString\`.`,
      () => joinOnce(text, loop, append),
    );
  },
});

function isAppend(assignment: Node, target: Node): boolean {
  if (operatorOf(assignment) !== "=") return operatorOf(assignment) === "+=";
  let first = assignment.get("right");
  while (first && operatorOf(first) === "+") first = first.get("left");
  if (first?.is(STRINGS)) first = first.children[0]?.children[0];
  return first !== assignment.get("right") && first?.text === target.text;
}

function isPartOfAppend(mention: Node): boolean {
  const assignment = mention.closest("assignment", STATEMENT_LISTS);
  const isEmptinessTest = /^(?:isEmpty|isNotEmpty|length)$/.test(memberOn(mention) ?? "");
  return (
    isEmptinessTest ||
    (assignment?.get("left")?.text === mention.text && isAppend(assignment, mention))
  );
}

function joinOnce(text: Declaration, node: Node, append: Node): Fix | undefined {
  const loop = eachLoopsOf(node.tree).find((it) => it.node === node);
  const piece = operationOf(append, "+=")?.right;
  if (
    !loop ||
    !piece ||
    loop.body.length > 1 ||
    loop.body[0] !== append ||
    text.value?.text !== '""' ||
    !isFreshAt(text, node)
  )
    return undefined;
  if (
    !hasType(piece, "String") ||
    piece.containsAny(text.references) ||
    piece.has(JUMPS) ||
    !isIterable(loop.iterable) ||
    hasType(loop.iterable, MAPS) ||
    hasType(loop.iterable, "String")
  )
    return undefined;
  // The lambda of `joinToString` is not inlined, so it cannot suspend.
  if (suspendContextOf(node) && !isPure(piece)) return undefined;
  return unsafeFix(
    "Use `joinToString`",
    "the pieces can be computed in a lambda",
    declareInstead(
      text,
      node,
      `${asReceiver(loop.iterable)}.joinToString("") ${lambdaFor(loop, piece.text)}`,
    ),
  );
}
