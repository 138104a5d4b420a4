import { argumentsOf, calleeOf, methodCallOf, templateArgumentsOf } from "#cpp/calls";
import { hasUnknownIncludes } from "#cpp/files";
import { canComplete, mayNotReturn } from "#cpp/flow";
import {
  counterpartOf,
  fellowsNamed,
  functionsOf,
  isCoroutine,
  type FunctionInfo,
} from "#cpp/functions";
import { JUMPS, LOOPS } from "#cpp/kinds";
import { isUnevaluated } from "#cpp/pointer-uses";
import { directivesIn, macroCallAround } from "#cpp/preprocessor";
import { operatorOf } from "#cpp/structure";
import { templateParameterNamesOf } from "#cpp/templates";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const CONDITIONAL = new Set([
  ...LOOPS,
  ...words("if_statement switch_statement conditional_expression try_statement lambda_expression"),
]);

export default detect("function", {
  file({ tree }, report) {
    for (const info of functionsOf(tree)) {
      const { body, name } = info;
      if (!body || info.role !== "plain") continue;
      const call = body.findAll("call_expression").find((it) => ownCalleeOf(it) === name.text);
      if (!call || !isAlwaysReached(call, body) || !reachesItself(call, info)) continue;
      report(
        call,
        `${quote(name)} calls itself on every path, so it can never return. Add the case that stops it.`,
      );
    }
  },
});

/** The `run` of `run()` or `this->run()`. */
function ownCalleeOf(call: Node): string | undefined {
  const method = methodCallOf(call);
  if (!method) return calleeOf(call);
  const isOwn = method.receiver.is("this") && !call.get("function")?.has("qualified_identifier");
  return isOwn ? method.name : undefined;
}

function isAlwaysReached(call: Node, body: Node): boolean {
  for (let node = call; node !== body; node = node.parent as Node) {
    const isLazy = node.field === "right" && ["&&", "||"].includes(operatorOf(node.parent) ?? "");
    if (isLazy || (node.parent?.is(CONDITIONAL) && node.field !== "condition")) return false;
  }
  const earlier = body.children.filter(({ end }) => end <= call.start);
  const mayLeave = (it: Node): boolean =>
    it.has(JUMPS) ||
    it.findAll("expression_statement").some((inner) => !canComplete(inner) || mayNotReturn(inner));

  return (
    !earlier.some(mayLeave) &&
    !isCoroutine(body) &&
    !isUnevaluated(call) &&
    !macroCallAround(call) &&
    directivesIn(body).length === 0
  );
}

function reachesItself(call: Node, info: FunctionInfo): boolean {
  const { parameters, className, classNode, node } = info;
  if (className !== undefined && (!classNode || classNode.get("body")?.part("using_declaration")))
    return false;
  const isOverloaded = fellowsNamed(info, info.name.text).length > (counterpartOf(info) ? 2 : 1);
  const args = argumentsOf(call);
  if (
    isOverloaded ||
    args.length !== parameters.length ||
    node.closest("friend_declaration") ||
    node.has("using_declaration")
  )
    return false;
  const own = templateParameterNamesOf(node);
  const given = templateArgumentsOf(call).map(({ text }) => text);
  if (given.length > 0 && given.join() !== own.join()) return false;
  // Another type of argument may choose an overload from a header.
  return args.every((argument, index) => {
    const [actual, wanted] = [typeOf(argument), parameters[index]?.type];
    return (
      actual &&
      wanted &&
      actual.name === wanted.name &&
      actual.pointers === wanted.pointers &&
      actual.args.map((it) => it.name).join() === wanted.args.map((it) => it.name).join() &&
      (!wanted.isConst || actual.isConst || !hasUnknownIncludes(call.tree))
    );
  });
}
