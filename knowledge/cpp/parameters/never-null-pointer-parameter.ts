import { pointeeOf } from "#cpp/element-types";
import { definedFunctionsOf, functionsOf, type FunctionInfo, type Parameter } from "#cpp/functions";
import { isObscured } from "#cpp/scopes";
import { isCalledFromOutside, isNamedAsValue } from "#cpp/signatures";
import { isArithmetic } from "#cpp/spelled-types";
import { operatorOf } from "#cpp/structure";
import { hasHiddenCode } from "#cpp/unseen-code";
import { isLikelyVirtual, mayBeVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { quoteAll } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import type { Tree } from "#syntax/tree";

const BRANCHING = words(
  "if_statement switch_statement conditional_expression for_statement for_range_loop while_statement lambda_expression catch_clause",
);

export default detect("function", {
  file({ tree }, report) {
    const allowsMutable = !passesOutputsByPointer(tree);
    for (const info of definedFunctionsOf(tree)) {
      const candidates = info.parameters.filter(
        (it) => (allowsMutable || it.type?.isConst) && isAlwaysFollowed(it, info),
      );
      const [first] = candidates;
      if (!first || isCalledFromOutside(info) || isNamedAsValue(info) || hasHiddenCode(info.node))
        continue;
      if (isArithmetic(pointeeOf(first.type)) ? isLikelyVirtual(info) : mayBeVirtual(info))
        continue;
      report(
        first.node,
        `${quoteAll(candidates.map((it) => it.declaration?.name ?? it.node))} must never be null. A reference would say so.`,
      );
    }
  },
});

function isAlwaysFollowed(
  { type, declaration, default: fallback }: Parameter,
  { node }: FunctionInfo,
): boolean {
  if (
    type?.pointers !== 1 ||
    type.reference ||
    fallback ||
    /^(?:void|function|char|wchar_t|Q[A-Z]\w*)$/.test(type.name)
  )
    return false;
  const [first] = declaration?.references ?? [];
  const isFollowed = ({ parent }: Node): boolean =>
    operatorOf(parent) === "->" ||
    (parent?.is("pointer_expression") === true && operatorOf(parent) === "*");
  if (!first || !declaration?.references.every(isFollowed) || isObscured(declaration)) return false;
  const branch = first.closest(BRANCHING, "function_definition");
  const isReached =
    !branch ||
    (branch.get("condition")?.contains(first) === true &&
      !branch.closest(BRANCHING, "function_definition"));
  return isReached && !node.findAll("return_statement").some(({ end }) => end <= first.start);
}

/** The file uses references, but only ever const ones. */
function passesOutputsByPointer(tree: Tree): boolean {
  const references = functionsOf(tree)
    .flatMap(({ parameters }) => parameters)
    .filter(({ type }) => type?.reference === "&");
  return references.length > 0 && references.every(({ type }) => type?.isConst);
}
