import { accessOf, classInfoOf, hasHiddenMembers } from "#cpp/classes";
import { hasSpecifier, type Declaration } from "#cpp/declarations";
import { isHeader } from "#cpp/files";
import {
  definesMain,
  definitionOf,
  functionInfoOf,
  functionsNamed,
  type FunctionInfo,
} from "#cpp/functions";
import { CLASSES } from "#cpp/kinds";
import { STRINGS } from "#cpp/library";
import {
  hasMacroBefore,
  isAtNamespaceScope,
  isInExternC,
  isInUnnamedNamespace,
} from "#cpp/namespace-scope";
import {
  includesOf,
  isConditional,
  isMentionedOutOfSight,
  mayBeMacro,
  pastesTokens,
} from "#cpp/preprocessor";
import { isPure } from "#cpp/purity";
import { declarationsOf } from "#cpp/scopes";
import { isArithmetic, isOneOf, isScalar } from "#cpp/spelled-types";
import { standardHeaderOf } from "#cpp/standard-headers";
import { functionAround } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { mayBeVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { removeLines } from "#syntax/edits";
import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy, words } from "#syntax/search";

const FOUND_BY_LIBRARIES =
  /^(?:main|swap|begin|end|get|hash_value|qHash|PrintTo|to_json|from_json|format_as|tag_invoke|make_error_code|serialize|Absl\w+)$/;
const DECLARES_NOTHING_OF_OURS = /^(?:stdafx|pch|bits\/stdc\+\+)\.h$/;
const CHECKED = words("function field global");
const KEPT_FOR_LAYOUT = /pad|reserved|unused|dummy|align|spare/i;

export default detect("file", {
  file({ tree }, report) {
    if (pastesTokens(tree)) return;
    if (includesOf(tree).some(({ header }) => /\.(?:inc|inl|ipp|tpp|def|moc|cc|cpp)$/.test(header)))
      return;
    const isWholeProgram =
      includesOf(tree).every(
        (it) => standardHeaderOf(it) ?? DECLARES_NOTHING_OF_OURS.test(it.header),
      ) && definesMain(tree);
    for (const declaration of declarationsOf(tree)) {
      const { kind, name, owner, references } = declaration;
      if (!CHECKED.has(kind) || references.length > 0) continue;
      const isMember = declaration.scope.is("field_declaration_list");
      if (
        kind === "global"
          ? !isWholeProgram || !isPlainGlobal(declaration)
          : !(isMember
              ? isClosedMember(declaration)
              : isPrivateFunction(declaration, isWholeProgram))
      )
        continue;
      if (FOUND_BY_LIBRARIES.test(name.text) || isMentionedElsewhere(name) || isMarked(declaration))
        continue;
      const canRemove =
        kind === "function" &&
        !isMember &&
        functionsNamed(tree, name.text).length === 1 &&
        hasSpecifier(owner, "static") &&
        tree.commentsNear(owner).length === 0;
      report(name, `Nothing uses ${quote(name)}. Remove it, or add the use that is missing.`, () =>
        canRemove
          ? unsafeFix(`Remove ${quote(name)}`, "you did not mean to call it", removeLines(owner))
          : undefined,
      );
    }
  },
  labeled_statement(statement, report) {
    const label = statement.get("label");
    // A web address pasted into code reads as a label too, and has a rule of its own.
    if (!label || statement.text.startsWith("://", label.text.length) || !functionAround(statement))
      return;
    if (
      !isMentionedElsewhere(label) &&
      !mayBeMacro(label) &&
      !label.tree.text.includes(`&&${label.text}`)
    ) {
      report(label, `No \`goto\` jumps to ${quote(label)}. Remove the label.`);
    }
  },
});

const mentionsOf = perTree(({ root }) =>
  groupBy(
    root.findAll(["identifier", "field_identifier", "type_identifier", "statement_identifier"]),
    ({ text }) => text,
  ),
);

function isMentionedElsewhere({ text, tree }: Node): boolean {
  const prototypes = functionsNamed(tree, text).filter(
    ({ body, classNode }) => !body && !classNode,
  );
  return (
    (mentionsOf(tree).get(text)?.length ?? 0) > 1 + prototypes.length ||
    isMentionedOutOfSight(text, tree.root)
  );
}

function isMarked({ owner, name }: Declaration): boolean {
  return (
    /\[\[|__attribute|__declspec/.test(
      name.tree.text.slice(owner.start, owner.get("body")?.start ?? owner.end),
    ) ||
    hasMacroBefore(owner, name) ||
    isConditional(name.tree, owner)
  );
}

/** Nothing happens when it is initialised. */
function isPlainGlobal(variable: Declaration): boolean {
  const { owner, initializer, name } = variable;
  return (
    isAtNamespaceScope(owner) &&
    !hasSpecifier(owner, "extern") &&
    !name.parent?.is("qualified_identifier") &&
    isArithmetic(declaredTypeOf(variable)) &&
    (!initializer || isPure(initializer))
  );
}

function isPrivateFunction({ owner }: Declaration, isWholeProgram: boolean): boolean {
  const info = functionInfoOf(owner);
  if (!info?.body || info.role !== "plain" || info.className || !isAtNamespaceScope(owner))
    return false;
  if (isHeader(owner.tree) || isInExternC(owner)) return false;
  return info.isStatic || isWholeProgram || isInUnnamedNamespace(owner);
}

/** A private member of a class that has no friends, and all of whose code is in this file. */
function isClosedMember(member: Declaration): boolean {
  const { owner, scope, name, kind } = member;
  if (
    accessOf(owner) !== "private" ||
    hasSpecifier(owner, "static") ||
    KEPT_FOR_LAYOUT.test(name.text)
  )
    return false;
  if (kind === "field") {
    const type = declaredTypeOf(member);
    if (!isScalar(type) && !isOneOf(type, STRINGS)) return false;
  } else {
    const method = functionInfoOf(owner);
    if (!method?.body || method.role !== "plain" || mayBeVirtual(method)) return false;
  }
  return isSelfContained(scope);
}

const isSelfContained = perNode((body): boolean => {
  const info = classInfoOf(body.parent as Node);
  const isDefined = (method: FunctionInfo): boolean =>
    method.ending === "delete" ||
    method.ending === "pure" ||
    (method.ending === "default" ? method.role !== "operator" : definitionOf(method) !== undefined);
  const hasNestedClass = body.findAll(CLASSES).length > 0;
  return (
    info.methods.length > 0 &&
    !body.has("friend_declaration") &&
    !hasNestedClass &&
    !hasHiddenMembers(info) &&
    info.methods.every(isDefined)
  );
});
